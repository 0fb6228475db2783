package io.akelab.runtime.internal.metrics;

import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Role;
import io.akelab.spi.Declaration;
import io.akelab.spi.internal.Catalogue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The values that the metrics' labels can take, so that each series can start at zero. A new procedure, kind or topic
 * belongs here. Messages, links and the causes that the protos name are derived, and need no entry.
 */
public final class MetricLabels {
    /** The topics of notes. */
    public static final List<String> TOPICS = words("""
            access_refused call_refused capability_mismatch challenge_refused
            congestion data_discarded emergency_attach fallback
            forced_rekey forged home_control implicit_deregistration integrity_failure internal_error link_closed
            link_down message_discarded nas_superseded native_context_lost ngksi_collision nh_spent node_stopped
            paged peer_remark
            prepared_reestablishment radio_failure replay_discarded resynchronisation retransmission service_reject
            session_not_admitted session_refused unprotected_reject upf_restarted variant_failure""");

    /** What an injected fault can do to a message. */
    public static final List<String> FATES = words("dropped delayed duplicated corrupted refused");

    private static final List<String> REGISTRATION_KINDS = names(Nas.RegistrationType.values());
    private static final List<String> NO_KIND = List.of("");

    private MetricLabels() {}

    /** The procedures that a role takes part in, each with its kinds, in a lab that has these cells. */
    public static Map<String, List<String>> procedures(Role role, Collection<Cell> cells) {
        List<Cell> own = cells.stream().filter(cell -> cell.rat() == role.rat()).toList();
        Map<String, List<String>> kinds = new LinkedHashMap<>();
        if (role.isCell()) {
            withoutKind(kinds, """
                    connection_setup context_release context_retrieval context_setup data_forwarding data_takeover
                    handover_cancellation path_switch radio_link_failure session_resources""");
            routes().forEach(route -> kinds.put(route.check(), NO_KIND));
            kinds.put("handover", handoverKinds(own, cells));
            kinds.put("handover_target", arrivalKinds(role.rat()));
            kinds.put("reestablishment", words("same_cell retrieved"));
        } else if (role.isCore()) {
            withoutKind(kinds, "context_release guti_reallocation nas_reordering paging path_switch service_request");
            kinds.put("registration", REGISTRATION_KINDS);
            kinds.put("deregistration", words("by_ue by_network"));
            kinds.put("reauthentication", words("ordered count_limit home_control native_context"));
            kinds.put("session_management", words("establishment release alignment"));
            kinds.put("n2_handover", between(own, cells, MetricLabels::coreKinds));
            kinds.put("n2_handover_target", between(cells, own, MetricLabels::coreKinds));
        } else if (role == Role.AUSF) {
            withoutKind(kinds, "result_confirmation");
        } else if (role == Role.UE_SIM) {
            withoutKind(
                    kinds,
                    "deregistration reestablishment rrc_setup service_request session_establishment session_release");
            kinds.put("registration", REGISTRATION_KINDS);
            kinds.put("ue_handover", withRoutes(""));
        }
        return kinds;
    }

    /** The causes with which a procedure can fail at a role. A cell reads no NAS, so it has none of those causes. */
    public static List<String> causes(Role role, String procedure) {
        List<String> causes = new ArrayList<>(names(Ies.Cause.values()));
        if (!role.isCell()) {
            causes.addAll(names(Nas.Cause.values()));
        }
        if (procedure.equals("result_confirmation")) {
            return List.of("not_recorded");
        }
        routes().stream()
                .filter(route -> route.check().equals(procedure))
                .forEach(route -> causes.addAll(route.causes()));
        return causes;
    }

    /** The kinds of handover that can lead from one of the sources to one of the targets. */
    public static List<String> handoverKinds(Collection<Cell> sources, Collection<Cell> targets) {
        return between(sources, targets, MetricLabels::handoverKinds);
    }

    private static List<String> handoverKinds(Cell source, Cell target) {
        List<String> kinds = new ArrayList<>(coreKinds(source, target));
        // A UMTS cell counts a change of keys as this kind too.
        if (source.equals(target)) {
            kinds.add("intra");
        }
        if (source.reachesOverXn(target)) {
            String via = Names.of(source.directVia());
            kinds.addAll(List.of(via + "_horizontal", via + "_vertical"));
        }
        if (source.rat() == Rat.NR && target.rat() == Rat.NR) {
            routes().forEach(route -> kinds.add(route.name()));
        }
        return kinds;
    }

    private static List<String> coreKinds(Cell source, Cell target) {
        if (!source.reaches(target)) {
            return List.of();
        }
        String kind = source.coreKind(target);
        return kind.equals("n2") ? List.of(kind, "n2_rekey") : List.of(kind);
    }

    private static List<String> arrivalKinds(Rat rat) {
        return switch (rat) {
            case NR -> withRoutes("xn", "n2");
            case LTE -> words("x2 s1");
            case UMTS -> words("iu");
        };
    }

    private static List<Declaration.Route> routes() {
        return Catalogue.get().declared(Declaration.Route.class);
    }

    private static List<String> withRoutes(String... kinds) {
        return Stream.concat(Stream.of(kinds), routes().stream().map(Declaration.Route::name))
                .toList();
    }

    private static List<String> between(
            Collection<Cell> sources, Collection<Cell> targets, BiFunction<Cell, Cell, List<String>> kinds) {
        return sources.stream()
                .flatMap(source -> targets.stream().flatMap(target -> kinds.apply(source, target).stream()))
                .distinct()
                .toList();
    }

    private static void withoutKind(Map<String, List<String>> kinds, String procedures) {
        words(procedures).forEach(procedure -> kinds.put(procedure, NO_KIND));
    }

    private static List<String> names(Enum<?>[] values) {
        return Stream.of(values)
                .filter(value -> !value.name().equals("UNRECOGNIZED"))
                .map(Names::of)
                .toList();
    }

    private static List<String> words(String text) {
        return List.of(text.split("\\s+", -1));
    }
}
