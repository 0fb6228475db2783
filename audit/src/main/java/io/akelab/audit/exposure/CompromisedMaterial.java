package io.akelab.audit.exposure;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.akelab.audit.recording.Recording;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.LinkKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Cuts out of a recording what each compromise yields, and nothing more. */
final class CompromisedMaterial {
    static final String SUPI = "supi";

    private static final List<LinkKind> LINKS = Arrays.stream(LinkKind.values())
            .filter(kind -> kind != LinkKind.UNRECOGNIZED && kind.getNumber() > LinkKind.LINK_KIND_RADIO_VALUE)
            .toList();
    private static final int LONGEST_ECHO = 40;

    private final Recording recording;
    private final KeyIndex index;
    private final Plmn plmn;
    private final Set<String> nodes;
    private final Map<Compromise, List<ObservedValues>> cut = new HashMap<>();

    CompromisedMaterial(Recording recording, KeyIndex index, Plmn plmn) {
        this.recording = recording;
        this.index = index;
        this.plmn = plmn;
        nodes = new TreeSet<>(recording.header().getRolesMap().keySet());
    }

    /** The network's nodes and kinds of link that saw a key, the SUPI or one of these inputs. */
    Stream<Compromise> places(Set<ByteString> stepInputs) {
        return Stream.concat(
                        nodes.stream().filter(node -> !isUe(node)).map(Compromise::node),
                        LINKS.stream().map(kind -> Compromise.link(label(kind))))
                .filter(place -> of(place).stream()
                        .anyMatch(observed -> !observed.keys.isEmpty()
                                || !observed.supis.isEmpty()
                                || observed.octets.stream().anyMatch(stepInputs::contains)));
    }

    /** What an active attacker has read or written on the links behind the radio. */
    List<ObservedValues> ofActiveAttacker() {
        return frames(event -> event.getFrame().hasAttacker());
    }

    /** The nodes and keys that an active attacker held. */
    Stream<Compromise> heldByActiveAttacker() {
        return recording.events().stream()
                .map(event -> event.getFrame().getAttacker())
                .distinct()
                .flatMap(attacker -> Stream.concat(
                        attacker.getNodesList().stream().filter(nodes::contains).map(Compromise::node),
                        index.all().stream()
                                .filter(entry ->
                                        attacker.getKeyFingerprintsList().contains(entry.fingerprint()))
                                .map(entry -> Compromise.key(entry.name()))));
    }

    /** What somebody gets who holds every node, the UE too. */
    List<ObservedValues> ofEveryNode() {
        return nodes.stream()
                .flatMap(node -> of(Compromise.node(node)).stream())
                .toList();
    }

    List<ObservedValues> of(Compromise compromise) {
        return cut.computeIfAbsent(compromise, same -> switch (compromise.what()) {
            case NODE -> node(compromise.name());
            case LINK -> link(compromise.name());
            case KEY -> List.of(key(compromise.name()));
        });
    }

    List<KeyIndex.Entry> keysNamed(String name) {
        List<KeyIndex.Entry> found = index.find(name);
        if (found.isEmpty()) {
            Map<KeyKind, String> last = new EnumMap<>(KeyKind.class);
            index.all().forEach(entry -> last.put(entry.kind(), entry.name()));
            throw unknown("key", name, SUPI + ", or a key numbered from #1 up to " + String.join(", ", last.values()));
        }
        return found;
    }

    private List<ObservedValues> node(String name) {
        if (!nodes.contains(name) && !name.equals("ue")) {
            throw unknown("node", name, "one of " + String.join(", ", nodes));
        }
        Predicate<String> is = node -> node.equals(name) || (name.equals("ue") && isUe(node));
        ObservedValues held = new ObservedValues(plmn, "the memory of " + name);
        for (Event event : recording.events()) {
            if (is.test(event.getNode()) && event.hasDerivation()) {
                KeyDerivation derivation = event.getDerivation();
                hold(held, derivation.getParent(), derivation.getParentValue(), name, derivation.hasStep());
                hold(held, derivation.getKey(), derivation.getValue(), name, derivation.hasStep());
                held.addSupi("imsi-" + derivation.getInputsOrDefault("imsi", ""));
            }
        }
        List<ObservedValues> all =
                new ArrayList<>(frames(event -> is.test(event.getFrame().getTo()) && arrived(event.getFrame())));
        all.add(held);
        all.addAll(frames(
                event -> is.test(event.getNode()) && !event.getFrame().getFate().equals("injected")));
        return all;
    }

    private static void hold(ObservedValues held, String kind, String hex, String node, boolean byVariant) {
        Key key = KeyIndex.key(hex);
        if (key != null) {
            KeyKind.named(kind)
                    .or(() -> Optional.of(KeyKind.OF_VARIANT).filter(other -> byVariant))
                    .ifPresent(found -> held.keys.add(new KeyCandidate(found, key, null, "held by " + node)));
        }
    }

    private List<ObservedValues> link(String name) {
        for (LinkKind kind : LINKS) {
            if (label(kind).equalsIgnoreCase(name)) {
                return frames(event -> event.getFrame().getLink() == kind && left(event.getFrame()));
            }
        }
        for (int dash = name.indexOf('-'); dash > 0; dash = name.indexOf('-', dash + 1)) {
            List<String> ends = List.of(name.substring(0, dash), name.substring(dash + 1));
            if (nodes.containsAll(ends) && !ends.get(0).equals(ends.get(1))) {
                return frames(event -> ends.contains(event.getNode())
                        && ends.contains(event.getFrame().getTo())
                        && left(event.getFrame()));
            }
        }
        if (name.equals("radio")) {
            return List.of();
        }
        throw unknown(
                "link",
                name,
                "two nodes, as in gnb1-amf1, or one of "
                        + LINKS.stream().map(CompromisedMaterial::label).collect(Collectors.joining(", ")));
    }

    private ObservedValues key(String name) {
        ObservedValues given = new ObservedValues(plmn, "the compromise");
        if (name.equals(SUPI)) {
            given.addSupi(index.supi());
            return given;
        }
        for (KeyIndex.Entry entry : keysNamed(name)) {
            Key key = index.value(entry);
            if (key != null) {
                given.keys.add(new KeyCandidate(entry.kind(), key, null, "compromised"));
            }
        }
        return given;
    }

    /** Radio frames are left out, since everyone has them. */
    private List<ObservedValues> frames(Predicate<Event> visible) {
        List<ObservedValues> all = new ArrayList<>();
        for (Event event : recording.events()) {
            Frame frame = event.getFrame();
            if (event.hasFrame()
                    && frame.getLink() != LinkKind.LINK_KIND_RADIO
                    && !frame.getUserPlane()
                    && visible.test(event)) {
                Message message = Payloads.of(frame);
                if (message != null) {
                    all.add(new ObservedValues(
                                    plmn, frame.getMessage() + " from " + event.getNode() + " to " + frame.getTo())
                            .read(message));
                }
            }
        }
        return all;
    }

    private static boolean left(Frame frame) {
        return !frame.getFate().equals("link down");
    }

    private static boolean arrived(Frame frame) {
        return left(frame)
                && !frame.getFate().equals("dropped")
                && !frame.getFate().equals("replaced");
    }

    private boolean isUe(String node) {
        return recording.header().getRolesOrDefault(node, "").equals("ue-sim");
    }

    private static String label(LinkKind kind) {
        return kind.name().substring("LINK_KIND_".length()).toLowerCase(Locale.ROOT);
    }

    /** A long name is not repeated, as it may be a key's value given in place of its name. */
    private static AuditException unknown(String what, String name, String expected) {
        String shown = name.length() > LONGEST_ECHO || name.matches("\\p{XDigit}{24,}")
                ? "of that name"
                : "named '" + name.replaceAll("\\p{Cc}", "?") + "'";
        return new AuditException("the recording has no " + what + " " + shown + "; expected " + expected);
    }
}
