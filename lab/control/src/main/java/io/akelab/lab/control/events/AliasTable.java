package io.akelab.lab.control.events;

import io.akelab.runtime.node.Aliases;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins the identifiers that events name together, until one of them is a SUPI. */
final class AliasTable {
    /** Aliases known to be one UE's: a set of a union-find forest. */
    private static final class Group {
        @Nullable
        Group parent;

        String supi = "";

        Group root() {
            Group root = this;
            while (root.parent != null) {
                root = root.parent;
            }
            return root;
        }
    }

    private final Map<String, Group> groups;

    AliasTable(int capacity) {
        groups = new Recent<>(capacity);
    }

    void learn(List<String> aliases) {
        Group joined = new Group();
        for (String alias : aliases) {
            if (Aliases.isSupi(alias)) {
                joined.supi = alias;
            }
        }
        for (String alias : aliases) {
            if (!Aliases.isSupi(alias)) {
                joined = join(joined, groups.get(alias));
                groups.put(alias, joined);
            }
        }
    }

    /** Two groups with different SUPIs stay apart: the identifier has passed to another UE. */
    private static Group join(Group joined, @Nullable Group known) {
        Group other = known == null ? joined : known.root();
        if (other.equals(joined)) {
            return joined;
        }
        if (other.supi.isEmpty()) {
            other.supi = joined.supi;
        } else if (!joined.supi.isEmpty() && !joined.supi.equals(other.supi)) {
            return joined;
        }
        joined.parent = other;
        return other;
    }

    /** Empty while no chain of events leads to one. */
    String supi(List<String> aliases) {
        String supi = "";
        for (String alias : aliases) {
            if (Aliases.isSupi(alias)) {
                return alias;
            }
            Group group = groups.get(alias);
            if (supi.isEmpty() && group != null) {
                supi = group.root().supi;
            }
        }
        return supi;
    }

    /** These SUPIs, and every alias that is known to lead to one of them. */
    Set<String> of(Set<String> supis) {
        Set<String> found = new HashSet<>(supis);
        groups.forEach((alias, group) -> {
            if (supis.contains(group.root().supi)) {
                found.add(alias);
            }
        });
        return found;
    }
}
