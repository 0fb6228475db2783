package io.akelab.inspect.internal.exposure;

import io.akelab.crypto.Key;
import io.akelab.inspect.internal.report.AnchorKey;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.Link;
import io.akelab.inspect.internal.report.Node;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.ngap.NgapType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The exposure of one UE's keys. N2 shows who was given each K_gNB and NH, and where the UE went. What a gNB derived
 * from them it does not show, so a key is safe only if it is so whichever way the gNB went about it.
 */
public final class UeAudit {
    private record Answer(Exposure exposure, String reason) {
        static final Answer SAFE = new Answer(Exposure.SAFE, "");

        static Answer exposed(String reason) {
            return new Answer(Exposure.EXPOSED, reason);
        }

        static Answer unknown(String reason) {
            return new Answer(Exposure.UNKNOWN, reason);
        }
    }

    private final Compromises compromises;
    private final List<AuditedKey> core = new ArrayList<>();
    private final List<AuditedKey> chain = new ArrayList<>();
    /** The values that an attacker has read, by the frame in which each crossed N2. */
    private final Map<Key, Long> read = new HashMap<>();

    private @Nullable Node serving;
    /** The NH that the serving gNB holds and has not used, or null. */
    private @Nullable Answer unusedNh;

    public UeAudit(UeReport ue, Compromises compromises) {
        this.compromises = compromises;
        if (ue.several) {
            return;
        }
        ue.keys.stream()
                .filter(key -> intercepted(key) != null)
                .forEach(key -> read.putIfAbsent(key.onWire, key.frame));
        ue.keys.stream()
                .map(key -> key.anchor)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(this::addAnchor);
        ue.keys.forEach(this::follow);
    }

    /** Each K_AMF from which a key on N2 comes, oldest first. */
    public List<AuditedKey> core() {
        return core;
    }

    /** The cell keys that the UE has used, oldest first. */
    public List<AuditedKey> chain() {
        return chain;
    }

    private void addAnchor(AnchorKey anchor) {
        Answer answer = anchor(anchor);
        add(
                core,
                "k_amf#",
                anchor.frame,
                anchor.holders.get(0),
                anchor.parent != null ? "horizontal" : anchor.confirmed ? "initial" : "unknown",
                answer);
    }

    private void follow(KeyOnN2 key) {
        Node gnb = key.link.gnb();
        if (key.message == NgapType.PATH_SWITCH_REQUEST_ACKNOWLEDGE) {
            boolean followed = serving != null && key.source == serving && !key.afterLoss;
            add(
                    chain,
                    "k_gnb#",
                    key.frame,
                    gnb,
                    !followed ? "unknown" : unusedNh == null ? "horizontal" : "vertical",
                    overXn(key, followed));
            unusedNh = delivered(key);
            serving = gnb;
        } else if (key.arrived) {
            String origin = key.isNh()
                    ? "vertical"
                    : key.message == NgapType.INITIAL_CONTEXT_SETUP_REQUEST ? "initial" : "rekeyed";
            add(chain, "k_gnb#", key.frame, gnb, origin, delivered(key));
            unusedNh = null;
            serving = gnb;
        } else if (key.message != NgapType.HANDOVER_REQUEST) {
            // A suspended or resumed connection has keys that N2 does not show.
            serving = null;
        }
    }

    /** The key that a source gNB derived for a target, which N2 never carries. */
    private Answer overXn(KeyOnN2 key, boolean followed) {
        Node target = key.link.gnb();
        Node source = key.source;
        if (compromises.has(target)) {
            return Answer.exposed("held by " + target.name());
        }
        if (source != null && compromises.has(source)) {
            return Answer.exposed("derived by " + source.name());
        }
        if (compromises.hasXn(source, target)) {
            return Answer.exposed("sent to " + target.name() + " over Xn");
        }
        if (!followed || source == null) {
            return Answer.unknown("the capture may lack the key before it");
        }
        AuditedKey last = chain.get(chain.size() - 1);
        if (unusedNh != null && unusedNh.exposure() != last.exposure()) {
            return Answer.unknown(
                    "it is " + unusedNh.exposure().name().toLowerCase(Locale.ROOT) + " if " + source.name()
                            + " derived it from its NH as the standard says, and N2 does not show whether it did");
        }
        String parents = last.name() + (unusedNh == null ? "" : " or the NH that " + source.name() + " held");
        return last.exposure() == Exposure.SAFE
                ? Answer.SAFE
                : new Answer(last.exposure(), "from " + parents + ", with the cell's public PCI and ARFCN");
    }

    /** A key that an AMF sent. */
    private Answer delivered(KeyOnN2 key) {
        String how = intercepted(key);
        Long sameValue = read.get(key.onWire);
        Answer parent = key.anchor == null ? Answer.unknown("its K_AMF is not known") : anchor(key.anchor);
        if (how != null) {
            return Answer.exposed(how);
        }
        if (sameValue != null) {
            return Answer.exposed("the same value was read in frame " + sameValue);
        }
        if (parent.exposure() == Exposure.EXPOSED) {
            return Answer.exposed("from K_AMF, " + parent.reason());
        }
        if (key.verdict() != Verdict.PASSED) {
            return Answer.unknown("it is not confirmed to come from K_AMF");
        }
        return key.repeats ? Answer.unknown("the same value crosses N2 more than once") : parent;
    }

    private @Nullable String intercepted(KeyOnN2 key) {
        Link link = key.link;
        return compromises.has(link.gnb()) || compromises.has(link.amf()) || compromises.hasN2(link)
                ? "read in " + key.message.title() + " from " + link.amf().name() + " to "
                        + link.gnb().name() + ", frame " + key.frame
                : null;
    }

    private Answer anchor(AnchorKey anchor) {
        for (AnchorKey each = anchor; each != null; each = each.parent) {
            for (Node holder : each.holders) {
                if (compromises.has(holder)) {
                    return Answer.exposed((each == anchor ? "held by " : "derived from one held by ") + holder.name());
                }
            }
        }
        if (!compromises.beyond().isEmpty()) {
            return Answer.unknown("N2 does not show what " + String.join(" or ", compromises.beyond()) + " knows");
        }
        return anchor.confirmed ? Answer.SAFE : Answer.unknown("it could not be recomputed");
    }

    private static void add(List<AuditedKey> keys, String kind, long frame, Node node, String origin, Answer answer) {
        boolean afterExposed = !keys.isEmpty() && keys.get(keys.size() - 1).exposure() == Exposure.EXPOSED;
        keys.add(new AuditedKey(
                kind + (keys.size() + 1),
                frame,
                node.name(),
                origin,
                answer.exposure(),
                answer.reason(),
                afterExposed && answer.exposure() == Exposure.SAFE));
    }
}
