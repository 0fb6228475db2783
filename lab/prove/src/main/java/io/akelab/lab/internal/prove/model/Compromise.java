package io.akelab.lab.internal.prove.model;

import io.akelab.lab.files.YamlValue;
import io.akelab.proto.control.AuditRequest;
import io.akelab.runtime.config.Names;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the attacker has, in the audit's names. The prover and the audit are both given this one description.
 *
 * @param links those that the attacker reads
 * @param writes the links that it reads and also writes
 */
public record Compromise(List<String> nodes, List<String> links, List<String> writes, List<String> keys) {
    static Compromise read(YamlValue value) {
        value.fields("field", List.of("nodes", "links", "writes", "keys"));
        String link = "[a-z][a-z0-9]*(-[a-z][a-z0-9]*)?";
        return new Compromise(
                names(value.at("nodes"), "[a-z][a-z0-9-]*", "a node such as gnb1"),
                names(value.at("links"), link, "a link such as n2 or gnb1-amf1"),
                names(value.at("writes"), link, "a link such as n2 or gnb1-amf1"),
                names(value.at("keys"), "supi|[a-z][a-z_]*#[0-9]+", "supi, or a key such as k_gnb#2"));
    }

    private static List<String> names(YamlValue list, String form, String wanted) {
        for (YamlValue item : list.items()) {
            if (!item.text().matches(form)) {
                throw item.error("expected " + wanted + ", found " + Names.quote(item.text()));
            }
        }
        return list.items().stream().map(YamlValue::text).toList();
    }

    Compromise and(Compromise more) {
        return new Compromise(
                join(nodes, more.nodes), join(links, more.links), join(writes, more.writes), join(keys, more.keys));
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    /** The audit only listens, so it reads the links that the prover's attacker may also write. */
    public AuditRequest forAudit(String ue) {
        return AuditRequest.newBuilder()
                .setUe(ue)
                .addAllNodes(nodes)
                .addAllLinks(join(links, writes))
                .addAllKeys(keys)
                .build();
    }

    /** A switch for each node, by which a model can leave out that node's honest process. */
    Set<String> switches() {
        return nodes.stream().map(node -> "NODE_" + identifier(node)).collect(Collectors.toSet());
    }

    /** The definition of a ProVerif process, from the parts that {@code shared/links.pvl} has. */
    String asProcess() {
        return Stream.of(
                        nodes.stream().map(node -> "Node(" + identifier(node) + ")"),
                        join(links, writes).stream().map(link -> onLink("Read", link)),
                        writes.stream().map(link -> onLink("Write", link)),
                        keys.stream().map(key -> "Key(the_" + identifier(key) + ")"),
                        Stream.of("0"))
                .flatMap(parts -> parts)
                .collect(Collectors.joining(" | ", "let Compromise = ", "."));
    }

    private static String identifier(String name) {
        return name.replaceAll("[#-]", "_");
    }

    private static String onLink(String action, String link) {
        return action + (link.contains("-") ? "Between(" + link.replace("-", ", ") : "(" + link) + ")";
    }
}
