package io.akelab.amf;

import static io.akelab.amf.AmfPeers.FIRST_K_GNB;
import static io.akelab.amf.AmfPeers.K_AMF;
import static io.akelab.testing.internal.nodes.Octets.withLastBitFlipped;
import static io.akelab.testing.internal.nodes.Samples.AES;
import static io.akelab.testing.internal.nodes.Samples.ALL_ALGORITHMS;
import static io.akelab.testing.internal.nodes.Samples.SUPI;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.testing.internal.nodes.NasPeer;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.ReferenceKeys;
import org.junit.jupiter.api.Test;

/** NAS security, and the K_gNB that follows from it (TS 33.501 6.4, 6.7.2 and 6.8.1). */
class AmfNasSecurityTest {
    private final AmfPeers peers = new AmfPeers();
    private final NodeHarness amf = peers.amf;

    @Test
    void theSecurityModeCommandReplaysTheCapabilitiesUnderTheNewKey() {
        Ies.Capabilities offered =
                Ies.Capabilities.newBuilder().setNea(0b0111).setNia(0b1100).build();
        peers.authenticate(offered);

        Nas.SecurityModeCommand command = peers.expectSecurityModeCommand();

        assertThat(command.getReplayedCapabilities()).isEqualTo(offered);
        assertThat(command.getAlgorithms()).isEqualTo(AES);
    }

    @Test
    void aUeThatOffersOnlyNullAlgorithmsIsRejected() {
        peers.requestRegistration(
                Ies.Capabilities.newBuilder().setNea(1).setNia(1).build());

        assertThat(NasPeer.openPlain(peers.expectNas()).hasRegistrationReject()).isTrue();
        peers.expectRelease();
        amf.expectSilence();
    }

    @Test
    void noCellGetsAKeyUntilASecurityModeCompleteVerifies() {
        peers.authenticate(ALL_ALGORITHMS);
        peers.expectSecurityModeCommand();
        ByteString complete = peers.securityModeComplete();

        peers.sendNas(NasPeer.plain(
                Nas.Message.newBuilder().setSecurityModeComplete(Nas.SecurityModeComplete.getDefaultInstance())));
        peers.sendNas(withLastBitFlipped(complete));
        amf.expectSilence();

        peers.sendNas(complete);
        assertThat(peers.acceptContextSetup().getKGnb()).isEqualTo(FIRST_K_GNB);
    }

    @Test
    void eachConnectionsKGnbComesFromTheCountOfItsServiceRequest() {
        peers.register();

        for (int connection = 0; connection < 2; connection++) {
            peers.goIdle();
            long count = peers.nas.nextSent();
            peers.connect(peers.serviceRequest());

            N2.InitialContextSetupRequest setup = peers.acceptContextSetup();
            assertThat(setup.getKGnb()).isEqualTo(ReferenceKeys.kGnb(K_AMF, count));
            assertThat(peers.nas.open(NasPeer.CIPHERED, setup.getNas()).hasServiceAccept())
                    .isTrue();
        }
    }

    @Test
    void aReplayedServiceRequestGivesNoSecondCellTheKey() {
        peers.register();
        peers.goIdle();
        ByteString request = peers.serviceRequest();
        peers.connect(request);
        peers.acceptContextSetup();
        peers.goIdle();

        peers.connect(request);

        assertThat(NasPeer.openPlain(peers.expectNas()).hasServiceReject()).isTrue();
        peers.expectRelease();
        amf.expectSilence();
    }

    @Test
    void anUnprotectedDeregistrationLeavesTheUeRegistered() {
        peers.register();
        Nas.Message.Builder request = Nas.Message.newBuilder()
                .setDeregistrationRequest(Nas.DeregistrationRequest.newBuilder().setGuti(peers.guti));

        peers.sendNas(NasPeer.plain(request));
        amf.expectSilence();

        peers.sendNas(peers.nas.protect(NasPeer.CIPHERED, request));
        assertThat(peers.nas.open(NasPeer.CIPHERED, peers.expectNas()).hasDeregistrationAccept())
                .isTrue();
    }

    @Test
    void aUeThatAnswersPagingGetsANewGuti() {
        peers.register();
        peers.goIdle();

        amf.order(Admin.Order.newBuilder().setSupi(SUPI).setPage(Admin.Plain.getDefaultInstance()));
        assertThat(peers.gnb1.expect(N2.Pdu::hasPaging).getPaging().getGuti()).isEqualTo(peers.guti);
        peers.connect(peers.serviceRequest());
        peers.nas.open(NasPeer.CIPHERED, peers.acceptContextSetup().getNas());

        Ies.Guti next = peers.nas
                .open(NasPeer.CIPHERED, peers.expectNas())
                .getConfigurationUpdateCommand()
                .getGuti();
        assertThat(next.getAmfId()).isEqualTo(peers.guti.getAmfId());
        assertThat(next.getTmsi()).isNotIn(0, peers.guti.getTmsi());
    }
}
