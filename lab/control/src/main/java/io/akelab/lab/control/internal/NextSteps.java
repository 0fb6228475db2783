package io.akelab.lab.control.internal;

import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.TimerId;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says what to do about a failed step. A node knows the cause, but not the lab file and commands that could mend it. */
public final class NextSteps {
    private static final String SEE_TRACE = "Run the step with --trace to see which message went wrong.";
    private static final String SEE_STATUS =
            "'akelab status' shows which node or link is down; start_node and heal_link bring them back.";
    private static final String SETTLE = "Wait for the UE with settle, and order the step again.";
    private static final String SAME_KEYS =
            "Give the USIM and the network the same K and OPc. If they have them, run the step with --trace to see what changed the challenge.";
    private static final String ALGORITHMS =
            "Give the subscriber's nea and nia an algorithm that the lab's or the cell's security list has.";
    private static final String REGISTER = "Register the UE again.";

    /** By the start of a reason that the diagnosis of an authentication gave. */
    private static final Map<String, String> DIAGNOSED = Map.of(
            "the USIM found the network's MAC wrong",
                    "Correct the subscriber's k and opc, or its usim_k and usim_opc, so that both sides have the same.",
            "wrong home-network key",
                    "Add the USIM's key to the lab's home_keys, or leave usim_home_key and usim_home_key_id out.",
            "unknown subscriber",
                    "Add the subscriber to the lab file without usim_only, or import it with 'akelab subscribers import'.");

    /** The lab's own commands and policy cannot mend these in somebody else's core. */
    private static final Set<String> FROM_THE_CORE = Set.of(
            "authentication_failure",
            "mac_failure",
            "illegal_ue",
            "synch_failure",
            "non_5g_authentication",
            "services_not_allowed",
            "plmn_not_allowed",
            "serving_network_not_authorized",
            "congestion",
            "insufficient_resources",
            "dnn_not_subscribed",
            "payload_not_forwarded");

    private static final String ASK_THE_CORE =
            "Compare the subscriber's SUPI, K, OPc and data networks in the lab file with those in your core, and read the core's log.";

    private NextSteps() {}

    public static StepResult addTo(StepResult result, boolean outsideCore) {
        if (result.getOk()) {
            return result;
        }
        String next = outsideCore && FROM_THE_CORE.contains(result.getCause())
                ? ASK_THE_CORE
                : of(result.getCause(), result.getReason());
        return result.toBuilder().setNextStep(next).build();
    }

    /** Empty where the failure is what was ordered, or has been mended already. */
    static String of(String cause, String reason) {
        return DIAGNOSED.entrySet().stream()
                .filter(entry -> reason.startsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> afterExpiry(reason))
                .orElseGet(() -> byCause(cause));
    }

    private static Optional<String> afterExpiry(String reason) {
        return Stream.of(TimerId.values())
                .map(TimerId::key)
                .filter(timer -> Pattern.compile("\\b" + timer + " expired")
                        .matcher(reason)
                        .find())
                .findFirst()
                .map(timer -> "A message was lost or late, and --trace shows which. If the links are slow, give "
                        + timer + " more time under the lab's timers.");
    }

    private static String byCause(String cause) {
        return switch (cause) {
            case "handover_cancelled",
                    "successful_handover",
                    "reestablishment",
                    "not_confused",
                    "not_changed",
                    "call_refused" -> "";
            case "unknown_target", "transport_unavailable", "link_timeout", "payload_not_forwarded" -> SEE_STATUS;
            case "no_answer", "preparation_timeout", "overall_timeout" ->
                SEE_STATUS + " If none is, run the step with --trace.";
            case "radio_connection_lost" -> "The UE connects again by itself. " + SETTLE;
            case "other_procedure", "handover_triggered", "wrong_state", "unsettled", "still_registered" -> SETTLE;
            case "no_radio_resources" ->
                "Choose another cell, release one of this cell's UEs, or raise its capacity in the lab file.";
            case "target_not_allowed" ->
                "Choose another target or route. If an injected fault refused it, order the handover again.";
            case "algorithms_not_supported", "capabilities_mismatch" -> ALGORITHMS;
            case "unknown_guami" -> "Order the handover with via: n2, which can change the AMF.";
            case "unknown_ue", "deregistered", "implicitly_deregistered", "identity_cannot_be_derived" -> REGISTER;
            case "user_inactivity", "normal_release", "count_exhausted" ->
                "Connect the UE again with a service request.";
            case "authentication_failure", "mac_failure", "illegal_ue" -> SAME_KEYS;
            case "synch_failure" ->
                "The two did not resynchronise. Compare the subscriber's sqn with its usim_sqn, and register again.";
            case "non_5g_authentication" -> "Set the first bit of the subscriber's amf field, as in 8000.";
            case "services_not_allowed" ->
                "Check that the subscriber exists with 'akelab subscribers list', and that the cell's network may serve it.";
            case "security_failure", "security_mode_rejected" ->
                "Run the step with --trace --show-keys to see where the two sides' keys part.";
            case "congestion" ->
                "Try again, or raise max_pending_registrations or suci_per_second in the lab's policy.";
            case "session_not_admitted", "insufficient_resources" ->
                "Add the session's data network to the cell's dnns, or choose another cell.";
            case "dnn_not_subscribed" ->
                "Name a dnn of the subscriber's plan, or add this one to the plan in the lab file.";
            case "serving_network_not_authorized", "plmn_not_allowed" ->
                "Check that the cell's plmn is the network that its AMF belongs to, and that the home network may be asked from there.";
            case "tracking_area_not_allowed", "no_suitable_cells" -> "Give the cell a tac that the core serves.";
            case "no_slices_available" -> "Give the subscriber a slice in the core that the lab's cells also offer.";
            case "illegal_me", "n1_mode_not_allowed" -> "Check the subscriber's entry and the core's own log.";
            case "wrong_nh", "wrong_ncc", "wrong_k_gnb" ->
                "The fault is the core's. Run the step with --pcap FILE --show-keys, and 'akelab inspect FILE' may say how it derived the key.";
            case "nothing_captured" ->
                "Arm the capture before the step that sends the message, and name the message as --trace does.";
            case "variant_failure" -> "Run it again with AKELAB_LOG=debug to see the variant's stack.";
            case "ticket_expired" ->
                "Order the handover again with the new ticket, or give seai_ticket more time under the lab's timers.";
            default -> SEE_TRACE;
        };
    }
}
