package io.akelab.lab.internal.conform;

import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.AusfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.host.Transport;
import io.grpc.BindableService;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.net.InetSocketAddress;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The tester as an AMF's home network. The case answers each call to the AUSF, or leaves it unanswered. */
final class FakeHomeNetwork {
    /** A call that waits for its answer. */
    record Call<Q, R>(Q request, StreamObserver<R> out) {
        void answer(R response) {
            out.onNext(response);
            out.onCompleted();
        }

        void refuse(Status status) {
            out.onError(status.asException());
        }
    }

    private final BlockingQueue<Call<Core.AuthenticationInfo, Core.ServingVector>> requests =
            new LinkedBlockingQueue<>();
    private final BlockingQueue<Call<Core.Confirmation, Core.Confirmed>> confirmations = new LinkedBlockingQueue<>();

    FakeHomeNetwork(CaseLab caseLab) {
        serve(caseLab, CaseLab.AUSF, new AusfGrpc.AusfImplBase() {
            @Override
            public void authenticate(Core.AuthenticationInfo request, StreamObserver<Core.ServingVector> out) {
                requests.add(call(request, out));
            }

            @Override
            public void confirm(Core.Confirmation request, StreamObserver<Core.Confirmed> out) {
                confirmations.add(call(request, out));
            }
        });
        if (!caseLab.topology.policy().homeControl().isZero()) {
            serve(caseLab, CaseLab.ARPF, new ArpfGrpc.ArpfImplBase() {
                @Override
                public void registerAmf(Core.AmfRegistration request, StreamObserver<Core.Ack> out) {
                    call(request, out).answer(Core.Ack.getDefaultInstance());
                }
            });
        }
    }

    Call<Core.AuthenticationInfo, Core.ServingVector> nextRequest() {
        return CaseLab.take(requests, "request for a vector");
    }

    Call<Core.Confirmation, Core.Confirmed> nextConfirmation() {
        return CaseLab.take(confirmations, "request to confirm RES*");
    }

    private static <Q, R> Call<Q, R> call(Q request, StreamObserver<R> out) {
        // With a handler, an answer to a call that the AMF has given up is dropped, and does not throw.
        ((ServerCallStreamObserver<R>) out).setOnCancelHandler(() -> {});
        return new Call<>(request, out);
    }

    private static void serve(CaseLab caseLab, String node, BindableService service) {
        InetSocketAddress address = caseLab.address(node, Port.SERVICE);
        Server server = Transport.start(
                node,
                address,
                Transport.grpcServer(address, Transport.nextLoop()).addService(service));
        caseLab.<AutoCloseable>own(server::shutdownNow);
    }
}
