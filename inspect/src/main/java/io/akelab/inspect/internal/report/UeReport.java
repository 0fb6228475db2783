package io.akelab.inspect.internal.report;

import io.akelab.crypto.Suci;
import io.akelab.crypto.Supi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the capture shows of one UE. It is filled in as the capture goes on. */
public final class UeReport {
    public long firstFrame;
    public @Nullable Supi supi;
    /** Its first SUCI. */
    public @Nullable Suci suci;

    public final List<Authentication> authentications = new ArrayList<>(0);
    public final List<KeyOnN2> keys = new ArrayList<>(0);
    public final List<Finding> findings = new ArrayList<>(0);
    /** Those that start in its ladder. */
    public final List<Procedure> procedures = new ArrayList<>(0);
    /** Its first messages; see {@link #messages}. */
    public final List<LadderRow> ladder = new ArrayList<>(0);
    /** How many NGAP messages it has, which in a large capture is more than the ladder keeps. */
    public long messages;

    /** Whether it stands for many UEs, none of which is identified. */
    public boolean several;

    public long nasProtected;
    public long nasVerified;
    public long nasFailed;

    /** Its keys by the ordinal of their verdict, once it is complete. A report asks often, and a UE may have thousands. */
    private long @Nullable [] keyVerdicts;

    public UeReport(long firstFrame) {
        this.firstFrame = firstFrame;
    }

    public void add(Finding finding) {
        finding.addTo(findings);
    }

    /** Takes over the records of a UE that has turned out to be this one. */
    public void absorb(UeReport other) {
        firstFrame = Math.min(firstFrame, other.firstFrame);
        supi = supi == null ? other.supi : supi;
        suci = suci == null ? other.suci : suci;
        authentications.addAll(other.authentications);
        keys.addAll(other.keys);
        other.findings.forEach(this::add);
        procedures.addAll(other.procedures);
        ladder.addAll(other.ladder);
        messages += other.messages;
        nasProtected += other.nasProtected;
        nasVerified += other.nasVerified;
        nasFailed += other.nasFailed;
    }

    /** Puts every record in the order of the capture. No key is added or checked after this. */
    public void sort() {
        authentications.sort(Comparator.comparingLong(each -> each.frame));
        keys.sort(Comparator.comparingLong(each -> each.frame));
        findings.sort(Comparator.comparingLong(Finding::frame));
        procedures.sort(Comparator.comparingLong(each -> each.frame));
        ladder.sort(Comparator.comparingLong(LadderRow::frame));
        keyVerdicts = countKeys();
    }

    /** How many of its checks had this result: each AUTN, response, AUTS, NAS MAC, K_gNB and NH is one. */
    public long checks(Verdict verdict) {
        long count = switch (verdict) {
            case PASSED -> nasVerified;
            case FAILED -> nasFailed;
            case UNCHECKED -> nasProtected - nasVerified - nasFailed;
        };
        for (Authentication each : authentications) {
            count += each.autnCheck == verdict ? 1 : 0;
            count += each.response != null && each.responseCheck == verdict ? 1 : 0;
            count += each.auts != null && each.autsCheck == verdict ? 1 : 0;
        }
        return count + (keyVerdicts == null ? countKeys() : keyVerdicts)[verdict.ordinal()];
    }

    private long[] countKeys() {
        long[] counts = new long[Verdict.values().length];
        keys.forEach(key -> counts[key.verdict().ordinal()]++);
        return counts;
    }

    public boolean ok() {
        return checks(Verdict.FAILED) == 0 && findings.stream().noneMatch(each -> each.severity() == Severity.FAILURE);
    }
}
