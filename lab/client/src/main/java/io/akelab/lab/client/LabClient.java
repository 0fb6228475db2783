package io.akelab.lab.client;

import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.WatchEventsRequest;
import io.akelab.runtime.host.ControlClient;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ConnectivityState;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An open connection to a lab's control API. */
public final class LabClient implements AutoCloseable {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(15);
    private static final Duration QUERY_TIMEOUT = Duration.ofMinutes(2);
    private static final int LARGEST_REPLY = 64 << 20;

    private final Address address;
    private final ManagedChannel channel;

    private LabClient(Address address, NettyChannelBuilder builder) {
        this.address = address;
        this.channel = builder.intercept(new DefaultDeadline())
                .disableRetry()
                .maxInboundMessageSize(LARGEST_REPLY)
                .build();
    }

    /** Connects, or throws a {@link LabException} if no lab answers. */
    public static LabClient connect(Address address, @Nullable String token, @Nullable Path certificate) {
        if (address.resolve().isUnresolved()) {
            throw new LabException("cannot reach a lab at " + address + ": the host is unknown");
        }
        LabClient client =
                new LabClient(address, ControlClient.channel(address.host(), address.port(), token, certificate));
        try {
            client.awaitConnection(token != null || certificate != null);
            return client;
        } catch (RuntimeException e) {
            client.close();
            throw e;
        }
    }

    /** Whether the lab found the request itself wrong. */
    public static boolean blamesInput(Status status) {
        return switch (status.getCode()) {
            case INVALID_ARGUMENT, NOT_FOUND, ALREADY_EXISTS, OUT_OF_RANGE, PERMISSION_DENIED, UNAUTHENTICATED -> true;
            default -> false;
        };
    }

    public Address address() {
        return address;
    }

    public Channel channel() {
        return channel;
    }

    /** A stub for calls that take as long as the user asks. */
    public ControlGrpc.ControlBlockingStub control() {
        return ControlGrpc.newBlockingStub(channel);
    }

    /** A stub for one call that should be answered promptly. */
    public ControlGrpc.ControlBlockingStub query() {
        return control().withDeadlineAfter(QUERY_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** The lab's events. {@code begun} runs once every node is reporting. */
    public Iterator<Event> watch(WatchEventsRequest request, Runnable begun) {
        ClientInterceptor headers = new ClientInterceptor() {
            @Override
            public <Q, R> ClientCall<Q, R> interceptCall(
                    MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
                return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
                    @Override
                    public void start(Listener<R> listener, Metadata sent) {
                        super.start(
                                new SimpleForwardingClientCallListener<>(listener) {
                                    @Override
                                    public void onHeaders(Metadata received) {
                                        begun.run();
                                        super.onHeaders(received);
                                    }
                                },
                                sent);
                    }
                };
            }
        };
        return control().withInterceptors(headers).watchEvents(request);
    }

    /** Throws a {@link LabException} if a call's status means that the lab is gone, and is not the lab's answer. */
    public void checkNotLost(Status status) {
        if (status.getCode() == Status.Code.UNAVAILABLE
                && (status.getCause() != null || channel.getState(false) != ConnectivityState.READY)) {
            throw new LabException("lost the connection to the lab at " + address);
        }
    }

    @Override
    public void close() {
        channel.shutdownNow();
    }

    private void awaitConnection(boolean withCredentials) {
        long deadline = System.nanoTime() + CONNECT_TIMEOUT.toNanos();
        for (ConnectivityState state = channel.getState(true);
                state != ConnectivityState.READY;
                state = channel.getState(true)) {
            if (state == ConnectivityState.TRANSIENT_FAILURE || !awaitChange(state, deadline)) {
                throw new LabException("no lab answers at " + address
                        + (withCredentials
                                ? " to this token or certificate; a lab on loopback takes none, and any other only its own"
                                : "; start one with 'akelab up', or name another with --lab HOST:PORT"));
            }
        }
    }

    private boolean awaitChange(ConnectivityState from, long deadline) {
        CountDownLatch changed = new CountDownLatch(1);
        channel.notifyWhenStateChanged(from, changed::countDown);
        try {
            return changed.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
