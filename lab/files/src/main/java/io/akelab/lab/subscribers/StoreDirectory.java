package io.akelab.lab.subscribers;

import io.akelab.arpf.SubscriberSpecs;
import io.akelab.arpf.store.Subscriber;
import io.akelab.arpf.store.SubscriberStore;
import io.akelab.crypto.Plmn;
import io.akelab.lab.files.InputException;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A store with no lab around it. A file is made only when something is added. */
public final class StoreDirectory implements Directory {
    private static final int PAGE = 10_000;

    private final String location;
    private @Nullable SubscriberStore opened;

    public StoreDirectory(String location) {
        this.location = location;
    }

    public boolean exists() {
        return location.startsWith("jdbc:") || Files.exists(Path.of(location));
    }

    @Override
    public List<SubscriberSpec> list(boolean withKeys) {
        List<SubscriberSpec> all = new ArrayList<>();
        for (boolean more = exists(); more; ) {
            List<Subscriber> page = store().list(
                            all.isEmpty() ? "" : all.get(all.size() - 1).getName(), PAGE)
                    .join();
            page.forEach(subscriber -> all.add(SubscriberSpecs.write(subscriber, withKeys)));
            more = !page.isEmpty();
        }
        return all;
    }

    @Override
    public void add(List<SubscriberSpec> subscribers) {
        store().add(subscribers.stream().map(SubscriberSpecs::read).toList(), true)
                .join();
    }

    @Override
    public void delete(String name) {
        if (!exists() || store().delete(name).join().isEmpty()) {
            throw new InputException(Names.unknown(
                    "subscriber",
                    name,
                    list(false).stream().map(SubscriberSpec::getName).toList()));
        }
    }

    @Override
    public Optional<Plmn> plmn() {
        return Optional.empty();
    }

    private SubscriberStore store() {
        if (opened == null) {
            opened = SubscriberStore.open(location);
        }
        return opened;
    }

    @Override
    public void close() {
        if (opened != null) {
            opened.close();
        }
    }
}
