package io.akelab.lab.subscribers.internal;

import io.akelab.lab.files.internal.KeyFileReader;
import io.akelab.lab.subscribers.HomeKeyFile;
import io.akelab.lab.subscribers.SubscriberFile;
import io.akelab.proto.control.HomeKeySpec;
import io.akelab.proto.control.LabSpec;
import java.nio.file.Path;
import java.util.List;

/** Reads the files that a lab file names, in any format that {@code subscribers import} takes. */
public final class KeyFiles implements KeyFileReader {
    @Override
    public HomeKeySpec homeKey(Path file) {
        return HomeKeyFile.read(file);
    }

    @Override
    public List<Entry> subscribers(Path file, LabSpec.Builder lab) {
        SubscriberFile read = SubscriberFile.read(file, done -> {});
        if (!lab.hasPlmn()) {
            read.plmn().ifPresent(lab::setPlmn);
        }
        return read.rows().stream()
                .map(row -> new Entry(row.named(), row::error))
                .toList();
    }
}
