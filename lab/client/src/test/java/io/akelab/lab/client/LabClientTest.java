package io.akelab.lab.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.MeasureResult;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class LabClientTest {
    @Test
    void onlyAQueryIsHeldToTwoMinutes() throws Exception {
        AtomicReference<Deadline> seen = new AtomicReference<>();
        Server lab = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(new ControlGrpc.ControlImplBase() {
                    @Override
                    public void measure(MeasureRequest request, StreamObserver<MeasureResult> out) {
                        seen.set(Context.current().getDeadline());
                        out.onNext(MeasureResult.getDefaultInstance());
                        out.onCompleted();
                    }
                })
                .build()
                .start();
        try (LabClient client = LabClient.connect(new Address("127.0.0.1", lab.getPort()), null, null)) {
            client.control().measure(MeasureRequest.getDefaultInstance());
            assertThat(seen.get().timeRemaining(TimeUnit.DAYS)).isGreaterThan(365);

            client.query().measure(MeasureRequest.getDefaultInstance());
            assertThat(seen.get().timeRemaining(TimeUnit.SECONDS)).isLessThanOrEqualTo(120);
        } finally {
            lab.shutdownNow();
        }
    }
}
