package io.akelab.lab.client;

import io.akelab.runtime.config.Names;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a control API listens. */
public record Address(String host, int port) {
    public static final String LOOPBACK = "127.0.0.1";
    public static final Address DEFAULT = new Address(LOOPBACK, 7700);

    private static final Pattern FORM = Pattern.compile("(?:\\[([0-9A-Fa-f:.]+)]|([A-Za-z0-9._-]*)):([0-9]{1,5})");
    private static final int LAST_PORT = 65_535;

    /** Reads {@code HOST:PORT}, or throws an {@link IllegalArgumentException} that says what was expected. */
    public static Address parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || Integer.parseInt(form.group(3)) > LAST_PORT) {
            throw new IllegalArgumentException(
                    "expected HOST:PORT, such as " + DEFAULT + ", found " + Names.quote(text));
        }
        String host = form.group(1) == null ? form.group(2) : form.group(1);
        return new Address(host.isEmpty() ? LOOPBACK : host, Integer.parseInt(form.group(3)));
    }

    /** Looks the host up. */
    public InetSocketAddress resolve() {
        return new InetSocketAddress(host, port);
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
