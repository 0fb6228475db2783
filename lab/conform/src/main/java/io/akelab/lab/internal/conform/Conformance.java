package io.akelab.lab.internal.conform;

import io.akelab.crypto.Key;
import io.akelab.lab.client.LabException;
import io.akelab.lab.files.InputException;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.Topology;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the security-assurance cases on the nodes of a lab description. A pass is no certification. */
public final class Conformance {
    /** What every report says of itself. */
    public static final String NOTICE =
            "This is no certification: it is the lab's own reading of these cases, run on the lab's own nodes.";

    /** The same, for a lab whose core is somebody else's. */
    public static final String OUTSIDE_NOTICE =
            "This is no certification: it is the lab's own reading of these cases. Those of TS 33.512 ran on an outside AMF, and judge only what shows on N2.";

    private static final Logger LOG = LoggerFactory.getLogger(Conformance.class);

    private final LabSpec lab;
    private final Topology topology;

    /** The outside AMFs that a case has needed so far. All cases share one connection to each. */
    private final Map<String, OutsideAmf> outside = new HashMap<>();

    private Conformance(LabSpec lab) {
        this.lab = lab;
        topology = Topology.of(lab);
    }

    /**
     * Runs the cases, in the order of their clauses.
     *
     * @param only ids, clauses or specifications, such as {@code TC_NAS_REPLAY_AMF} or {@code 33.511}; empty for all
     * @throws InputException if one of them names no case
     */
    public static List<Result> run(LabSpec lab, List<String> only) {
        List<Case> all = Catalogue.all();
        for (String name : only) {
            if (all.stream().noneMatch(each -> each.isNamedBy(name))) {
                throw new InputException(
                        Names.unknown("case", name, all.stream().map(Case::id).toList()));
            }
        }
        Subscriptions.homeKeys(lab);
        Conformance run = new Conformance(lab);
        try {
            return all.stream()
                    .filter(each -> only.isEmpty() || only.stream().anyMatch(each::isNamedBy))
                    .map(run::judge)
                    .toList();
        } finally {
            run.outside.values().forEach(OutsideAmf::close);
        }
    }

    /** A case passes only if it does on each group of nodes. A violation outranks an unknown outcome. */
    private Result judge(Case which) {
        List<Result> results =
                groups(which.role()).stream().map(nodes -> judge(which, nodes)).toList();
        List<Result> failed = results.stream()
                .filter(result -> result.verdict() == Verdict.FAIL)
                .toList();
        List<Result> deciding = failed.isEmpty() ? results : failed;
        Result first = deciding.stream().filter(Result::judged).findFirst().orElse(deciding.get(0));
        List<String> nodes =
                deciding.stream().flatMap(result -> result.nodes().stream()).toList();
        String reason = results.size() > 1 && first.verdict() != Verdict.NOT_APPLICABLE
                ? first.nodes().get(0) + ": " + first.reason()
                : first.reason();
        return new Result(
                first.id(),
                first.clause(),
                first.title(),
                first.verdict(),
                first.judged(),
                reason,
                nodes,
                first.keys());
    }

    private Result judge(Case which, List<String> nodes) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        Map<String, Key> keys = new LinkedHashMap<>();
        Finding finding;
        try {
            return new Result(
                    which.id(),
                    which.clause(),
                    which.title(),
                    Verdict.PASS,
                    true,
                    check(which, nodes, keys),
                    nodes,
                    keys);
        } catch (Finding found) {
            finding = found;
        } catch (CancellationException | LabException | SpecException fatal) {
            throw fatal;
        } catch (RuntimeException e) {
            LOG.debug("{} could not be staged", which.id(), e);
            finding = Finding.unknown(e.toString());
        }
        return new Result(
                which.id(),
                which.clause(),
                which.title(),
                finding.verdict,
                finding.judged,
                String.valueOf(finding.getMessage()),
                nodes,
                keys);
    }

    private String check(Case which, List<String> nodes, Map<String, Key> keys) {
        if (topology.n2().hasOutsideCore() && which.role() != Role.GNB) {
            return OutsideCases.run(
                    which, () -> outside.computeIfAbsent(nodes.get(0), amf -> new OutsideAmf(lab, amf)));
        }
        try (CaseLab caseLab = new CaseLab(lab, cellOf(which.role(), nodes), keys)) {
            return which.check().run(caseLab);
        }
    }

    /** Nodes that are configured alike behave alike, so one of them stands for all. Only cells can differ. */
    private List<List<String>> groups(Role role) {
        if (role == Role.AMF && topology.n2().hasOutsideCore()) {
            return topology.n2().connect().keySet().stream().map(List::of).toList();
        }
        List<String> nodes = topology.names(role);
        if (role != Role.GNB || nodes.isEmpty()) {
            return List.of(nodes);
        }
        Function<String, Object> settings = cell -> List.of(topology.algorithms(cell), topology.behaviourOf(cell));
        return List.copyOf(nodes.stream()
                .collect(Collectors.groupingBy(settings, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private CellSpec cellOf(Role role, List<String> nodes) {
        if (nodes.isEmpty()) {
            throw Finding.lacks(role == Role.GNB ? "NR cell" : "AMF, as it has no NR cell");
        }
        CellSpec.Builder spec = CellSpec.newBuilder().setPci(1);
        if (role == Role.GNB) {
            Cell cell = topology.cell(nodes.get(0));
            spec.setPci(cell.pci())
                    .setArfcn(cell.arfcn())
                    .setBehaviour(topology.behaviourOf(cell.name()))
                    .setSecurity(topology.algorithms(cell.name()).describe());
        }
        return spec.build();
    }
}
