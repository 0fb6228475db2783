package io.akelab.audit.agreement;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Each node's role, and the keys that TS 33.501 6.2, TS 33.401 6.2 and TS 33.102 let that role hold. */
final class Roles {
    static final String UE_SIM = "ue-sim";
    private static final Set<String> CELLS = Set.of("gnb", "enb", "rnc");
    private static final Set<String> CORES = Set.of("amf", "mme", "sgsn");

    // Between systems the source core maps the key, apart from the way up from LTE and from UMTS.
    private static final Map<String, Set<String>> DERIVES = Map.of(
            "arpf", keys("k_ausf ck_ik_prime k_asme ck_ik"),
            "ausf", keys("k_ausf k_seaf"),
            "amf", keys("k_amf k_nas_enc k_nas_int k_gnb nh k_asme k_enb"),
            "mme", keys("k_asme k_nas_enc k_nas_int k_enb nh ck_ik"),
            "gnb", keys("k_gnb k_rrc_enc k_rrc_int k_up_enc  k_up_int"),
            "enb", keys("k_enb k_rrc_enc k_rrc_int k_up_enc k_up_int"));
    private static final Map<String, Set<String>> RECEIVES = Map.of(
            "ausf", keys("k_ausf ck_ik_prime"),
            "amf", keys("k_seaf k_amf k_gnb nh k_asme"),
            "mme", keys("k_asme nh ck_ik"),
            "sgsn", keys("ck_ik"),
            "gnb", keys("k_gnb nh"),
            "enb", keys("k_enb nh"),
            "rnc", keys("ck_ik"));

    private static final Set<String> STANDARD =
            DERIVES.values().stream().flatMap(Set::stream).collect(Collectors.toUnmodifiableSet());

    private final Map<String, String> byNode;

    Roles(Map<String, String> byNode) {
        this.byNode = Map.copyOf(byNode);
    }

    String of(String node) {
        return byNode.getOrDefault(node, "unknown node");
    }

    boolean isCell(String node) {
        return CELLS.contains(of(node));
    }

    /** Whether the node runs Milenage, and so has CK and IK from nobody. */
    boolean hasLongTermKey(String node) {
        return of(node).equals(UE_SIM) || of(node).equals("arpf");
    }

    /** The standards say nothing of who may hold a key that only a variant has. */
    static boolean isOfVariant(String key) {
        return !key.equals("k") && !STANDARD.contains(key);
    }

    boolean mayDerive(String node, String key) {
        return isOfVariant(key)
                || of(node).equals(UE_SIM)
                || DERIVES.getOrDefault(of(node), Set.of()).contains(key);
    }

    boolean mayReceive(String node, String key) {
        return isOfVariant(key) || RECEIVES.getOrDefault(of(node), Set.of()).contains(key);
    }

    /** Whether a claim's {@code peer} stands for this node. */
    boolean names(String peer, String node) {
        return switch (peer) {
            case "ue" -> of(node).equals(UE_SIM);
            case "core" -> CORES.contains(of(node));
            default -> peer.equals(node);
        };
    }

    private static Set<String> keys(String names) {
        return Set.of(names.split(" ", -1));
    }
}
