package io.akelab.lab.subscribers;

import io.akelab.crypto.Plmn;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.Supi;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Suci;
import io.akelab.runtime.config.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a file would change in a directory, worked out and checked before anything is written.
 *
 * @param subscribers complete, and ready to add
 * @param updated how many of them the directory has already
 * @param sqnKept how many of those keep their SQN, because the file's is lower
 */
public record Import(List<SubscriberSpec> subscribers, int updated, int sqnKept) {
    private static final SubscriberSpec DEFAULTS = SubscriberSpec.newBuilder()
            .setAmf("8000")
            .setSqn(Sqn.hex(0))
            .setSuci(Suci.SUCI_PROFILE_A)
            .build();

    /** Without {@code useNames}, the file's names are passed over. */
    public static Import plan(SubscriberFile file, Directory directory, boolean useNames) {
        Map<String, SubscriberSpec> bySupi = new HashMap<>();
        Map<String, String> supiByName = new HashMap<>();
        for (SubscriberSpec held : directory.list(false)) {
            bySupi.put(held.getSupi(), held);
            supiByName.put(held.getName(), held.getSupi());
        }
        List<Plmn> homes = directory.homeNetworks();
        List<SubscriberSpec> subscribers = new ArrayList<>();
        int updated = 0;
        int sqnKept = 0;
        for (Row row : file.rows()) {
            SubscriberSpec held = bySupi.get(row.spec().getSupi());
            SubscriberSpec.Builder spec =
                    held == null ? DEFAULTS.toBuilder().setName(row.spec().getSupi()) : held.toBuilder();
            spec.mergeFrom(networkPart(row.spec(), useNames));
            if (held != null) {
                updated++;
                sqnKept += spec.getSqn().compareTo(held.getSqn()) < 0 ? 1 : 0;
            }
            checkHome(row, homes);
            String owner = supiByName.putIfAbsent(spec.getName(), spec.getSupi());
            if (owner != null && !owner.equals(spec.getSupi())) {
                throw row.error(
                        "name",
                        Names.quote(spec.getName()) + " already belongs to " + owner
                                + "; rename it, or add --ignore-names");
            }
            subscribers.add(spec.build());
        }
        return new Import(subscribers, updated, sqnKept);
    }

    public int added() {
        return subscribers.size() - updated;
    }

    /** A store keeps the subscription; the lab makes a USIM to match it. */
    private static SubscriberSpec networkPart(SubscriberSpec spec, boolean withName) {
        return SubscriberSpec.newBuilder()
                .setName(withName ? spec.getName() : "")
                .setSupi(spec.getSupi())
                .setK(spec.getK())
                .setOpc(spec.getOpc())
                .setAmf(spec.getAmf())
                .setSqn(spec.getSqn())
                .setSuci(spec.getSuci())
                .setPlan(spec.getPlan())
                .setRoutingIndicator(spec.getRoutingIndicator())
                .setAuth(spec.getAuth())
                .build();
    }

    private static void checkHome(Row row, List<Plmn> homes) {
        if (!homes.isEmpty() && homes.stream().noneMatch(Supi.parse(row.spec().getSupi())::belongsTo)) {
            throw row.error(
                    "imsi",
                    row.spec().getSupi() + " is not of the lab's PLMN " + homes.get(0)
                            + "; start the lab from a file that has its network as plmn, or under home_networks");
        }
    }
}
