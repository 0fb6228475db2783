package io.akelab.lab.cli;

import io.akelab.lab.client.LabException;
import io.akelab.lab.files.InputException;
import io.akelab.lab.subscribers.Directory;
import io.akelab.lab.subscribers.LabDirectory;
import io.akelab.lab.subscribers.StoreDirectory;
import io.akelab.proto.control.SubscriberSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Chooses between a store and a running lab. */
final class DirectoryOptions {
    @Option(
            names = "--store",
            paramLabel = "PATH",
            description = "Works on this SQLite file or jdbc:postgresql: URL, with no lab running.")
    @Nullable
    String store;

    @Mixin
    LabOption lab = new LabOption();

    /** Opens the chosen list of subscribers. A store that does not exist yet counts as empty. */
    Directory open() {
        if (store != null && lab.isGiven()) {
            throw new InputException("expected either --store or --lab, found both");
        }
        if (store != null) {
            return new StoreDirectory(store);
        }
        try {
            return new LabDirectory(lab.connect());
        } catch (LabException e) {
            throw new LabException(e.getMessage() + "; with no lab, use --store " + HostOptions.DEFAULT_STORE, e);
        }
    }

    Directory openExisting() {
        Directory directory = open();
        if (directory instanceof StoreDirectory file && !file.exists()) {
            throw new InputException(store + ": no such store");
        }
        return directory;
    }

    List<SubscriberSpec> list(boolean withKeys) {
        try (Directory directory = openExisting()) {
            return directory.list(withKeys);
        }
    }
}
