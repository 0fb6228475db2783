package io.akelab.lab.files.internal;

import io.akelab.proto.control.HomeKeySpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.SubscriberSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BiFunction;

/**
 * Reads the subscriber files and home-network key files that a lab file names. It is a service because the readers of
 * those formats are themselves built on the package that reads lab files.
 */
public interface KeyFileReader {
    /**
     * One subscriber of a file.
     *
     * @param error makes an error at the subscriber's line, from a field and a problem
     */
    record Entry(SubscriberSpec subscriber, BiFunction<String, String, RuntimeException> error) {}

    static KeyFileReader installed() {
        return ServiceLoader.load(KeyFileReader.class, KeyFileReader.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "the class path lacks META-INF/services/" + KeyFileReader.class.getName()));
    }

    HomeKeySpec homeKey(Path file);

    /** Also gives the lab the file's PLMN, if the file has one and the lab has none. */
    List<Entry> subscribers(Path file, LabSpec.Builder lab);
}
