package io.akelab.inspect.internal.check;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.LadderRow;
import io.akelab.inspect.internal.report.Severity;
import io.akelab.inspect.internal.report.UeReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The UEs of a capture. Those that turn out to be one subscriber are merged. */
public final class UeDirectory {
    private static final int RECENT = 256;

    /** Without keys, each new 5G-GUTI that is ciphered makes another UE. Beyond this many, the oldest are merged. */
    private static final int MAX_STRANGERS = 50_000;

    private final Set<Ue> strangers = new LinkedHashSet<>();
    private @Nullable Ue several;
    private final Set<Ue> ues = new LinkedHashSet<>();
    private final Map<Supi, Ue> bySupi = new HashMap<>();
    private final Set<UeState> recent = new LinkedHashSet<>();

    /** The state of a UE of which nothing is known yet. */
    public UeState stranger(long frame) {
        Ue ue = new Ue(frame);
        ues.add(ue);
        strangers.add(ue);
        if (strangers.size() > MAX_STRANGERS) {
            retire(strangers.iterator().next());
        }
        return new UeState(ue);
    }

    /** Gives its SUPI to a UE that has none. */
    public void identify(UeState state, Supi supi) {
        if (state.report().several) {
            state.belongTo(stranger(state.report().firstFrame).ue());
        }
        if (state.report().supi == null) {
            strangers.remove(state.ue());
            state.report().supi = supi;
            Ue known = bySupi.putIfAbsent(supi, state.ue());
            if (known != null) {
                merge(state.ue(), known.root());
            }
        }
    }

    public boolean knows(Supi supi) {
        return bySupi.containsKey(supi);
    }

    /** Records that the UE of one state has proved to be that of another. */
    public void merge(UeState from, UeState into) {
        if (from.report().supi == null && !from.report().several) {
            merge(from.ue(), into.ue());
        }
    }

    /** Notes that a UE with keys has been active. */
    public void touch(UeState state) {
        recent.remove(state);
        recent.add(state);
        if (recent.size() > RECENT) {
            recent.remove(recent.iterator().next());
        }
    }

    /** Looks among the subscriber's last state and those of the recently active UEs for one that the test accepts. */
    public @Nullable UeState find(UeState unplaced, Predicate<UeState> test) {
        return Stream.concat(Stream.ofNullable(unplaced.ue().latest), recent.stream())
                .filter(test)
                .findFirst()
                .orElse(null);
    }

    /** Every UE, by its first frame. Call it once, at the end of the capture. */
    public List<UeReport> finish(LongPredicate lostUnnoticedAt) {
        List<UeReport> reports = new ArrayList<>();
        for (Ue ue : ues) {
            UeReport report = requireNonNull(ue.report);
            for (Finding refusal : ue.refusals) {
                report.add(
                        refusal.frame() < ue.lastAccepted
                                ? refusal.as(Severity.WARNING, "The UE authenticated later.")
                                : refusal);
            }
            ue.wrongKeys.forEach(
                    (key, finding) -> report.add(lostUnnoticedAt.test(key.frame) ? withdraw(report, key) : finding));
            reports.add(report);
        }
        reports.sort(Comparator.comparingLong(report -> report.firstFrame));
        return reports;
    }

    private static Finding withdraw(UeReport report, KeyOnN2 key) {
        key.withdrawExpected();
        report.ladder.replaceAll(row -> row.frame() != key.frame
                ? row
                : new LadderRow(
                        row.frame(),
                        row.micros(),
                        row.link(),
                        row.uplink(),
                        row.bytes(),
                        row.message(),
                        row.detail().replace("WRONG", "unchecked")));
        return NasCheck.afterLoss(key.frame, "An NH");
    }

    /** One that has been authenticated stays a UE of its own. */
    private void retire(Ue oldest) {
        strangers.remove(oldest);
        UeReport report = requireNonNull(oldest.report);
        if (report.authentications.isEmpty()) {
            report.several = true;
            several = several == null ? oldest : several;
            merge(oldest, several);
        }
    }

    private void merge(Ue from, Ue into) {
        if (from != into) {
            requireNonNull(into.report).absorb(requireNonNull(from.report));
            into.wrongKeys.putAll(from.wrongKeys);
            into.refusals.addAll(from.refusals);
            into.lastAccepted = Math.max(into.lastAccepted, from.lastAccepted);
            from.report = null;
            from.mergedInto = into;
            ues.remove(from);
            strangers.remove(from);
        }
    }
}
