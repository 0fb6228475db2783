package io.akelab.crypto;

import io.akelab.crypto.Derivation.Input;
import java.util.Arrays;

/** The 5G key hierarchy (TS 33.501 Annex A). {@link KdfInterworking} has the mappings to and from EPS. */
public final class Kdf5g {
    /** Stands in for the uplink NAS COUNT in a handover's temporary K_gNB; no real COUNT reaches it (6.9.2.3.3). */
    public static final long HANDOVER_COUNT = 0xffffffffL;

    public static final int MAX_PCI = 1007;
    public static final int MAX_ARFCN = 3279165;

    private static final int ACCESS_3GPP = 1;
    private static final int ACCESS_NON_3GPP = 2;

    private static final KdfStep K_AUSF = new KdfStep(0x6a, "TS 33.501 A.2", "k_ausf", "ck_ik");
    private static final KdfStep K_SEAF = new KdfStep(0x6c, "TS 33.501 A.6", "k_seaf", "k_ausf");
    private static final KdfStep K_AMF = new KdfStep(0x6d, "TS 33.501 A.7", "k_amf", "k_seaf");
    private static final KdfStep K_GNB = new KdfStep(0x6e, "TS 33.501 A.9", "k_gnb", "k_amf");
    private static final KdfStep NH = new KdfStep(0x6f, "TS 33.501 A.10", "nh", "k_amf");
    private static final KdfStep TO_GNB = new KdfStep(0x70, "TS 33.501 A.11", "k_gnb", "k_gnb");
    private static final KdfStep TO_NG_ENB = new KdfStep(0x71, "TS 33.501 A.12", "k_gnb", "k_gnb");
    private static final KdfStep K_AMF_PRIME = new KdfStep(0x72, "TS 33.501 A.13", "k_amf", "k_amf");

    private Kdf5g() {}

    public static Key kAusf(DerivationLog log, Key ck, Key ik, String snn, byte[] sqnXorAk) {
        Check.length("SQN xor AK", sqnXorAk, Sqn.OCTETS);
        Key parent = Key.join(ck, ik);
        Key output = K_AUSF.begin().text(snn).octets(sqnXorAk).derive(parent);
        if (log.logsDerivations()) {
            log.derived(K_AUSF.describe(parent, output, new Input("snn", snn), Input.of("sqn_xor_ak", sqnXorAk)));
        }
        return output;
    }

    /** RES* or XRES* (A.4). */
    public static byte[] resStar(Key ck, Key ik, String snn, byte[] rand, byte[] res) {
        Check.length("RAND", rand, Aka.RAND_OCTETS);
        Check.range("the length of RES", res.length, 4, 16);
        return Kdf.fc(0x6b)
                .text(snn)
                .octets(rand)
                .octets(res)
                .deriveLow(Key.join(ck, ik))
                .bytes();
    }

    /** HRES* or HXRES* (A.5). */
    public static byte[] hresStar(byte[] rand, byte[] resStar) {
        Check.length("RAND", rand, Aka.RAND_OCTETS);
        Check.length("RES*", resStar, 16);
        return Arrays.copyOfRange(Sha256.digest(rand, resStar), 16, 32);
    }

    public static Key kSeaf(DerivationLog log, Key kAusf, String snn) {
        Key output = K_SEAF.begin().text(snn).derive(kAusf);
        if (log.logsDerivations()) {
            log.derived(K_SEAF.describe(kAusf, output, new Input("snn", snn)));
        }
        return output;
    }

    public static Key kAmf(DerivationLog log, Key kSeaf, Supi supi, byte[] abba) {
        Check.range("the length of ABBA", abba.length, 2, 255);
        Key output = K_AMF.begin().text(supi.imsi()).octets(abba).derive(kSeaf);
        if (log.logsDerivations()) {
            log.derived(K_AMF.describe(kSeaf, output, new Input("imsi", supi.imsi()), Input.of("abba", abba)));
        }
        return output;
    }

    /** K_AMF from the SUPI as text, for a SUPI that is no IMSI or a peer that spells it another way. */
    public static Key kAmfOfText(Key kSeaf, String supi, byte[] abba) {
        Check.range("the length of ABBA", abba.length, 2, 255);
        return K_AMF.begin().text(supi).octets(abba).derive(kSeaf);
    }

    /** A NAS key from K_AMF, or an RRC or UP key from K_gNB (A.8). */
    public static Key algorithmKey(DerivationLog log, Key parent, KeyType type, int algorithmId) {
        String parentName = type.isNas() ? "k_amf" : "k_gnb";
        return KdfStep.forAlgorithm(log, 0x69, "TS 33.501 A.8", parentName, parent, type, algorithmId);
    }

    /** The initial K_gNB, for 3GPP access. */
    public static Key kGnb(DerivationLog log, Key kAmf, long ulNasCount) {
        return accessKey(log, kAmf, ulNasCount, ACCESS_3GPP);
    }

    /** The key of an N3IWF, a TNGF or a W-AGF, which takes K_gNB's place on non-3GPP access. */
    public static Key kN3iwf(DerivationLog log, Key kAmf, long ulNasCount) {
        return accessKey(log, kAmf, ulNasCount, ACCESS_NON_3GPP);
    }

    static Key accessKey(DerivationLog log, Key kAmf, long ulNasCount, int accessType) {
        Check.range("the access type", accessType, ACCESS_3GPP, ACCESS_NON_3GPP);
        Key output = K_GNB.begin().count(ulNasCount).number(accessType, 1).derive(kAmf);
        if (log.logsDerivations()) {
            log.derived(K_GNB.describe(
                    kAmf, output, Input.of(KdfStep.UL_NAS_COUNT, ulNasCount), Input.of("access_type", accessType)));
        }
        return output;
    }

    /** The next NH. The sync input is the initial K_gNB for the first, and the previous NH after that. */
    public static Key nh(DerivationLog log, Key kAmf, Key syncInput) {
        return NH.fromKey(log, kAmf, "the sync input", syncInput);
    }

    /** The target gNB's key: vertical from an NH, or horizontal from the current K_gNB. */
    public static Key kNgRanStar(DerivationLog log, Key base, boolean baseIsNh, int pci, int arfcn) {
        Check.range("a PCI", pci, 0, MAX_PCI);
        Check.range("an ARFCN", arfcn, 0, MAX_ARFCN);
        return TO_GNB.forCell(log, base, baseIsNh, pci, arfcn, 3);
    }

    /** The key for a target that is an ng-eNB. Unlike in EPS, the EARFCN always takes 3 octets. */
    public static Key kNgRanStarForNgEnb(DerivationLog log, Key base, boolean baseIsNh, int pci, int earfcn) {
        KdfEps.checkCell(pci, earfcn);
        return TO_NG_ENB.forCell(log, base, baseIsNh, pci, earfcn, 3);
    }

    /** The horizontally derived K_AMF of an N2 handover. */
    public static Key kAmfForHandover(DerivationLog log, Key kAmf, long dlNasCount) {
        return kAmfPrime(log, kAmf, Direction.DOWNLINK, KdfStep.DL_NAS_COUNT, dlNasCount);
    }

    /** The horizontally derived K_AMF of idle mobility, from the Registration Request's COUNT. */
    public static Key kAmfForIdleMobility(DerivationLog log, Key kAmf, long ulNasCount) {
        return kAmfPrime(log, kAmf, Direction.UPLINK, KdfStep.UL_NAS_COUNT, ulNasCount);
    }

    private static Key kAmfPrime(DerivationLog log, Key kAmf, int direction, String countName, long count) {
        Key output = K_AMF_PRIME.begin().number(direction, 1).count(count).derive(kAmf);
        if (log.logsDerivations()) {
            log.derived(K_AMF_PRIME.describe(kAmf, output, Input.of(countName, count)));
        }
        return output;
    }
}
