package io.akelab.runtime.internal.ngap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Topology;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** Reads what other people's programs sent to the lab. The expected values are Wireshark's, or the peer's own log's. */
class PeersTest {
    /** A PDU, and the NAS message in it or an empty one. */
    private record Read(N2.Pdu pdu, Nas.Message nas) {}

    @Test
    void aCellAndItsUeReadOpen5gs() throws IOException {
        Topology lab = lab("999", "70");
        NgapCodec cell = NgapCodec.ofCell(lab, "gnb1");
        // The recording begins after the NG Setup.
        cell.decode(NgapCodec.ofAmf(lab, "amf1", false)
                .encode(N2.Pdu.newBuilder()
                        .setSetupResponse(N2.NGSetupResponse.getDefaultInstance())
                        .build())
                .encode());

        Map<String, Read> read = readAll("open5gs.txt", cell, new NasCodec(false, lab.plmn(), 1, OptionalInt.empty()));

        N2.NextHop hop = one(read, "PathSwitchRequestAcknowledge")
                .pdu
                .getPathSwitchAcknowledge()
                .getNextHop();
        assertThat(hop.getNcc()).isEqualTo(2);
        assertThat(hop.getNh())
                .isEqualTo(ByteString.fromHex("394de456389bb49789b15d48a83542340645c6c057f933b4f332a42284c8f3b5"));
        assertThat(one(read, "HandoverRequest")
                        .pdu
                        .getHandoverRequest()
                        .getNextHop()
                        .getNcc())
                .isEqualTo(3);
        assertThat(one(read, "Paging").pdu.getPaging().getGuti().getTmsi()).isEqualTo(0xc0000032);
        assertThat(one(read, "Security mode command")
                        .nas
                        .getSecurityModeCommand()
                        .getWantsInitialMessage())
                .isTrue();
        assertThat(one(read, "establishment accept")
                        .nas
                        .getSessionAccept()
                        .getSession()
                        .getDnn())
                .isEqualTo("internet");
        assertThat(one(read, "5GMM status").nas.getSessionReject().getCause())
                .isEqualTo(Nas.Cause.CAUSE_DNN_NOT_SUBSCRIBED);
    }

    @Test
    void theAmfReadsUeransim() throws IOException {
        Topology lab = lab("001", "01");

        Map<String, Read> read = readAll(
                "ueransim.txt",
                NgapCodec.ofAmf(lab, "amf1", true),
                new NasCodec(true, lab.plmn(), 1, OptionalInt.empty()));

        assertThat(one(read, "NGSetupRequest").pdu.getSetupRequest().getTacsList())
                .containsExactly(1);
        assertThat(one(read, "InitialUEMessage, Registration")
                        .nas
                        .getRegistrationRequest()
                        .hasSuci())
                .isTrue();
        assertThat(one(read, "Security mode complete")
                        .nas
                        .getSecurityModeComplete()
                        .getInitialMessage()
                        .hasRegistrationRequest())
                .isTrue();
        assertThat(one(read, "EAP-AKA'").nas.getAuthenticationResponse().hasEap())
                .isTrue();
        assertThat(one(read, "establishment request").nas.getSessionRequest().getDnn())
                .isEqualTo("internet");
    }

    private static Topology lab(String mcc, String mnc) {
        LabSpec.Builder lab = LabSpec.newBuilder();
        lab.getPlmnBuilder().setMcc(mcc).setMnc(mnc);
        return Topology.of(lab.build());
    }

    private static Read one(Map<String, Read> read, String words) {
        return read.entrySet().stream()
                .filter(entry -> entry.getKey().contains(words))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    /** Each message must come to one PDU with no complaint, and any NAS in it to a message. */
    private static Map<String, Read> readAll(String file, NgapCodec ngap, NasCodec nas) throws IOException {
        Map<String, Read> read = new LinkedHashMap<>();
        try (InputStream in = requireNonNull(PeersTest.class.getResourceAsStream(file))) {
            for (String line : new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList()) {
                String title = line.substring(0, line.indexOf(':'));
                NgapCodec.Decoded decoded =
                        ngap.decode(HexFormat.of().parseHex(line, title.length() + 2, line.length()));
                assertThat(decoded.remark()).as(title).isEmpty();
                assertThat(decoded.pdus()).as(title).hasSize(1);
                N2.Pdu pdu = decoded.pdus().get(0);
                ByteString inside = nasOf(pdu);
                assertThat(!inside.isEmpty()).as("NAS in " + title).isEqualTo(title.contains(","));
                read.put(
                        title,
                        new Read(
                                pdu,
                                inside.isEmpty()
                                        ? Nas.Message.getDefaultInstance()
                                        : requireNonNull(nas.decode(plain(inside)), title)));
            }
        }
        return read;
    }

    private static ByteString nasOf(N2.Pdu pdu) {
        Message message = (Message) pdu.getField(
                N2.Pdu.getDescriptor().findFieldByNumber(pdu.getMessageCase().getNumber()));
        FieldDescriptor nas = message.getDescriptorForType().findFieldByName("nas");
        return nas == null ? ByteString.EMPTY : (ByteString) message.getField(nas);
    }

    /** A security header has seven octets (TS 24.501 9.1.1). */
    private static byte[] plain(ByteString pdu) {
        return pdu.substring(pdu.byteAt(1) == 0 ? 0 : 7).toByteArray();
    }
}
