package io.akelab.lab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.client.Address;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JVM reads its policy once, so this takes a JVM of its own, whose names come from a file. */
class DnsCacheTest {
    private static final String HOSTS = "jdk.net.hosts.file";

    @Test
    void aPeerThatWasUnknownIsFoundAsSoonAsItHasAnAddress(@TempDir Path folder) throws Exception {
        Process probe = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-D" + HOSTS + "=" + Files.createFile(folder.resolve("hosts")),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Probe.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(probe.getInputStream().readAllBytes(), UTF_8))
                .contains("before: null", "after: gnb9/127.0.0.9");
        assertThat(probe.waitFor()).isZero();
    }

    /** Runs the command line, and looks a peer up twice as it exits. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            Runtime.getRuntime().addShutdownHook(new Thread(Probe::lookUp));
            Main.main(new String[] {"--version"});
        }

        private static void lookUp() {
            System.out.println("before: " + new Address("gnb9", 1).resolve().getAddress());
            try {
                Files.writeString(Path.of(System.getProperty(HOSTS)), "127.0.0.9 gnb9\n");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            System.out.println("after: " + new Address("gnb9", 1).resolve().getAddress());
        }
    }
}
