package io.akelab.lab.experiment;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import java.util.HexFormat;
import java.util.Map;

/** An authentication vector that an attacker has made up for a victim. Nothing in it comes from the victim's K. */
record ForgedVector(String supi, String servingNetworkName) {
    private static final String RAND = "11".repeat(16);
    private static final String AUTN = "22".repeat(16);
    private static final String RES_STAR = "33".repeat(16);
    private static final Key K_AUSF = Key.fromHex("44".repeat(32));

    byte[] resStar() {
        return HexFormat.of().parseHex(RES_STAR);
    }

    Key kSeaf() {
        return Kdf5g.kSeaf(DerivationLog.NONE, K_AUSF, servingNetworkName);
    }

    /** Answers an AMF in its AUSF's place. Other messages are left alone. */
    void poseAsAusf(AttackerClient attacker, Heard request) {
        if (request.is("AuthenticateRequest")) {
            String hash = HexFormat.of().formatHex(Kdf5g.hresStar(HexFormat.of().parseHex(RAND), resStar()));
            attacker.answer(
                    request, Map.of("rand", RAND, "autn", AUTN, "hxres_star", hash, "nonce", request.get("nonce")));
        } else if (request.is("ConfirmRequest")) {
            attacker.answer(request, Map.of("supi", supi, "k_seaf", kSeaf().hex()));
        }
    }

    /** Answers an AUSF in its ARPF's place. */
    void poseAsArpf(AttackerClient attacker, Heard request) {
        if (request.is("GetVectorRequest")) {
            attacker.answer(
                    request,
                    Map.of(
                            "rand",
                            RAND,
                            "autn",
                            AUTN,
                            "xres_star",
                            RES_STAR,
                            "k_ausf",
                            K_AUSF.hex(),
                            "supi",
                            supi,
                            "nonce",
                            request.get("nonce")));
        } else if (request.is("ConfirmResultRequest")) {
            attacker.answer(request, Map.of());
        }
    }
}
