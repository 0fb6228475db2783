package io.akelab.lab.console;

import io.akelab.lab.console.internal.Page;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.files.Json;
import io.grpc.Status;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers the console's HTTP requests. */
@ChannelHandler.Sharable
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
final class RequestHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
    /** Enough for a classroom of thirty browsers, each with a few requests open. */
    private static final int MOST_OPEN = 128;

    private final ConsoleApi api;
    private final AccessCheck access;
    private @Nullable String page;
    private int open;

    RequestHandler(ConsoleApi api, AccessCheck access) {
        this.api = api;
        this.access = access;
    }

    private record Body(String type, String text) {}

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        open++;
        Loop.whenDone(
                Loop.attempt(() -> answer(request)), body -> respond(context, HttpResponseStatus.OK, body), failure -> {
                    Status status = Refusals.status(failure);
                    respond(
                            context,
                            httpStatus(status),
                            new Body("text/plain", String.valueOf(status.getDescription())));
                });
    }

    private CompletableFuture<Body> answer(FullHttpRequest request) {
        boolean post = request.method().equals(HttpMethod.POST);
        if (request.decoderResult().isFailure() || !(post || request.method().equals(HttpMethod.GET))) {
            throw Refusals.invalid("expected a GET or a POST request");
        }
        QueryStringDecoder uri = new QueryStringDecoder(request.uri());
        if (uri.rawPath().equals("/") && !post) {
            access.checkHost(request.headers());
            page = page == null ? Page.live() : page;
            return CompletableFuture.completedFuture(new Body("text/html", page));
        }
        access.checkCall(request.headers(), post);
        if (open > MOST_OPEN) {
            throw Refusals.of(Status.Code.RESOURCE_EXHAUSTED, "the console has too many requests under way");
        }
        Map<String, List<String>> parameters = parameters(uri);
        Function<String, List<String>> query = name -> parameters.getOrDefault(name, List.of());
        return (post ? api.post(uri.rawPath(), query) : api.get(uri.rawPath(), query))
                .thenApply(json -> new Body("application/json", Json.oneLine(json)));
    }

    private static Map<String, List<String>> parameters(QueryStringDecoder uri) {
        try {
            return uri.parameters();
        } catch (IllegalArgumentException malformed) {
            throw Refusals.invalid("the query is malformed");
        }
    }

    private static HttpResponseStatus httpStatus(Status status) {
        return switch (status.getCode()) {
            case INVALID_ARGUMENT -> HttpResponseStatus.BAD_REQUEST;
            case UNAUTHENTICATED -> HttpResponseStatus.UNAUTHORIZED;
            case PERMISSION_DENIED -> HttpResponseStatus.FORBIDDEN;
            case NOT_FOUND -> HttpResponseStatus.NOT_FOUND;
            case FAILED_PRECONDITION, ABORTED, ALREADY_EXISTS -> HttpResponseStatus.CONFLICT;
            case UNAVAILABLE, RESOURCE_EXHAUSTED -> HttpResponseStatus.SERVICE_UNAVAILABLE;
            default -> HttpResponseStatus.INTERNAL_SERVER_ERROR;
        };
    }

    private void respond(ChannelHandlerContext context, HttpResponseStatus status, Body body) {
        open--;
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(body.text, StandardCharsets.UTF_8));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, body.type + "; charset=utf-8")
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, "frame-ancestors 'none'")
                .set("x-content-type-options", "nosniff")
                .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes());
        context.writeAndFlush(response);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
