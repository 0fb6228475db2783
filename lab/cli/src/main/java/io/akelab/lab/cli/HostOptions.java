package io.akelab.lab.cli;

import io.akelab.lab.client.Address;
import io.akelab.lab.internal.command.Converters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a long-running lab: where it keeps its subscribers and serves its API. */
final class HostOptions {
    static final String DEFAULT_STORE = ".akelab/subscribers.db";

    @Option(
            names = "--store",
            paramLabel = "PATH",
            defaultValue = "${env:AKELAB_STORE:-" + DEFAULT_STORE + "}",
            description =
                    "The subscriber store: an SQLite file or a jdbc:postgresql: URL. Default: $AKELAB_STORE, or else "
                            + DEFAULT_STORE + ".")
    String store = DEFAULT_STORE;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = Converters.ToAddress.class,
            description = "Where the control API listens; port 0 takes a free one. Default: 127.0.0.1:7700.")
    Address listen = Address.DEFAULT;

    @Option(
            names = "--metrics",
            paramLabel = "HOST:PORT",
            converter = Converters.ToAddress.class,
            description = "Where the control service's metrics are served. Default: the port after --listen.")
    @Nullable
    Address metrics;

    @Option(
            names = "--console",
            paramLabel = "HOST:PORT",
            converter = Converters.ToAddress.class,
            description = "Where the console is served. Default: two ports after --listen.")
    @Nullable
    Address console;

    @Option(
            names = "--no-warm-up",
            description =
                    "The control service does not have the nodes compile their code first, so steps stay cold. AKELAB_WARM_UP=off does the same.")
    boolean cold;

    boolean warmsUp() {
        return !cold && !System.getenv().getOrDefault("AKELAB_WARM_UP", "").matches("(?i)off|0|false|no");
    }

    String store() {
        return store.isBlank() ? DEFAULT_STORE : store;
    }

    Address metrics() {
        return metrics != null ? metrics : afterListen(1);
    }

    Address console() {
        return console != null ? console : afterListen(2);
    }

    private Address afterListen(int ports) {
        return new Address(listen.host(), listen.port() == 0 ? 0 : (listen.port() + ports) % 65_536);
    }
}
