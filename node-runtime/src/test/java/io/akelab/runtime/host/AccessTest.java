package io.akelab.runtime.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.proto.control.AccessSpec;
import io.akelab.proto.control.AddressSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.credentials.Authority;
import io.akelab.runtime.credentials.CredentialsException;
import io.akelab.runtime.credentials.Identity;
import io.akelab.runtime.credentials.Token;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest {
    private static final Status.Code OK = Status.Code.OK;
    private static final Status.Code UNAUTHENTICATED = Status.Code.UNAUTHENTICATED;
    private static final Status.Code DENIED = Status.Code.PERMISSION_DENIED;

    @TempDir
    Path folder;

    private ToyLab lab;
    private Server control;

    @AfterEach
    void stop() {
        if (control != null) {
            control.shutdownNow();
        }
        if (lab != null) {
            lab.close();
        }
    }

    @Test
    void beyondLoopbackControlDemandsTheTokenOrTheClientCertificate() throws IOException {
        serveControl("0.0.0.0", false);
        String token = Token.read(lab.identity("lab").token()).reveal();
        String wrong = (token.startsWith("0") ? "1" : "0") + token.substring(1);

        assertThat(callControl(null, null)).isEqualTo(UNAUTHENTICATED);
        assertThat(callControl(wrong, null)).isEqualTo(UNAUTHENTICATED);
        assertThat(callControl(token, null)).isEqualTo(OK);
        assertThat(callControl(null, lab.identity("client").folder())).isEqualTo(OK);
        assertThat(callControl(null, lab.identity("gnb1").folder())).isEqualTo(DENIED);
    }

    @Test
    void aStandardTlsClientGetsInWithTheClientCertificate() throws IOException {
        serveControl("0.0.0.0", false);
        Identity client = lab.identity("client");
        SslContext context = GrpcSslContexts.forClient()
                .trustManager(client.authority().toFile())
                .keyManager(client.certificate().toFile(), client.key().toFile())
                .build();

        assertThat(call(lab.open(NettyChannelBuilder.forAddress("127.0.0.1", control.getPort())
                        .sslContext(context))))
                .isEqualTo(OK);
    }

    @Test
    void aTokenIsSentOnlyToItsOwnLabsControlService() throws IOException {
        serveControl("0.0.0.0", false);
        Authority.issue(folder.resolve("other"), List.of("lab"));
        assertThat(callControl(Files.readString(folder.resolve("other/lab/token")), null))
                .isEqualTo(Status.Code.UNAVAILABLE);

        control.shutdownNow();
        Tls asGnb = Access.uncounted("gnb1", "control", lab.identity("gnb1").serverContext(ClientAuth.NONE));
        NettyServerBuilder server =
                Transport.grpcServer(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), Transport.nextLoop());
        serve(GrpcAccessControl.guard(server, asGnb, (proven, headers) -> Status.OK));
        assertThat(callControl(Files.readString(lab.identity("lab").token()), null))
                .isEqualTo(Status.Code.UNAVAILABLE);
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, false", "0.0.0.0, true"})
    void loopbackOrTheWaiverOpensControl(String host, boolean waived) throws IOException {
        serveControl(host, waived);
        assertThat(callControl(null, null)).isEqualTo(OK);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"0.0.0.0, true", "127.0.0.1, false"})
    void aGuardedAdminPortTakesOnlyTheControlService(String bindHost, boolean showKeys) throws IOException {
        lab = new ToyLab(
                LabSpec.newBuilder()
                        .setAccess(AccessSpec.newBuilder().setWaiveToken(true).setShowKeys(showKeys))
                        .addAddresses(AddressSpec.newBuilder().setNode("arpf").setBindHost(bindHost)),
                folder);
        lab.start("arpf");

        assertThat(call(lab.open(Access.adminChannel(lab.topology, "arpf", Transport.nextLoop()))))
                .isEqualTo(OK);
        assertThat(call(lab.open("arpf", Port.ADMIN, "lab", null))).isEqualTo(UNAUTHENTICATED);
        assertThat(call(lab.open("arpf", Port.ADMIN, "lab", lab.identity("gnb1"))))
                .isEqualTo(DENIED);
    }

    @Test
    void aLabOnSeveralMachinesSaysHowToGetCredentials() {
        Topology topology = Topology.of(LabSpec.newBuilder()
                .setAccess(AccessSpec.newBuilder().setCredentials(folder.toString()))
                .addAddresses(AddressSpec.newBuilder().setNode("arpf").setHost("elsewhere"))
                .build());

        assertThatThrownBy(() -> Authority.identity(topology, "ausf").clientContext())
                .isInstanceOf(CredentialsException.class)
                .hasMessageContainingAll("ausf/tls.crt", "akelab deploy credentials");
        assertThat(folder).isEmptyDirectory();
    }

    private void serveControl(String host, boolean waived) throws IOException {
        lab = new ToyLab(
                LabSpec.newBuilder().setAccess(AccessSpec.newBuilder().setWaiveToken(waived)), folder.resolve("lab"));
        serve(Access.controlServer(lab.topology, new InetSocketAddress(host, 0), Transport.nextLoop()));
    }

    private void serve(NettyServerBuilder server) throws IOException {
        control = server.addService(new HealthStatusManager().getHealthService())
                .build()
                .start();
    }

    private Status.Code callControl(String token, Path certificate) {
        return call(lab.open(ControlClient.channel("127.0.0.1", control.getPort(), token, certificate)));
    }

    private static Status.Code call(ManagedChannel channel) {
        try {
            HealthGrpc.newBlockingStub(channel).check(HealthCheckRequest.getDefaultInstance());
            return OK;
        } catch (StatusRuntimeException e) {
            return e.getStatus().getCode();
        }
    }
}
