package io.akelab.runtime.internal.collision;

import static java.util.Objects.requireNonNull;

import io.akelab.proto.Ies;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one table that decides what happens when two procedures meet, in 5G, LTE and UMTS alike. docs/collisions.md gives
 * the reason for each rule, with its clause.
 */
public final class Collisions {
    /** A block for each kind of node. A row is the running procedure's stage, and a column is the newcomer. */
    private static final String TABLE = """
            cell                  downlink_nas  context_change  order
            configuring           carry         wait            wait
            awaiting_ue           wait          wait            wait
            intra_handover        wait          wait            refuse
            preparing_xn          carry         wait            refuse
            preparing_varied_xn   wait          wait            refuse
            preparing_n2          carry         redirect        refuse
            preparing_relocation  carry         yield           refuse
            ue_left               redirect      redirect        refuse
            releasing             carry         refuse          refuse

            core            order  request  handover_required  relocation_required  path_switch  release  deregistration  new_connection
            paging          wait   wait     refuse             refuse               refuse       abort    abort           abort
            connecting      wait   wait     wait               wait                 wait         abort    abort           abort
            nas_exchange    wait   wait     wait               wait                 carry        wait     abort           abort
            security_mode   wait   wait     wait               wait                 wait         wait     abort           abort
            rekeying        wait   wait     wait               wait                 wait         abort    abort           abort
            session         wait   wait     wait               wait                 carry        abort    abort           abort
            paused          wait   wait     yield              wait                 yield        abort    abort           abort
            switching_path  wait   wait     wait               wait                 carry        wait     wait            abort
            handover        wait   wait     refuse             refuse               abort        abort    wait            abort

            ue             order  release  registration_order  area_update  resumption
            connecting     wait   abort    refuse              abort        wait
            updating_area  wait   abort    wait                abort        wait
            requesting     wait   yield    wait                yield        wait
            between_cells  wait   abort    wait                carry        wait
            recovering     carry  abort    carry               carry        wait
            """;

    private static final Map<Stage, Map<Newcomer, Resolution>> RULES = read();

    private Collisions() {}

    /** With no stage the UE is free, and every newcomer goes ahead. */
    public static Resolution decide(@Nullable Stage running, Newcomer newcomer) {
        return running == null
                ? Resolution.CARRY
                : requireNonNull(row(running).get(newcomer), "the two are of different nodes");
    }

    /** The rules of one stage, in the order of {@link Newcomer}. */
    public static Map<Newcomer, Resolution> row(Stage running) {
        return requireNonNull(RULES.get(running));
    }

    /** Every cause with which a collision can end a procedure. */
    public static Set<Ies.Cause> causes() {
        Set<Ies.Cause> causes = EnumSet.of(
                Ies.Cause.CAUSE_OTHER_PROCEDURE,
                Ies.Cause.CAUSE_HANDOVER_TRIGGERED,
                Ies.Cause.CAUSE_PATH_SWITCH_FAILURE,
                Ies.Cause.CAUSE_NORMAL_RELEASE);
        Stream.of(Newcomer.values()).map(Newcomer::cause).forEach(causes::add);
        return causes;
    }

    private static Map<Stage, Map<Newcomer, Resolution>> read() {
        Map<Stage, Map<Newcomer, Resolution>> rules = new EnumMap<>(Stage.class);
        for (String block : TABLE.toUpperCase(Locale.ROOT).split("\n\n", -1)) {
            List<String[]> lines =
                    block.lines().map(line -> line.split(" +", -1)).toList();
            String[] head = lines.get(0);
            for (String[] line : lines.subList(1, lines.size())) {
                Map<Newcomer, Resolution> row = new EnumMap<>(Newcomer.class);
                for (int column = 1; column < head.length; column++) {
                    row.put(Newcomer.valueOf(head[column]), Resolution.valueOf(line[column]));
                }
                rules.put(Stage.valueOf(head[0] + "_" + line[0]), Collections.unmodifiableMap(row));
            }
        }
        return rules;
    }
}
