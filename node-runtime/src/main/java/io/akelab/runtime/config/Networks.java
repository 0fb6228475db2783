package io.akelab.runtime.config;

import io.akelab.crypto.Plmn;
import io.akelab.proto.Core;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.PlmnSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The lab's home networks, and the network that each node belongs to. */
final class Networks {
    private static final int MOST_HOMES = 16;

    /** The lab's own comes first. */
    final List<Plmn> homes;

    /** Only of the nodes that are not of the lab's own network. */
    private final Map<String, Plmn> byNode = new HashMap<>();

    Networks(LabSpec lab, Plmn own, Collection<Cell> cells) {
        if (lab.getHomeNetworksCount() >= MOST_HOMES) {
            throw new SpecException("home_networks", "expected at most " + (MOST_HOMES - 1) + " beside the lab's own");
        }
        List<Plmn> all = new ArrayList<>(List.of(own));
        for (PlmnSpec spec : lab.getHomeNetworksList()) {
            String path = "home_networks[" + (all.size() - 1) + "]";
            Plmn home = read(path, spec);
            for (Plmn other : all) {
                if (digits(home).startsWith(digits(other)) || digits(other).startsWith(digits(home))) {
                    throw new SpecException(
                            path,
                            "expected a network whose IMSIs are its own, but " + other + " has those that start "
                                    + digits(other));
                }
            }
            all.add(home);
            byNode.put(nodeName(Role.AUSF, home), home);
            byNode.put(nodeName(Role.ARPF, home), home);
        }
        homes = List.copyOf(all);
        for (Cell cell : cells) {
            if (!cell.plmn().equals(own)) {
                byNode.put(cell.name(), cell.plmn());
                byNode.put(cell.amf(), cell.plmn());
            }
            all.add(cell.plmn());
        }
        checkNames(all.stream().distinct().toList());
    }

    /** A serving network's name has three digits for every MNC, so 01 and 001 would have one name. */
    private static void checkNames(List<Plmn> networks) {
        Map<String, Plmn> byName = new HashMap<>();
        for (Plmn network : networks) {
            Plmn other = byName.put(network.servingNetworkName(), network);
            if (other != null) {
                throw new SpecException(
                        "plmn",
                        "expected networks with names of their own, but " + other + " and " + network + " are both "
                                + network.servingNetworkName());
            }
        }
    }

    /** Both parts must be given. */
    static Plmn read(String path, PlmnSpec spec) {
        if (!spec.getMcc().matches("[0-9]{3}")) {
            throw new SpecException(path + ".mcc", "expected three digits, found " + Names.quote(spec.getMcc()));
        }
        if (!spec.getMnc().matches("[0-9]{2,3}")) {
            throw new SpecException(path + ".mnc", "expected two or three digits, found " + Names.quote(spec.getMnc()));
        }
        return new Plmn(spec.getMcc(), spec.getMnc());
    }

    /** The name of a core function of another network than the lab's own, such as {@code ausf-00202}. */
    static String nodeName(Role role, Plmn network) {
        return role.label() + "-" + digits(network);
    }

    /** The AUSFs or ARPFs of the further home networks. */
    List<String> further(Role role) {
        return homes.stream().skip(1).map(home -> nodeName(role, home)).toList();
    }

    Plmn of(String node) {
        return byNode.getOrDefault(node, homes.get(0));
    }

    /** The lab's own network answers for an identity that is no home network's. */
    Plmn homeOf(String supi) {
        for (int i = 1; i < homes.size(); i++) {
            if (supi.startsWith("imsi-" + digits(homes.get(i)))) {
                return homes.get(i);
            }
        }
        return homes.get(0);
    }

    Plmn homeOf(Core.AuthenticationInfo request) {
        if (homes.size() == 1 || !request.hasSuci()) {
            return homeOf(request.getSupi());
        }
        byte[] named = request.getSuci().getPlmn().toByteArray();
        return homes.stream()
                .filter(home -> Arrays.equals(home.toBytes(), named))
                .findFirst()
                .orElse(homes.get(0));
    }

    private static String digits(Plmn network) {
        return network.mcc() + network.mnc();
    }
}
