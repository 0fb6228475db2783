package io.akelab.lab.sim;

import io.akelab.crypto.Rat;
import io.akelab.runtime.config.Cell;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Who knows which key, by the standards' rules on symbols. It shares nothing with the audit or the nodes. */
final class KnowledgeModel {
    /** A key is known to whoever has one of its holders, or knows its parent. */
    private record Symbol(Symbol parent, Set<String> holders) {
        static Symbol of(Symbol parent, String... holders) {
            return new Symbol(parent, new HashSet<>(List.of(holders)));
        }

        boolean knownTo(Set<String> compromised) {
            return !Collections.disjoint(holders, compromised) || (parent != null && parent.knownTo(compromised));
        }
    }

    final List<String> keyNames = new ArrayList<>(List.of("supi"));

    private final List<Symbol> chain = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    /** K_SEAF is of use only with the SUPI. */
    private final Set<String> seeTheSupi = new HashSet<>(Set.of("supi"));

    private boolean supiIsPublic;
    private Symbol anchor;

    /** The native K_AMF that the UE and an AMF keep while the UE is in an older system. */
    private Symbol keptAnchor;

    private String keptAt;
    private boolean anchorIsMapped;
    private Symbol unusedNh;
    private Cell cell;

    void authenticate(Cell at) {
        supiIsPublic |= cell == null && at.rat() != Rat.NR;
        anchorIsMapped = false;
        cell = at;
        switch (at.rat()) {
            case NR -> {
                number("ck_ik");
                String kSeaf = "k_seaf#" + number("k_seaf");
                keyNames.add(kSeaf);
                newAnchor(at, null, "arpf", "ausf", "n12", "n13", at.amf());
                anchor.holders.add(kSeaf + " with the SUPI");
            }
            case LTE -> {
                number("ck_ik");
                newAnchor(at, null, "arpf", "s6a", at.amf());
            }
            case UMTS -> newAnchor(at, null, "arpf", "gr", at.amf());
        }
        newCellKey(at, anchor, coreLink(at));
    }

    /** In UMTS each connection has an authentication. */
    void reconnect() {
        if (cell.rat() == Rat.UMTS) {
            authenticate(cell);
        } else {
            newCellKey(cell, anchor, coreLink(cell));
        }
    }

    void spendNh() {
        unusedNh = null;
    }

    void direct(Cell target) {
        newCellKey(
                target,
                unusedNh == null ? chain.get(chain.size() - 1) : unusedNh,
                cell.name(),
                target.rat() == Rat.NR ? "xn" : "x2");
        unusedNh = Symbol.of(anchor, target.name(), coreLink(target));
    }

    /** On the way down the source maps the key, and on the way up the target. */
    void throughCore(Cell target, boolean rekey) {
        if (cell.rat() == Rat.NR && target.rat() == Rat.LTE && !anchorIsMapped) {
            keptAnchor = anchor;
            keptAt = cell.amf();
        }
        anchorIsMapped |= cell.rat() != target.rat();
        if (rekey || target.rat().compareTo(cell.rat()) > 0) {
            newAnchor(target, anchor, cell.amf());
        }
        if (!target.amf().equals(cell.amf())) {
            List<String> receivers = List.of(target.amf(), linkBetweenCores(cell.rat(), target.rat()));
            anchor.holders.addAll(receivers);
            seeTheSupi.addAll(receivers);
        }
        if (target.rat().compareTo(cell.rat()) < 0) {
            newAnchor(target, anchor, target.amf());
        }
        newCellKey(target, anchor, coreLink(target));
        if (target.rat() == Rat.NR && keptAnchor != null) {
            reactivateNativeContext();
        }
    }

    private void reactivateNativeContext() {
        anchor = keptAnchor;
        keptAnchor = null;
        anchorIsMapped = false;
        if (!keptAt.equals(cell.amf())) {
            anchor.holders.addAll(List.of(cell.amf(), "n14"));
            seeTheSupi.add("n14");
        }
        newCellKey(cell, anchor, coreLink(cell));
    }

    /** A first registration is announced to every other core, over the links between them. */
    void announceTo(Collection<String> parties) {
        seeTheSupi.addAll(parties);
    }

    List<Boolean> exposed(Set<String> compromised) {
        Set<String> all = new HashSet<>(compromised);
        if (supiIsPublic || !Collections.disjoint(compromised, seeTheSupi)) {
            compromised.forEach(name -> all.add(name + " with the SUPI"));
        }
        return chain.stream().map(key -> key.knownTo(all)).toList();
    }

    private void newAnchor(Cell at, Symbol parent, String... holders) {
        seeTheSupi.addAll(List.of(holders));
        anchor = named(Symbol.of(parent, holders), at.rat().anchorName());
    }

    /** An RNC gets the anchor itself. */
    private void newCellKey(Cell at, Symbol parent, String... holders) {
        Symbol key = at.rat() == Rat.UMTS
                ? anchor
                : named(Symbol.of(parent), at.rat().cellKeyName());
        key.holders.add(at.name());
        key.holders.addAll(List.of(holders));
        chain.add(key);
        unusedNh = null;
        cell = at;
    }

    private Symbol named(Symbol key, String kind) {
        String name = kind + "#" + number(kind);
        key.holders.add(name);
        keyNames.add(name);
        return key;
    }

    private int number(String kind) {
        return numbers.merge(kind, 1, Integer::sum);
    }

    private static String coreLink(Cell at) {
        return List.of("n2", "s1", "iu").get(at.rat().ordinal());
    }

    private static String linkBetweenCores(Rat one, Rat other) {
        if (one == other) {
            return one == Rat.NR ? "n14" : "s10";
        }
        return one == Rat.NR || other == Rat.NR ? "n26" : "s3";
    }
}
