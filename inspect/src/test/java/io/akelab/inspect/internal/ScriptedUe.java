package io.akelab.inspect.internal;

import static io.akelab.crypto.DerivationLog.NONE;
import static io.akelab.inspect.internal.ScriptedNetwork.GUAMI;
import static io.akelab.inspect.internal.ScriptedNetwork.PLMN;
import static io.akelab.inspect.internal.ScriptedNetwork.SLICES;
import static io.akelab.wire.ngap.NgapValues.bitRates;
import static io.akelab.wire.ngap.NgapValues.cell;
import static io.akelab.wire.ngap.NgapValues.gnb;
import static io.akelab.wire.ngap.NgapValues.idPair;
import static io.akelab.wire.ngap.NgapValues.location;
import static io.akelab.wire.ngap.NgapValues.sTmsi;
import static io.akelab.wire.ngap.NgapValues.securityCapabilities;
import static io.akelab.wire.ngap.NgapValues.securityContext;
import static io.akelab.wire.ngap.NgapValues.slice;
import static io.akelab.wire.ngap.NgapValues.sliceList;
import static io.akelab.wire.ngap.NgapValues.tai;
import static io.akelab.wire.ngap.NgapValues.target;

import io.akelab.crypto.Aka;
import io.akelab.crypto.Direction;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Ecies;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.Milenage;
import io.akelab.crypto.NasContainer;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Suci;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import io.akelab.crypto.TrafficKeys;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.wire.eap.AkaAttribute;
import io.akelab.wire.eap.AkaPrimeMessage;
import io.akelab.wire.eap.EapPacket;
import io.akelab.wire.nas.MobileIdentity;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.nas.NasValues;
import io.akelab.wire.ngap.CauseTypes;
import io.akelab.wire.ngap.HandoverTypes;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NodeTypes;
import io.akelab.wire.ngap.SessionTypes;
import io.akelab.wire.ngap.SessionValues;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Plays both ends of one UE's procedures. A test changes a field to plant a fault. */
final class ScriptedUe {
    static final Key OP = Key.fromHex("0f".repeat(16));

    private static final byte[] CAPABILITY = {(byte) 0xf0, (byte) 0xf0};
    private static final byte[] ABBA = new byte[2];
    private static final Struct RATES = bitRates(1_000_000_000, 1_000_000_000);
    private static final Component<?> TUNNEL = SessionValues.tunnel(new byte[] {(byte) 192, 0, 2, 2}, 1);
    /** An RRC HandoverPreparationInformation with no capabilities, and an RRC HandoverCommand with no changes. */
    private static final byte[] PREPARATION = {0, 0};

    private static final byte[] COMMAND = {0, 0x10, 0, 0};

    final Supi supi;
    /** What the network has. */
    Credential credential;

    SuciScheme scheme = SuciScheme.PROFILE_A;
    boolean eap;
    Nea nea = Nea.NEA2;
    Nia nia = Nia.NIA2;
    int amfField = 0x8000;
    long sqn = 0x20;
    String ueNetworkName = PLMN.servingNetworkName();
    String coreNetworkName = PLMN.servingNetworkName();
    /** The SUPI as the network spells it in K_AMF. */
    String keySupi;
    /** Added to the COUNT of the next K_gNB. */
    int kGnbCountError;
    /** Added to the COUNT in the MAC of the next protected message, but not to its sequence number. */
    int macCountError;

    final long[] counts = new long[2];
    /** The step of the NH chain and its key, and what is added to the NCC on the wire. */
    int step;

    Key nh;
    int nccError;
    Key kAmf;

    private final ScriptedNetwork network;
    private TrafficKeys keys;
    private Aka.Vector vector;
    private EapAkaPrime eapKeys;
    private int ksi = -1;
    private long sTmsi;
    private int gnb;
    private long ranId;
    private long amfId;

    ScriptedUe(ScriptedNetwork network, int number) {
        this.network = network;
        supi = supi(number);
        credential = credential(number);
        keySupi = supi.imsi();
    }

    static Supi supi(int number) {
        return new Supi(String.format(Locale.ROOT, "00101%010d", number));
    }

    static Credential credential(int number) {
        Key k = Key.fromHex(String.format(Locale.ROOT, "5a5a5a5a5a5a5a5a%016x", number));
        return Credential.ofOpc(k, Milenage.opc(k, OP));
    }

    ScriptedUe register(int at) {
        return request(at).challenge().respond().securityMode().accept();
    }

    ScriptedUe request(int at) {
        keys = null;
        byte[] output = Ecies.conceal(
                scheme, supi.msin(PLMN), ScriptedNetwork.HOME_PUBLIC_KEY, Key.of(network.randomOctets(32)));
        Suci suci = new Suci(
                PLMN,
                "0",
                scheme,
                scheme == SuciScheme.NULL_SCHEME ? 0 : 1,
                HexFormat.of().formatHex(output));
        return connect(
                at,
                NasType.REGISTRATION_REQUEST
                        .builder()
                        .put(NasIe.REGISTRATION_TYPE, 9)
                        .put(NasIe.NG_KSI, NasValues.NO_KEY)
                        .put(NasIe.MOBILE_IDENTITY, new MobileIdentity.Concealed(suci).encode())
                        .put(NasIe.UE_SECURITY_CAPABILITY, CAPABILITY)
                        .build()
                        .encode());
    }

    ScriptedUe challenge() {
        sqn += 0x20;
        ksi = (ksi + 1) % 7;
        vector = Aka.vector(credential.milenage(), network.randomOctets(16), sqn, amfField);
        NasMessage.Builder request =
                NasType.AUTHENTICATION_REQUEST.builder().put(NasIe.NG_KSI, ksi).put(NasIe.ABBA, ABBA);
        if (!eap) {
            return down(request.put(NasIe.RAND, vector.rand()).put(NasIe.AUTN, vector.autn()));
        }
        eapKeys = EapAkaPrime.derive(vector.ck(), vector.ik(), coreNetworkName, vector.sqnXorAk(), keySupi);
        return down(request.put(
                NasIe.EAP_MESSAGE,
                AkaPrimeMessage.of(EapPacket.REQUEST, 1, AkaPrimeMessage.CHALLENGE)
                        .with(AkaAttribute.RAND, vector.rand())
                        .with(AkaAttribute.AUTN, vector.autn())
                        .with(AkaAttribute.KDF, new byte[] {0, 1})
                        .with(AkaAttribute.KDF_INPUT, coreNetworkName.getBytes(StandardCharsets.UTF_8))
                        .signed(eapKeys)
                        .encode()));
    }

    ScriptedUe respond() {
        NasMessage.Builder response = NasType.AUTHENTICATION_RESPONSE.builder();
        return up(
                eap
                        ? response.put(
                                NasIe.EAP_MESSAGE,
                                AkaPrimeMessage.of(EapPacket.RESPONSE, 1, AkaPrimeMessage.CHALLENGE)
                                        .with(AkaAttribute.RES, vector.res())
                                        .signed(eapKeys)
                                        .encode())
                        : response.put(
                                NasIe.RES_STAR,
                                Kdf5g.resStar(vector.ck(), vector.ik(), ueNetworkName, vector.rand(), vector.res())));
    }

    ScriptedUe refuse(int cause) {
        return up(NasType.AUTHENTICATION_FAILURE.builder().put(NasIe.CAUSE, cause));
    }

    /** The USIM reports its SQN, and the network takes that over. */
    ScriptedUe resynchronise(long usimSqn) {
        byte[] auts = Aka.auts(credential.milenage(), vector.rand(), usimSqn);
        sqn = usimSqn;
        return up(
                eap
                        ? NasType.AUTHENTICATION_RESPONSE
                                .builder()
                                .put(
                                        NasIe.EAP_MESSAGE,
                                        AkaPrimeMessage.of(
                                                        EapPacket.RESPONSE, 1, AkaPrimeMessage.SYNCHRONIZATION_FAILURE)
                                                .with(AkaAttribute.AUTS, auts)
                                                .encode())
                        : NasType.AUTHENTICATION_FAILURE
                                .builder()
                                .put(NasIe.CAUSE, NasValues.SYNCH_FAILURE)
                                .put(NasIe.AUTS, auts));
    }

    ScriptedUe reject() {
        return down(NasType.AUTHENTICATION_REJECT.builder());
    }

    ScriptedUe securityMode() {
        Key kAusf =
                eap ? eapKeys.kAusf() : Kdf5g.kAusf(NONE, vector.ck(), vector.ik(), coreNetworkName, vector.sqnXorAk());
        use(Kdf5g.kAmfOfText(Kdf5g.kSeaf(NONE, kAusf, coreNetworkName), keySupi, ABBA));
        sendDown(protect(
                NasPdu.INTEGRITY_NEW_CONTEXT,
                Direction.DOWNLINK,
                NasType.SECURITY_MODE_COMMAND
                        .builder()
                        .put(NasIe.NAS_ALGORITHMS, NasValues.algorithms(nea, nia))
                        .put(NasIe.NG_KSI, ksi)
                        .put(NasIe.UE_SECURITY_CAPABILITY, CAPABILITY)));
        return sendUp(protect(
                NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT, Direction.UPLINK, NasType.SECURITY_MODE_COMPLETE.builder()));
    }

    ScriptedUe accept() {
        setUpContext(NasType.REGISTRATION_ACCEPT
                .builder()
                .put(NasIe.REGISTRATION_RESULT, 1)
                .put(NasIe.MOBILE_IDENTITY, newGuti())
                .put(NasIe.TAI_LIST, NasValues.taiList(PLMN, List.of(1)))
                .put(NasIe.ALLOWED_NSSAI, NasValues.nssai(List.of(NasValues.slice(1)))));
        return up(NasType.REGISTRATION_COMPLETE.builder());
    }

    /** A new authentication while connected, and the new K_gNB that follows it. */
    ScriptedUe rekey() {
        challenge().respond().securityMode();
        send(about(NgapType.UE_CONTEXT_MODIFICATION_REQUEST).put(Ies.SECURITY_KEY, newKGnb()));
        return send(about(NgapType.UE_CONTEXT_MODIFICATION_RESPONSE));
    }

    ScriptedUe renewGuti() {
        down(NasType.CONFIGURATION_UPDATE_COMMAND
                .builder()
                .put(NasIe.CONFIGURATION_UPDATE_INDICATION, 1)
                .put(NasIe.MOBILE_IDENTITY, newGuti()));
        return up(NasType.CONFIGURATION_UPDATE_COMPLETE.builder());
    }

    ScriptedUe session() {
        up(transport(
                        NasType.UL_NAS_TRANSPORT,
                        NasType.PDU_SESSION_ESTABLISHMENT_REQUEST
                                .builder()
                                .put(NasIe.INTEGRITY_DATA_RATE, new byte[] {-1, -1})
                                .put(NasIe.PDU_SESSION_TYPE, 1))
                .put(NasIe.REQUEST_TYPE, 1)
                .put(NasIe.S_NSSAI, NasValues.slice(1))
                .put(NasIe.DNN, NasValues.dnn("internet")));
        byte[] accept = protect(
                NasPdu.INTEGRITY_CIPHERED,
                Direction.DOWNLINK,
                transport(
                        NasType.DL_NAS_TRANSPORT,
                        NasType.PDU_SESSION_ESTABLISHMENT_ACCEPT
                                .builder()
                                .put(NasIe.PDU_SESSION_TYPE, 1)
                                .put(NasIe.SSC_MODE, 1)
                                .put(NasIe.QOS_RULES, NasValues.defaultQosRule(1))
                                .put(NasIe.SESSION_AMBR, NasValues.sessionAmbr(1000, 1000))
                                .put(NasIe.PDU_ADDRESS, NasValues.pduAddress(new byte[] {10, 45, 0, 2}))));
        send(about(NgapType.PDU_SESSION_RESOURCE_SETUP_REQUEST)
                .put(
                        Ies.SESSIONS_TO_SET_UP,
                        List.of(SessionTypes.TO_SET_UP.of(
                                SessionTypes.PDU_SESSION_ID.is(1L),
                                UeTypes.NAS_PDU.is(accept),
                                NodeTypes.S_NSSAI.is(slice(1)),
                                SessionValues.setupRequest(TUNNEL, RATES, 1, 9)))));
        return send(about(NgapType.PDU_SESSION_RESOURCE_SETUP_RESPONSE)
                .put(Ies.SESSIONS_SET_UP, List.of(SessionValues.setUp(1, TUNNEL, 1))));
    }

    ScriptedUe release() {
        send(about(NgapType.UE_CONTEXT_RELEASE_REQUEST).put(Ies.CAUSE, CauseTypes.RADIO_NETWORK.is("user-inactivity")));
        return release(gnb, amfId, ranId, "user-inactivity");
    }

    ScriptedUe page() {
        return send(NgapType.PAGING
                .builder()
                .put(Ies.UE_PAGING_IDENTITY, UeTypes.FIVE_G_S_TMSI.is(sTmsi(sTmsi)))
                .put(Ies.TAI_LIST_FOR_PAGING, List.of(NodeTypes.PAGING_TAI_ITEM.of(NodeTypes.TAI.is(tai(PLMN, 1))))));
    }

    ScriptedUe serviceRequest(int at) {
        Supplier<NasMessage.Builder> request = () -> NasType.SERVICE_REQUEST
                .builder()
                .put(NasIe.NG_KSI, ksi)
                .put(NasIe.SERVICE_TYPE, 1)
                .put(NasIe.MOBILE_IDENTITY, new MobileIdentity.STmsi(sTmsi).encode());
        byte[] whole = request.get()
                .put(NasIe.UPLINK_DATA_STATUS, NasValues.sessionStatus(2))
                .build()
                .encode();
        nea.apply(keys.encryption(), counts[Direction.UPLINK], 1, Direction.UPLINK, whole, 0, whole.length);
        connect(at, protect(NasPdu.INTEGRITY, Direction.UPLINK, request.get().put(NasIe.NAS_MESSAGE_CONTAINER, whole)));
        return setUpContext(NasType.SERVICE_ACCEPT.builder());
    }

    ScriptedUe pathSwitch(int to) {
        gnb = to;
        ranId = network.nextRanId(to);
        send(NgapType.PATH_SWITCH_REQUEST
                .builder()
                .put(Ies.RAN_UE_NGAP_ID, ranId)
                .put(Ies.SOURCE_AMF_UE_NGAP_ID, amfId)
                .put(Ies.USER_LOCATION, here())
                .put(Ies.UE_SECURITY_CAPABILITIES, securityCapabilities(CAPABILITY))
                .put(Ies.SESSIONS_TO_SWITCH, List.of(SessionValues.toSwitch(1, TUNNEL, 1))));
        return send(about(NgapType.PATH_SWITCH_REQUEST_ACKNOWLEDGE)
                .put(Ies.SECURITY_CONTEXT, nextHop())
                .put(Ies.SESSIONS_SWITCHED, List.of(SessionValues.switched(1)))
                .put(Ies.ALLOWED_NSSAI, sliceList(SLICES)));
    }

    ScriptedUe handover(int to) {
        return require(to).finishHandover(to, false, false);
    }

    ScriptedUe require(int to) {
        return send(about(NgapType.HANDOVER_REQUIRED)
                .put(Ies.HANDOVER_TYPE, "intra5gs")
                .put(Ies.CAUSE, CauseTypes.RADIO_NETWORK.is("handover-desirable-for-radio-reason"))
                .put(Ies.TARGET_ID, target(gnb(PLMN, to, 32), tai(PLMN, 1)))
                .put(Ies.SESSIONS_TO_HAND_OVER, List.of(SessionValues.toHandOver(1)))
                .put(Ies.SOURCE_TO_TARGET_CONTAINER, container(to)));
    }

    ScriptedUe finishHandover(int to, boolean newKAmf, boolean cancelled) {
        long targetAmfId = network.nextAmfId();
        long targetRanId = network.nextRanId(to);
        NgapMessage.Builder request = NgapType.HANDOVER_REQUEST
                .builder()
                .put(Ies.AMF_UE_NGAP_ID, targetAmfId)
                .put(Ies.HANDOVER_TYPE, "intra5gs")
                .put(Ies.CAUSE, CauseTypes.RADIO_NETWORK.is("handover-desirable-for-radio-reason"))
                .put(Ies.UE_AMBR, RATES)
                .put(Ies.UE_SECURITY_CAPABILITIES, securityCapabilities(CAPABILITY))
                .put(Ies.ALLOWED_NSSAI, sliceList(SLICES))
                .put(Ies.GUAMI, GUAMI)
                .put(Ies.SOURCE_TO_TARGET_CONTAINER, container(to))
                .put(
                        Ies.SESSIONS_TO_ADMIT,
                        List.of(SessionTypes.TO_ADMIT.of(
                                SessionTypes.PDU_SESSION_ID.is(1L),
                                NodeTypes.S_NSSAI.is(slice(1)),
                                SessionValues.setupRequest(TUNNEL, RATES, 1, 9))));
        network.send(to, newKAmf ? changeKAmf(request) : request.put(Ies.SECURITY_CONTEXT, nextHop()));
        byte[] command = HandoverTypes.TARGET_TO_SOURCE.encode(
                HandoverTypes.TARGET_TO_SOURCE.of(HandoverTypes.RRC_CONTAINER.is(COMMAND)));
        network.send(
                to,
                NgapType.HANDOVER_REQUEST_ACKNOWLEDGE
                        .builder()
                        .ids(targetAmfId, targetRanId)
                        .put(Ies.SESSIONS_ADMITTED, List.of(SessionValues.admitted(1, TUNNEL, 1)))
                        .put(Ies.TARGET_TO_SOURCE_CONTAINER, command));
        send(about(NgapType.HANDOVER_COMMAND)
                .put(Ies.HANDOVER_TYPE, "intra5gs")
                .put(Ies.TARGET_TO_SOURCE_CONTAINER, command));
        if (cancelled) {
            send(about(NgapType.HANDOVER_CANCEL).put(Ies.CAUSE, CauseTypes.RADIO_NETWORK.is("handover-cancelled")));
            return release(to, targetAmfId, targetRanId, "handover-cancelled")
                    .send(about(NgapType.HANDOVER_CANCEL_ACKNOWLEDGE));
        }
        network.send(
                to,
                NgapType.HANDOVER_NOTIFY
                        .builder()
                        .ids(targetAmfId, targetRanId)
                        .put(Ies.USER_LOCATION, location(PLMN, to, 1)));
        release(gnb, amfId, ranId, "successful-handover");
        gnb = to;
        amfId = targetAmfId;
        ranId = targetRanId;
        return this;
    }

    private NgapMessage.Builder changeKAmf(NgapMessage.Builder request) {
        long count = counts[Direction.DOWNLINK];
        use(Kdf5g.kAmfForHandover(NONE, kAmf, count));
        counts[Direction.DOWNLINK] = 1;
        Key temporary = Kdf5g.kGnb(NONE, kAmf, Kdf5g.HANDOVER_COUNT);
        restartChain(temporary);
        return request.put(Ies.SECURITY_CONTEXT, securityContext(0, temporary))
                .put(Ies.NEW_SECURITY_CONTEXT, "true")
                .put(
                        Ies.NASC,
                        new NasContainer(nea.id(), nia.id(), true, ksi, (int) count & 0xff)
                                .seal(nia, keys.integrity()));
    }

    private void use(Key anchor) {
        kAmf = anchor;
        keys = new TrafficKeys(
                nea,
                Kdf5g.algorithmKey(NONE, kAmf, KeyType.NAS_ENC, nea.id()),
                nia,
                Kdf5g.algorithmKey(NONE, kAmf, KeyType.NAS_INT, nia.id()));
        Arrays.fill(counts, 0);
    }

    private Key newKGnb() {
        Key kGnb = Kdf5g.kGnb(NONE, kAmf, counts[Direction.UPLINK] - 1 + kGnbCountError);
        restartChain(kGnb);
        return kGnb;
    }

    private void restartChain(Key kGnb) {
        step = 1;
        nh = Kdf5g.nh(NONE, kAmf, kGnb);
    }

    private Struct nextHop() {
        nh = Kdf5g.nh(NONE, kAmf, nh);
        return securityContext((++step + nccError) & 7, nh);
    }

    private byte[] newGuti() {
        sTmsi = (1L << 38) | Integer.toUnsignedLong(network.random.nextInt());
        return new MobileIdentity.Guti(PLMN, 2, sTmsi).encode();
    }

    private ScriptedUe connect(int at, byte[] nas) {
        gnb = at;
        ranId = network.nextRanId(at);
        amfId = network.nextAmfId();
        return send(NgapType.INITIAL_UE_MESSAGE
                .builder()
                .put(Ies.RAN_UE_NGAP_ID, ranId)
                .put(Ies.NAS_PDU, nas)
                .put(Ies.USER_LOCATION, here())
                .put(Ies.RRC_ESTABLISHMENT_CAUSE, "mo-Signalling")
                .put(Ies.UE_CONTEXT_REQUEST, "requested"));
    }

    private ScriptedUe setUpContext(NasMessage.Builder accept) {
        send(about(NgapType.INITIAL_CONTEXT_SETUP_REQUEST)
                .put(Ies.GUAMI, GUAMI)
                .put(Ies.ALLOWED_NSSAI, sliceList(SLICES))
                .put(Ies.UE_SECURITY_CAPABILITIES, securityCapabilities(CAPABILITY))
                .put(Ies.SECURITY_KEY, newKGnb())
                .put(Ies.NAS_PDU, protect(NasPdu.INTEGRITY_CIPHERED, Direction.DOWNLINK, accept)));
        return send(about(NgapType.INITIAL_CONTEXT_SETUP_RESPONSE));
    }

    private ScriptedUe release(int at, long amfUeId, long ranUeId, String cause) {
        network.send(
                at,
                NgapType.UE_CONTEXT_RELEASE_COMMAND
                        .builder()
                        .put(Ies.UE_NGAP_IDS, idPair(amfUeId, ranUeId))
                        .put(Ies.CAUSE, CauseTypes.RADIO_NETWORK.is(cause)));
        network.send(at, NgapType.UE_CONTEXT_RELEASE_COMPLETE.builder().ids(amfUeId, ranUeId));
        return this;
    }

    private byte[] container(int to) {
        Struct visit =
                HandoverTypes.HISTORY_ITEM.of(HandoverTypes.VISITED_CELL.is(HandoverTypes.VISITED_NGRAN_CELL.with(
                        NodeTypes.NGRAN_CGI.is(NodeTypes.NR_CGI.is(cell(PLMN, gnb))),
                        HandoverTypes.CELL_TYPE.with(HandoverTypes.CELL_SIZE.is("small")),
                        HandoverTypes.SECONDS_IN_CELL.is(1L))));
        return HandoverTypes.SOURCE_TO_TARGET.encode(HandoverTypes.SOURCE_TO_TARGET.of(
                HandoverTypes.RRC_CONTAINER.is(PREPARATION),
                NodeTypes.NGRAN_CGI.is(NodeTypes.NR_CGI.is(cell(PLMN, to))),
                HandoverTypes.UE_HISTORY.is(List.of(visit))));
    }

    private static NasMessage.Builder transport(NasType type, NasMessage.Builder payload) {
        return type.builder()
                .put(NasIe.PAYLOAD_CONTAINER_TYPE, NasValues.N1_SM_INFORMATION)
                .put(NasIe.PAYLOAD_CONTAINER, payload.session(1, 1).build().encode())
                .put(NasIe.PDU_SESSION_ID, 1);
    }

    private byte[] protect(int header, int direction, NasMessage.Builder message) {
        if (keys == null) {
            return message.build().encode();
        }
        long count = counts[direction]++;
        byte[] pdu =
                NasPdu.protect(keys, header, count, direction, message.build().encode());
        if (macCountError != 0) {
            ByteBuffer.wrap(pdu)
                    .putInt(2, nia.mac(keys.integrity(), count + macCountError, 1, direction, pdu, 6, pdu.length - 6));
            macCountError = 0;
        }
        return pdu;
    }

    private ScriptedUe up(NasMessage.Builder message) {
        return sendUp(protect(NasPdu.INTEGRITY_CIPHERED, Direction.UPLINK, message));
    }

    private ScriptedUe down(NasMessage.Builder message) {
        return sendDown(protect(NasPdu.INTEGRITY_CIPHERED, Direction.DOWNLINK, message));
    }

    private ScriptedUe sendUp(byte[] nas) {
        return send(about(NgapType.UPLINK_NAS_TRANSPORT).put(Ies.NAS_PDU, nas).put(Ies.USER_LOCATION, here()));
    }

    private ScriptedUe sendDown(byte[] nas) {
        return send(about(NgapType.DOWNLINK_NAS_TRANSPORT).put(Ies.NAS_PDU, nas));
    }

    private NgapMessage.Builder about(NgapType type) {
        return type.builder().ids(amfId, ranId);
    }

    private Component<?> here() {
        return location(PLMN, gnb, 1);
    }

    private ScriptedUe send(NgapMessage.Builder message) {
        network.send(gnb, message);
        return this;
    }
}
