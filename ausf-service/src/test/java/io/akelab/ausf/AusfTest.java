package io.akelab.ausf;

import static io.akelab.testing.internal.nodes.Octets.hex;
import static io.akelab.testing.internal.nodes.Octets.key;
import static io.akelab.testing.internal.nodes.Octets.withLastBitFlipped;
import static io.akelab.testing.internal.nodes.ReferenceKeys.NETWORK;
import static io.akelab.testing.internal.nodes.Samples.SUPI;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.AusfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.TimerId;
import io.akelab.testing.internal.nodes.NodeHarness;
import io.akelab.testing.internal.nodes.Outcome;
import io.akelab.testing.internal.nodes.ReferenceKeys;
import io.grpc.Status;
import org.junit.jupiter.api.Test;

/** The AUSF's part of 5G-AKA (TS 33.501 6.1.3.2), with the test as its AMFs and its ARPF. */
class AusfTest {
    private static final ByteString RAND = key(1).substring(16);
    private static final ByteString AUTN = key(2).substring(16);
    private static final ByteString XRES_STAR = key(3).substring(16);
    private static final ByteString K_AUSF = key(4);
    private static final ByteString AMF_NONCE = hex("0102030405060708");

    private final LabSpec.Builder lab = LabSpec.newBuilder()
            .addCells(CellSpec.newBuilder().setName("gnb1"))
            .addCells(CellSpec.newBuilder().setName("gnb2").setAmf("amf2"));
    private NodeHarness ausf = start();

    @Test
    void theServingNetworkGetsOnlyTheHashOfTheExpectedResponse() {
        Core.ServingVector vector = challenge();

        assertThat(vector)
                .isEqualTo(Core.ServingVector.newBuilder()
                        .setRunId(vector.getRunId())
                        .setRand(RAND)
                        .setAutn(AUTN)
                        .setHxresStar(ReferenceKeys.hresStar(RAND, XRES_STAR))
                        .setNonce(AMF_NONCE)
                        .build());
        ausf.expectSilence();
    }

    @Test
    void theRightResponseReleasesKSeafAndTheSupi() {
        Core.Confirmed confirmed = confirm("amf1", challenge(), XRES_STAR).response();

        assertThat(confirmed.getKSeaf()).isEqualTo(ReferenceKeys.kSeaf(K_AUSF));
        assertThat(confirmed.getSupi()).isEqualTo(SUPI);
        assertThat(reported().getSuccess()).isTrue();
        assertThat(ausf.contexts()).isZero();
    }

    @Test
    void aWrongResponseEndsTheRunAndIsReportedHome() {
        Core.ServingVector vector = challenge();

        assertThat(confirm("amf1", vector, withLastBitFlipped(XRES_STAR)).code())
                .isEqualTo(Status.Code.PERMISSION_DENIED);
        assertThat(reported().getSuccess()).isFalse();
        assertThat(confirm("amf1", vector, XRES_STAR).code()).isEqualTo(Status.Code.NOT_FOUND);
    }

    @Test
    void aRunIsConfirmedOnceAndOnlyByTheAmfThatBeganIt() {
        Core.ServingVector vector = challenge();

        assertThat(confirm("amf2", vector, XRES_STAR).code()).isEqualTo(Status.Code.NOT_FOUND);
        assertThat(confirm("amf1", vector, XRES_STAR).code()).isEqualTo(Status.Code.OK);
        assertThat(confirm("amf1", vector, XRES_STAR).code()).isEqualTo(Status.Code.NOT_FOUND);
    }

    @Test
    void aRunOutlastsTheAmfsFiveChallengesAndThenExpires() {
        Core.ServingVector vector = challenge();

        ausf.advance(ausf.topology().timer(TimerId.T3560).multipliedBy(5));
        assertThat(ausf.contexts()).isOne();
        ausf.advance(TimerId.CORE_CALL);

        assertThat(ausf.contexts()).isZero();
        assertThat(confirm("amf1", vector, XRES_STAR).code()).isEqualTo(Status.Code.NOT_FOUND);
    }

    @Test
    void aNetworkThatIsNotAuthorisedGetsNoVector() {
        assertThat(authenticate("5G:mnc099.mcc999.3gppnetwork.org").code()).isEqualTo(Status.Code.PERMISSION_DENIED);
        ausf.expectSilence();
    }

    @Test
    void aVectorThatAnswersAnotherRequestIsNotUsed() {
        Outcome<Core.ServingVector> outcome = authenticate(NETWORK);
        var call = ausf.expectCall(ArpfGrpc.getGetVectorMethod());

        call.answer(vector(withLastBitFlipped(call.request().getNonce())));

        assertThat(outcome.code()).isEqualTo(Status.Code.INTERNAL);
        assertThat(ausf.contexts()).isZero();
    }

    @Test
    void underHomeControlTheKeyWaitsUntilTheResultIsStored() {
        lab.getPolicyBuilder().getHomeControlBuilder().setSeconds(60);
        ausf = start();

        Outcome<Core.Confirmed> outcome = confirm("amf1", challenge(), XRES_STAR);
        assertThat(outcome.isPending()).isTrue();
        ausf.expectCall(ArpfGrpc.getConfirmResultMethod()).answer(Core.Ack.getDefaultInstance());

        assertThat(outcome.response().getKSeaf()).isEqualTo(ReferenceKeys.kSeaf(K_AUSF));
    }

    private NodeHarness start() {
        return new NodeHarness(lab.build(), "ausf", Ausf::new);
    }

    private Outcome<Core.ServingVector> authenticate(String network) {
        return ausf.call(
                "amf1",
                AusfGrpc.getAuthenticateMethod(),
                Core.AuthenticationInfo.newBuilder()
                        .setSupi(SUPI)
                        .setServingNetworkName(network)
                        .setNonce(AMF_NONCE)
                        .build());
    }

    private Core.ServingVector challenge() {
        Outcome<Core.ServingVector> outcome = authenticate(NETWORK);
        var call = ausf.expectCall(ArpfGrpc.getGetVectorMethod());
        call.answer(vector(call.request().getNonce()));
        return outcome.response();
    }

    private static Core.HomeVector vector(ByteString nonce) {
        return Core.HomeVector.newBuilder()
                .setRand(RAND)
                .setAutn(AUTN)
                .setXresStar(XRES_STAR)
                .setKAusf(K_AUSF)
                .setSupi(SUPI)
                .setNonce(nonce)
                .build();
    }

    private Outcome<Core.Confirmed> confirm(String amf, Core.ServingVector vector, ByteString resStar) {
        return ausf.call(
                amf,
                AusfGrpc.getConfirmMethod(),
                Core.Confirmation.newBuilder()
                        .setRunId(vector.getRunId())
                        .setResStar(resStar)
                        .build());
    }

    private Core.AuthenticationResult reported() {
        Core.AuthenticationResult result =
                ausf.expectCall(ArpfGrpc.getConfirmResultMethod()).request();
        assertThat(result.getSupi()).isEqualTo(SUPI);
        assertThat(result.getServingNetworkName()).isEqualTo(NETWORK);
        return result;
    }
}
