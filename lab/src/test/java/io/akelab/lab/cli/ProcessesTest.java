package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.akelab.lab.local.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code up --processes} as a process of its own, so that it can be killed. */
class ProcessesTest {
    @Test
    void aKilledNodeComesBackAndNoNodeOutlivesAKilledLab(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("lab.yaml"), "cells: [{name: gnb1}]");
        String store = folder.resolve("store.db").toString();
        Process up = Jvm.start(
                Main.class,
                List.of(
                        "up",
                        file.toString(),
                        "--processes",
                        "--no-warm-up",
                        "--json",
                        "--listen",
                        "127.0.0.1:0",
                        "--store",
                        store));
        List<ProcessHandle> nodes;
        try {
            String address = JsonParser.parseString(up.inputReader().readLine())
                    .getAsJsonObject()
                    .get("address")
                    .getAsString();
            ProcessHandle cell = up.children()
                    .filter(child -> child.pid() == pidOfCell(address))
                    .findAny()
                    .orElseThrow();
            cell.destroyForcibly();
            cell.onExit().get();
            while (Cli.run("register", "ue1", "--cell", "gnb1", "--lab", address)
                            .status()
                    != 0) {
                Thread.sleep(200);
            }
            assertThat(pidOfCell(address)).isNotEqualTo(cell.pid());
            assertThat(Cli.run("handover", "ue1", "--to", "gnb1", "--lab", address)
                            .succeeded()
                            .out())
                    .contains(" us (cold: includes JVM warm-up)");
            nodes = up.children().toList();
        } finally {
            up.destroyForcibly();
        }

        assertThat(nodes).hasSize(6);
        for (ProcessHandle node : nodes) {
            while (isRunning(node)) {
                Thread.sleep(100);
            }
        }
        assertThat(Cli.run("subscribers", "list", "--store", store).succeeded().out())
                .containsPattern("ue1 +imsi-001010000000001 +8000 +0*[1-9a-f]");
    }

    /** An orphan that has ended stays listed until something collects it, but has no command any more. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    private static long pidOfCell(String address) {
        return Cli.run("status", "--json", "--lab", address).json().getAsJsonArray("nodes").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(node -> node.get("name").getAsString().equals("gnb1"))
                .findAny()
                .orElseThrow()
                .get("pid")
                .getAsLong();
    }
}
