package io.akelab.lab.files;

import com.google.protobuf.Message;
import io.akelab.lab.files.internal.KeyFileReader;
import io.akelab.proto.control.HomeKeySpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Suci;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.config.Subscriptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills a lab description, and reads in the files that its subscribers and home-network keys name. */
final class NamedFiles {
    static final String FILE = "file";

    private static final Pattern SUBSCRIBER_PATH = Pattern.compile("subscribers\\[([0-9]+)]\\.?(.*)");

    private final LabSpec.Builder lab = LabSpec.newBuilder();
    /** For each subscriber, what makes an error at its place from a field and a problem. */
    private final List<BiFunction<String, String, RuntimeException>> places = new ArrayList<>();

    LabSpec fill(Map<String, YamlValue> fields) {
        List<YamlValue> homeKeys = takeItems(fields, "home_keys");
        List<YamlValue> subscribers = takeItems(fields, "subscribers");
        MessageReader.fill(lab, fields);
        homeKeys.forEach(this::addHomeKey);
        subscribers.forEach(this::addSubscribers);
        return lab.build();
    }

    /** The error at its place, if it is about a subscriber, which may have come from another file. */
    Optional<RuntimeException> locate(SpecException error) {
        Matcher path = SUBSCRIBER_PATH.matcher(error.path());
        return path.matches() && !places.isEmpty()
                ? Optional.of(places.get(Integer.parseInt(path.group(1))).apply(path.group(2), error.problem()))
                : Optional.empty();
    }

    private void addHomeKey(YamlValue item) {
        HomeKeySpec.Builder key = HomeKeySpec.newBuilder();
        YamlValue file = fillBesideFile(key, item);
        if (file != null) {
            HomeKeySpec read = file.within(() -> KeyFileReader.installed().homeKey(file.path()));
            if (!key.getPrivateKey().isEmpty()) {
                throw file.error("expected either file or private_key, found both");
            }
            if (key.getSuci() != Suci.SUCI_UNSPECIFIED && key.getSuci() != read.getSuci()) {
                throw item.at("suci")
                        .error("the file holds a key for "
                                + Names.of(read.getSuci()).replace('_', '-'));
            }
            key.mergeFrom(read);
        }
        lab.addHomeKeys(key);
    }

    private void addSubscribers(YamlValue item) {
        SubscriberSpec.Builder given = SubscriberSpec.newBuilder();
        YamlValue file = fillBesideFile(given, item);
        if (file == null) {
            lab.addSubscribers(given);
            places.add((field, problem) -> item.at(field).error(problem));
            return;
        }
        List<KeyFileReader.Entry> rows =
                file.within(() -> KeyFileReader.installed().subscribers(file.path(), lab));
        SubscriberSpec overrides = given.build();
        for (KeyFileReader.Entry row : rows) {
            lab.addSubscribers(fit(row.subscriber().toBuilder()).mergeFrom(overrides));
            places.add((field, problem) -> (item.at(field).isNothing()
                    ? row.error().apply(field, problem)
                    : item.at(field).error(problem)));
        }
    }

    /** A USIM's own copy of the home network's key can only match a key that the lab was given. */
    private SubscriberSpec.Builder fit(SubscriberSpec.Builder subscriber) {
        boolean given = lab.getHomeKeysList().stream()
                .anyMatch(key -> Subscriptions.scheme(key.getSuci()) == Subscriptions.scheme(subscriber.getSuci()));
        return given ? subscriber : subscriber.clearUsimHomeKey().clearUsimHomeKeyId();
    }

    private static @Nullable YamlValue fillBesideFile(Message.Builder message, YamlValue item) {
        List<String> known = new ArrayList<>(MessageReader.fieldNames(message.getDescriptorForType()));
        known.add(FILE);
        Map<String, YamlValue> fields = item.fields("field", known);
        YamlValue file = fields.remove(FILE);
        MessageReader.fill(message, fields);
        return file;
    }

    private static List<YamlValue> takeItems(Map<String, YamlValue> fields, String name) {
        YamlValue list = fields.remove(name);
        return list == null ? List.of() : list.items();
    }
}
