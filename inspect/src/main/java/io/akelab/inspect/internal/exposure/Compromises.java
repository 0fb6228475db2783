package io.akelab.inspect.internal.exposure;

import io.akelab.inspect.internal.report.Link;
import io.akelab.inspect.internal.report.Node;
import io.akelab.inspect.internal.report.Report;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes and links that are taken to be in an attacker's hands, under the names that the lab's audit uses. */
public final class Compromises {
    /** Nodes and links of a 5G network of which N2 shows nothing. */
    private static final Pattern BEYOND_NODE = Pattern.compile("(ausf|arpf|udm|smf|upf)[0-9]*");

    private static final Set<String> BEYOND_LINKS = Set.of("n3", "n11", "n12", "n13", "n14");

    private final List<String> given = new ArrayList<>();
    private final Set<Node> nodes = new HashSet<>();
    private final Set<Set<Node>> links = new HashSet<>();
    private final List<String> beyond = new ArrayList<>();
    private final List<Node> known;
    private boolean everyN2;
    private boolean everyXn;

    /** Throws an {@link IllegalArgumentException} for a name that fits nothing. */
    public Compromises(Report report, List<String> nodeNames, List<String> linkNames) {
        known = report.nodes();
        for (String name : nodeNames) {
            given.add("node " + name);
            if (BEYOND_NODE.matcher(name).matches()) {
                beyond.add(name);
            } else if (!nodes.addAll(named(name)) && named(name).isEmpty()) {
                throw new IllegalArgumentException("--nodes: the capture has no node '" + name + "'; it has " + list());
            }
        }
        for (String name : linkNames) {
            given.add("link " + name);
            addLink(name);
        }
    }

    /** Each as {@code node NAME} or {@code link NAME}. */
    public List<String> given() {
        return given;
    }

    /** The compromised nodes and links that N2 does not show. */
    List<String> beyond() {
        return beyond;
    }

    boolean has(Node node) {
        return nodes.contains(node);
    }

    boolean hasN2(Link link) {
        return everyN2 || links.contains(Set.of(link.gnb(), link.amf()));
    }

    boolean hasXn(@Nullable Node source, Node target) {
        return everyXn || (source != null && source != target && links.contains(Set.of(source, target)));
    }

    private void addLink(String name) {
        if (name.equals("n2")) {
            everyN2 = true;
        } else if (name.equals("xn")) {
            everyXn = true;
        } else if (BEYOND_LINKS.contains(name)) {
            beyond.add(name);
        } else {
            String[] ends = name.split("-", 2);
            List<Node> both = Stream.of(ends)
                    .flatMap(end -> named(end).stream())
                    .distinct()
                    .toList();
            long unseen = Stream.of(ends)
                    .filter(end -> BEYOND_NODE.matcher(end).matches())
                    .count();
            if (ends.length != 2 || both.size() + unseen != 2) {
                throw new IllegalArgumentException(
                        "--links: expected n2, xn, another kind such as n12, or two nodes as in gnb1-amf1, found '"
                                + name + "'; the capture has " + list());
            }
            if (unseen > 0 || both.stream().allMatch(node -> node.name().startsWith("amf"))) {
                beyond.add(name);
            } else {
                links.add(Set.copyOf(both));
            }
        }
    }

    private List<Node> named(String name) {
        List<Node> exact =
                known.stream().filter(node -> node.name().equals(name)).toList();
        return !exact.isEmpty() || name.isEmpty()
                ? exact
                : known.stream()
                        .filter(node ->
                                node.address().equals(name) || node.ownName().equals(name))
                        .toList();
    }

    private String list() {
        return known.stream().limit(12).map(Node::name).collect(Collectors.joining(", "))
                + (known.size() > 12 ? " and more" : "");
    }
}
