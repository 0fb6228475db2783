package io.akelab.upf;

import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Samples.SESSION;
import static io.akelab.testing.internal.nodes.Samples.SUPI;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.N3;
import io.akelab.proto.SmfGrpc;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.TimerId;
import io.akelab.testing.internal.nodes.FakeLink;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.Octets;
import io.akelab.testing.internal.nodes.Outcome;
import io.grpc.Status;
import org.junit.jupiter.api.Test;

/** The SMF and UPF, with the test as its AMF and two of its gNBs. Every packet asks for an echo. */
class UpfTest {
    private final NodeHarness upf = new NodeHarness(LabSpec.getDefaultInstance(), "upf1", Upf::new);
    private final FakeLink<N3.Pdu> gnb1 = link("gnb1");
    private final FakeLink<N3.Pdu> gnb2 = link("gnb2");
    private final Core.Recovery amfStart =
            Core.Recovery.newBuilder().setStartUnixNanos(upf.unixNanos()).build();

    @Test
    void onlyASessionThatThePlanAllowsIsSetUp() {
        Ies.Session foreign =
                SESSION.toBuilder().setId(2).setTeid(2).setDnn("ims").build();
        Ies.Session faster = SESSION.toBuilder()
                .setId(3)
                .setTeid(3)
                .setQos(Ies.Qos.newBuilder().setFiveQi(1))
                .build();

        assertThat(set(list(1, "gnb1").addSessions(foreign).addSessions(faster))
                        .response()
                        .getSessionsList())
                .containsExactly(SESSION);

        gnb1.send(packet(0).setTeid(foreign.getTeid()));
        upf.expectSilence();
    }

    @Test
    void aPathSwitchEndsTheOldPathAndMovesTheDownlink() {
        set(list(1, "gnb1"));

        set(list(2, "gnb2"));
        assertThat(gnb1.expect(N3.Pdu::hasEndMarker).getEndMarker().getSessionEnded())
                .isFalse();

        gnb1.send(packet(0));
        expectEchoes(gnb2, 0);
    }

    @Test
    void aListThatWasOvertakenChangesNothing() {
        set(list(2, "gnb2"));

        assertThat(set(list(1, "gnb1")).response().getKeptVersion()).isEqualTo(2);

        gnb2.send(packet(0));
        expectEchoes(gnb2, 0);
    }

    @Test
    void aLateListDoesNotReviveAReleasedSession() {
        set(list(1, "gnb1"));
        set(list(3, "gnb1").clearSessions());

        assertThat(set(list(2, "gnb1")).response().getSessionsList()).isEmpty();
        assertThat(upf.contexts()).isZero();
    }

    @Test
    void uplinkPacketsFromTwoCellsArePutBackInOrder() {
        set(list(1, "gnb2"));

        gnb2.send(packet(2));
        gnb1.send(packet(0));
        gnb1.send(packet(1));

        expectEchoes(gnb2, 0, 1, 2);
    }

    @Test
    void aLostPacketHoldsTheRestUpOnlyUntilTheReorderingTimer() {
        set(list(1, "gnb1"));

        gnb1.send(packet(1));
        upf.expectSilence();
        upf.advance(TimerId.REORDERING);

        expectEchoes(gnb1, 1);
    }

    @Test
    void downlinkDataForAnIdleUeIsKeptAndTheAmfIsToldOnce() {
        set(list(1, ""));

        gnb1.send(packet(0));
        gnb1.send(packet(1));
        assertThat(upf.expectCall(AmfGrpc.getNotifyDownlinkDataMethod())
                        .request()
                        .getSupi())
                .isEqualTo(SUPI);
        assertThat(set(list(2, "gnb2").setConnecting(true)).response().getBuffering())
                .isTrue();
        upf.expectSilence();

        set(list(3, "gnb2"));
        expectEchoes(gnb2, 0, 1);
    }

    @Test
    void anAmfThatRestartsLosesItsSessionsAndItsOldLifeIsRefused() {
        set(list(1, "gnb1"));
        assertThat(upf.contexts()).isOne();

        upf.call(
                "amf1",
                SmfGrpc.getHeartbeatMethod(),
                Core.Recovery.newBuilder()
                        .setStartUnixNanos(amfStart.getStartUnixNanos() + 1)
                        .build());

        assertThat(upf.contexts()).isZero();
        assertThat(set(list(2, "gnb1")).code()).isEqualTo(Status.Code.FAILED_PRECONDITION);
    }

    private FakeLink<N3.Pdu> link(String cell) {
        FakeLink<N3.Pdu> link = upf.link(cell, N3.Pdu.parser());
        link.send(N3.Pdu.newBuilder()
                .setSetup(N3.N3Setup.newBuilder()
                        .setGnb(cell)
                        .setCellId(upf.topology().cell(cell).id())));
        return link;
    }

    private Core.SessionList.Builder list(int version, String cell) {
        return Core.SessionList.newBuilder()
                .setAmf(amfStart)
                .setSupi(SUPI)
                .setVersion(
                        Core.SessionVersion.newBuilder().setRegistrationId(1).setVersion(version))
                .setGnb(cell)
                .addSessions(SESSION);
    }

    private Outcome<Core.SessionListResponse> set(Core.SessionList.Builder list) {
        return upf.call("amf1", SmfGrpc.getSetSessionsMethod(), list.build());
    }

    private static N3.Pdu.Builder packet(int sequence) {
        return N3.Pdu.newBuilder()
                .setTeid(SESSION.getTeid())
                .setPacket(N3.Packet.newBuilder()
                        .setSequence(sequence)
                        .setFiveQi(SESSION.getQos().getFiveQi())
                        .setPayload(payload(sequence)));
    }

    /** The echo service, the sender's address, and a number that tells the packets apart. */
    private static ByteString payload(int sequence) {
        return hex("01").concat(Octets.number(SESSION.getTeid(), 4)).concat(Octets.number(sequence, 4));
    }

    private void expectEchoes(FakeLink<N3.Pdu> cell, int... sequences) {
        for (int sequence : sequences) {
            assertThat(cell.expect(N3.Pdu::hasPacket).getPacket().getPayload()).isEqualTo(payload(sequence));
        }
        upf.expectSilence();
    }
}
