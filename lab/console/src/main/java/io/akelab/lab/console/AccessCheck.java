package io.akelab.lab.console;

import io.akelab.lab.control.fleet.Refusals;
import io.akelab.runtime.credentials.Token;
import io.grpc.Status;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps other web sites from reading or driving the lab through a user's browser, and demands the token where it must. */
final class AccessCheck {
    /**
     * Matches localhost and IP addresses. Any other host name is refused, since its owner could point it at this
     * machine (DNS rebinding).
     */
    private static final Pattern PLAIN_HOST =
            Pattern.compile("(?i)(localhost|[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[[0-9a-f:.]+])(:[0-9]{1,5})?");

    private static final String BEARER = "Bearer ";

    private final @Nullable Token token;

    /** With a token the console uses HTTPS and authenticates each call, so any host name is allowed. */
    AccessCheck(@Nullable Token token) {
        this.token = token;
    }

    String scheme() {
        return token == null ? "http" : "https";
    }

    /** Checks a request for the page itself. The page has no data of the lab, so it needs no token. */
    void checkHost(HttpHeaders headers) {
        if (token == null
                && !PLAIN_HOST.matcher(headers.get(HttpHeaderNames.HOST, "")).matches()) {
            throw Refusals.of(Status.Code.PERMISSION_DENIED, "open the console as localhost or by its IP address");
        }
    }

    /** Checks an API call's origin and token. Browsers send an Origin with every request that changes state. */
    void checkCall(HttpHeaders headers, boolean changes) {
        checkHost(headers);
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        boolean own = origin == null
                ? !changes && headers.get("sec-fetch-site", "none").matches("none|same-origin")
                : origin.equalsIgnoreCase(scheme() + "://" + headers.get(HttpHeaderNames.HOST));
        if (!own) {
            throw Refusals.of(Status.Code.PERMISSION_DENIED, "the console answers only its own page");
        }
        String authorization = headers.get(HttpHeaderNames.AUTHORIZATION, "");
        if (token != null
                && !(authorization.startsWith(BEARER) && token.matches(authorization.substring(BEARER.length())))) {
            throw Refusals.of(Status.Code.UNAUTHENTICATED, "this lab demands its token");
        }
    }
}
