package io.akelab.arpf.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A private PostgreSQL server on a free loopback port, run from the binaries of Debian's package. */
final class PostgresServer {
    static final String USER = "lab";
    static final String PASSWORD = "only-for-this-test";

    private static final Path INSTALLATIONS = Path.of("/usr/lib/postgresql");

    /** The server refuses to run as root. */
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path binaries;
    private final Path folder;
    private final int port;

    PostgresServer(Path folder) throws IOException, InterruptedException {
        assertThat(INSTALLATIONS)
                .as("PostgreSQL's server package (apt-get install postgresql)")
                .isDirectory();
        try (Stream<Path> versions = Files.list(INSTALLATIONS)) {
            binaries = versions.map(version -> version.resolve("bin"))
                    .filter(bin -> Files.exists(bin.resolve("initdb")))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
        }
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        this.folder = folder;
        Path passwordFile = Files.writeString(folder.resolve("password"), PASSWORD);
        if (ROOT) {
            for (Path path : List.of(folder, passwordFile)) {
                Files.setOwner(
                        path,
                        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
            }
        }
        run(
                "initdb",
                "-D",
                "data",
                "-U",
                USER,
                "--pwfile=password",
                "-A",
                "scram-sha-256",
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync");
    }

    /** A URL without credentials. */
    String address(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
    }

    String url(String database) {
        return address(database) + "?user=" + USER + "&password=" + PASSWORD;
    }

    void start() throws IOException, InterruptedException {
        // After a crash the server would sync each file of each database, which takes a minute on a busy disk.
        String options = "-h 127.0.0.1 -k '' -c fsync=off -p " + port;
        run("pg_ctl", "start", "-w", "-D", "data", "-l", "server.log", "-o", options);
    }

    /** Stops as in a crash: connections break, and the next start recovers from the log. */
    void stop() throws IOException, InterruptedException {
        run("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
    }

    private void run(String program, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(ROOT ? List.of("/usr/sbin/runuser", "-u", "postgres", "--") : List.of());
        command.add(binaries.resolve(program).toString());
        command.addAll(List.of(arguments));
        Path output = folder.resolve(program + ".log");
        int status = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start()
                .waitFor();
        assertThat(status).as("%s said: %s", program, Files.readString(output)).isZero();
    }
}
