package io.akelab.lab.bench;

import com.google.gson.JsonObject;
import com.sun.management.OperatingSystemMXBean;
import io.akelab.lab.text.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The machine that a figure was taken on. */
public record Hardware(String cpu, int cores, long memoryBytes, String os, String java) {
    public static Hardware here() {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return new Hardware(
                model().orElse(system.getArch()),
                system.getAvailableProcessors(),
                system.getTotalMemorySize(),
                system.getName() + " " + system.getVersion(),
                Runtime.version().toString());
    }

    private static Optional<String> model() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .findFirst()
                    .map(line -> line.replaceFirst("[^:]*: *", ""));
        } catch (IOException notLinux) {
            return Optional.empty();
        }
    }

    public JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("cpu", cpu);
        json.addProperty("cores", cores);
        json.addProperty("memory_bytes", memoryBytes);
        json.addProperty("os", os);
        json.addProperty("java", java);
        return json;
    }

    @Override
    public String toString() {
        return cpu + ", " + cores + " cores, " + Table.number(memoryBytes / 0x1p30) + " GiB, " + os + ", Java " + java;
    }
}
