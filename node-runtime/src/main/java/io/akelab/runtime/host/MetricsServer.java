package io.akelab.runtime.host;

import io.akelab.runtime.config.Role;
import io.akelab.runtime.node.Meters;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves {@code /metrics} for Prometheus, and {@code /healthz}, which is 200 while its owner can take orders. */
public final class MetricsServer implements AutoCloseable {
    private static final int LARGEST_REQUEST = 8192;

    private final PrometheusMeterRegistry registry;
    private final Supplier<CompletableFuture<Boolean>> ready;
    private final @Nullable String role;
    private final Channel listener;
    private boolean scraped;

    /** For an owner that can take orders whenever it runs. */
    public MetricsServer(
            String owner,
            InetSocketAddress address,
            EventLoop loop,
            PrometheusMeterRegistry registry,
            BooleanSupplier healthy) {
        this(owner, address, loop, registry, healthy, () -> CompletableFuture.completedFuture(healthy.getAsBoolean()));
    }

    /** {@code running} gives {@code akelab_up}. {@code ready} answers {@code /healthz}, and is asked on the loop. */
    public MetricsServer(
            String owner,
            InetSocketAddress address,
            EventLoop loop,
            PrometheusMeterRegistry registry,
            BooleanSupplier running,
            Supplier<CompletableFuture<Boolean>> ready) {
        this.registry = registry;
        this.ready = ready;
        role = Gauge.builder("akelab.up", () -> running.getAsBoolean() ? 1 : 0)
                .description("1 while the node runs")
                .register(registry)
                .getId()
                .getTag("role");
        Gauge.builder(
                        "akelab.heap.used",
                        () -> Runtime.getRuntime().totalMemory()
                                - Runtime.getRuntime().freeMemory())
                .baseUnit("bytes")
                .description("Heap in use in the node's JVM")
                .register(registry);
        listener = Transport.listen(
                owner,
                address,
                loop,
                channel -> channel.pipeline()
                        .addLast(new HttpServerCodec(), new HttpObjectAggregator(LARGEST_REQUEST), new Handler()));
    }

    /** A registry whose every meter names the node and its role. */
    public static PrometheusMeterRegistry newRegistry(String node, String role) {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        registry.config().commonTags("node", node, "role", role);
        return registry;
    }

    public int port() {
        return ((InetSocketAddress) listener.localAddress()).getPort();
    }

    @Override
    public void close() {
        listener.close().awaitUninterruptibly();
    }

    /** The series at zero wait for the first scrape, so that a lab that nobody scrapes does not pay for them. */
    private synchronized String scrape() {
        if (!scraped) {
            scraped = true;
            Stream.of(Role.values())
                    .filter(known -> known.label().equals(role))
                    .forEach(known -> Meters.startAtZero(registry, known));
        }
        return registry.scrape();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
    private final class Handler extends SimpleChannelInboundHandler<FullHttpRequest> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
            switch (new QueryStringDecoder(request.uri()).rawPath()) {
                case "/metrics" -> Transport.WORKERS.execute(() -> respond(context, HttpResponseStatus.OK, scrape()));
                case "/healthz" ->
                    ready.get()
                            .exceptionally(failure -> false)
                            .thenAccept(up -> respond(
                                    context,
                                    up ? HttpResponseStatus.OK : HttpResponseStatus.SERVICE_UNAVAILABLE,
                                    up ? "up\n" : "down\n"));
                default -> respond(context, HttpResponseStatus.NOT_FOUND, "This port serves /metrics and /healthz.\n");
            }
        }

        private void respond(ChannelHandlerContext context, HttpResponseStatus status, String text) {
            FullHttpResponse response = new DefaultFullHttpResponse(
                    HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(text, StandardCharsets.UTF_8));
            response.headers()
                    .set(HttpHeaderNames.CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")
                    .set(HttpHeaderNames.CONNECTION, "close")
                    .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes());
            context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
