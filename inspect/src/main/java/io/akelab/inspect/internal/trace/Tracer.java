package io.akelab.inspect.internal.trace;

import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.capture.CaptureSummary;
import io.akelab.inspect.internal.capture.CapturedMessage;
import io.akelab.inspect.internal.capture.DecipheredCopy;
import io.akelab.inspect.internal.check.AuthenticationCheck;
import io.akelab.inspect.internal.check.Observation;
import io.akelab.inspect.internal.check.ReuseCheck;
import io.akelab.inspect.internal.check.UeDirectory;
import io.akelab.inspect.internal.check.UeState;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.CostTable;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.LadderRow;
import io.akelab.inspect.internal.report.Procedure;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.wire.WireException;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes a capture's NGAP messages in order, and makes its report. */
public final class Tracer {
    /** The ladders of a capture keep this many messages in all. */
    private static final int LADDER_ROWS = 100_000;
    /** While one UE is asked for, another keeps this many until it is known not to be that one. */
    private static final int UNDECIDED_ROWS = 8;

    private final Keyring keyring;
    private final CaptureSummary summary;
    private final @Nullable Predicate<UeReport> wanted;
    private final UeDirectory directory = new UeDirectory();
    private final CostTable costs = new CostTable();
    private final Topology topology = new Topology();
    private final Connections connections = new Connections(directory);
    private final Identities identities;
    private final AuthenticationCheck authentications;
    private final NasTrace nas;
    private final KeyTrace keys;
    private final List<Finding> findings = new ArrayList<>();
    private long unreadable;
    private long firstNanos;
    private int rows;

    /** With {@code wanted}, the report has only those UEs. */
    public Tracer(
            Keyring keyring,
            CaptureSummary summary,
            @Nullable DecipheredCopy copy,
            @Nullable Predicate<UeReport> wanted) {
        this.keyring = keyring;
        this.summary = summary;
        this.wanted = wanted;
        this.identities = new Identities(keyring, directory);
        this.authentications = new AuthenticationCheck(keyring, directory);
        this.nas = new NasTrace(directory, identities, authentications, copy);
        this.keys = new KeyTrace(directory, connections, nas);
    }

    public void take(CapturedMessage captured) {
        firstNanos = captured.isFirst() ? captured.nanos() : firstNanos;
        try {
            NgapMessage message = captured.decode();
            N2 n2 = topology.of(captured, message);
            if (n2 != null) {
                take(captured, message, n2);
            }
        } catch (WireException e) {
            unreadable++;
            NasTrace.malformed(captured.frame(), e).addTo(findings);
        }
    }

    public Report finish() {
        authentications.finish();
        List<UeReport> ues = directory.finish(summary::lostUnnoticedAt);
        List<String> notes = summary.notes();
        if (ues.stream().anyMatch(ue -> ue.several)) {
            notes.add("The capture has so many UEs of unknown identity that the earlier ones are reported as one.");
        }
        ues.forEach(UeReport::sort);
        ReuseCheck.run(ues);
        reportAbsentSupi(ues);
        ues.forEach(ue -> ue.findings.sort(Comparator.comparingLong(Finding::frame)));
        return new Report(
                summary.frames(),
                summary.messages(),
                summary.retransmitted(),
                notes,
                topology.links(),
                wanted == null ? ues : ues.stream().filter(wanted).toList(),
                findings,
                costs.costs());
    }

    private void take(CapturedMessage captured, NgapMessage message, N2 n2) {
        NgapType type = message.type();
        boolean uplink = (type != null && type.sender() != NgapType.Sender.EITHER)
                ? type.sender() == NgapType.Sender.RAN
                : captured.side() != n2.amfSide;
        if (message.procedureCode() == NgapType.NG_SETUP_REQUEST.procedureCode()) {
            topology.setUp(n2, costs, captured, message);
        }
        Connection connection = connections.of(n2, message, captured.ids(), captured.frame());
        if (connection == null) {
            withoutConnection(captured, message, n2, uplink);
            return;
        }
        try {
            if (uplink && !connection.located) {
                connection.locate(message);
            }
        } catch (WireException e) {
            connection.state.report().add(NasTrace.malformed(captured.frame(), e));
        }
        Procedure started = null;
        boolean forLadder = wanted != null || rows < LADDER_ROWS;
        Observation seen = new Observation(
                captured.frame(),
                n2.link,
                uplink,
                connection.non3gpp,
                connection.networks,
                captured.losses() + unreadable,
                forLadder);
        try {
            keys.move(connection, message);
            NasType nasType = takeNas(connection, seen, captured, message);
            keys.check(connection, seen, message);
            reportCause(connection, seen, message);
            started = Procedures.account(costs, connection, captured, message, nasType);
        } catch (WireException e) {
            unreadable++;
            seen.say("malformed");
            connection.state.report().add(NasTrace.malformed(captured.frame(), e));
        }
        UeReport ue = connection.state.report();
        if (addRow(ue, captured, message, n2, uplink, seen.detail()) && started != null) {
            ue.procedures.add(started);
        }
    }

    private @Nullable NasType takeNas(
            Connection connection, Observation seen, CapturedMessage captured, NgapMessage message) {
        NasType first = null;
        // This message hands back a downlink PDU that has been checked already.
        for (byte[] pdu :
                message.type() == NgapType.NAS_NON_DELIVERY_INDICATION ? List.<byte[]>of() : message.nasPdus()) {
            try {
                NasType type = nas.take(connection, seen, captured, message, pdu);
                first = first == null || (type != null && !type.isSessionManagement()) ? type : first;
            } catch (WireException e) {
                connection.state.report().add(NasTrace.malformed(captured.frame(), e));
            }
        }
        return first;
    }

    private void withoutConnection(CapturedMessage captured, NgapMessage message, N2 n2, boolean uplink) {
        if (message.type() == NgapType.PAGING) {
            Struct identity = message.get(Ies.UE_PAGING_IDENTITY).find(UeTypes.FIVE_G_S_TMSI);
            UeState paged = identity == null ? null : identities.holder(NgapValues.sTmsi(identity));
            if (paged != null) {
                addRow(paged.report(), captured, message, n2, uplink, "");
            }
        } else if (isRefusal(message)) {
            refusal(captured.frame(), message, uplink).addTo(findings);
        }
    }

    private static void reportCause(Connection connection, Observation seen, NgapMessage message) {
        String cause = cause(message);
        if (!cause.isEmpty()) {
            seen.say(cause);
        }
        if (isRefusal(message)) {
            connection.state.report().add(refusal(seen.frame, message, seen.uplink));
        }
    }

    private static boolean isRefusal(NgapMessage message) {
        return message.kind() == NgapType.Kind.UNSUCCESSFUL || message.type() == NgapType.ERROR_INDICATION;
    }

    private static Finding refusal(long frame, NgapMessage message, boolean uplink) {
        String cause = cause(message);
        return Finding.warning(
                frame,
                uplink ? Cause.GNB_REFUSED : Cause.AMF_REFUSED,
                Side.UNKNOWN,
                "The " + (uplink ? "gNB" : "AMF") + " sent " + message.title()
                        + (cause.isEmpty() ? "." : " with the cause " + cause + "."),
                "");
    }

    private static String cause(NgapMessage message) {
        Component<?> cause = message.find(Ies.CAUSE);
        return cause != null && cause.value() instanceof String name ? name : "";
    }

    /** Returns whether the ladder has kept the message. */
    private boolean addRow(
            UeReport ue, CapturedMessage captured, NgapMessage message, N2 n2, boolean uplink, String detail) {
        ue.messages++;
        boolean counted = wanted == null || wanted.test(ue);
        if (counted ? rows < LADDER_ROWS : ue.supi == null && ue.ladder.size() < UNDECIDED_ROWS) {
            rows += counted ? 1 : 0;
            ue.ladder.add(new LadderRow(
                    captured.frame(),
                    (captured.nanos() - firstNanos) / 1000,
                    n2.link,
                    uplink,
                    captured.octets().length,
                    message.title(),
                    detail));
            return true;
        }
        if (!counted && ue.supi != null) {
            ue.ladder.clear();
            ue.procedures.clear();
        }
        return false;
    }

    /** Says so if the SUPI that the user named is nowhere in the capture, but its keys fit another's. */
    private void reportAbsentSupi(List<UeReport> ues) {
        Supi named = keyring.named();
        if (named == null || !keyring.expectsNamed() || directory.knows(named)) {
            return;
        }
        for (UeReport ue : ues) {
            boolean told = ue.findings.stream().anyMatch(finding -> finding.cause() == Cause.WRONG_SUPI);
            if (ue.supi != null && !told && ue.checks(Verdict.PASSED) > 0) {
                ue.add(Finding.warning(
                        ue.firstFrame,
                        Cause.WRONG_SUPI,
                        Side.INPUT,
                        "The given SUPI " + named + " is not in the capture. Its keys fit this UE, which is " + ue.supi
                                + " and was checked as that.",
                        "Give the SUPI " + ue.supi + "."));
            }
        }
    }
}
