package io.akelab.runtime.internal.ngap;

import io.akelab.proto.Ies.Cause;
import io.akelab.wire.ngap.CauseTypes;
import io.akelab.wire.per.Component;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** The lab's causes beside NGAP's (TS 38.413 9.3.1.2). */
final class NgapCauses {
    private static final Map<Cause, Component<?>> WRITTEN = new EnumMap<>(Cause.class);
    private static final Map<Component<?>, Cause> READ = new HashMap<>();

    static {
        same(Cause.CAUSE_UNSPECIFIED, radio("unspecified"));
        same(Cause.CAUSE_SUCCESSFUL_HANDOVER, radio("successful-handover"));
        same(Cause.CAUSE_HANDOVER_CANCELLED, radio("handover-cancelled"));
        same(Cause.CAUSE_PREPARATION_TIMEOUT, radio("tngrelocprep-expiry"));
        same(Cause.CAUSE_OVERALL_TIMEOUT, radio("tngrelocoverall-expiry"), radio("txnrelocoverall-expiry"));
        same(Cause.CAUSE_UNKNOWN_TARGET, radio("unknown-targetID"));
        same(Cause.CAUSE_NO_RADIO_RESOURCES, radio("no-radio-resources-available-in-target-cell"));
        same(Cause.CAUSE_TARGET_NOT_ALLOWED, radio("ho-target-not-allowed"));
        same(
                Cause.CAUSE_ALGORITHMS_NOT_SUPPORTED,
                radio("encryption-and-or-integrity-protection-algorithms-not-supported"));
        same(Cause.CAUSE_UNKNOWN_UE, radio("unknown-local-UE-NGAP-ID"), radio("inconsistent-remote-UE-NGAP-ID"));
        same(Cause.CAUSE_OTHER_PROCEDURE, radio("interaction-with-other-procedure"));
        same(Cause.CAUSE_RADIO_CONNECTION_LOST, radio("radio-connection-with-ue-lost"));
        same(Cause.CAUSE_TRANSPORT_UNAVAILABLE, CauseTypes.TRANSPORT.is("transport-resource-unavailable"));
        same(Cause.CAUSE_USER_INACTIVITY, radio("user-inactivity"));
        same(Cause.CAUSE_NORMAL_RELEASE, CauseTypes.NAS.is("normal-release"));
        same(Cause.CAUSE_DEREGISTERED, CauseTypes.NAS.is("deregister"));
        same(Cause.CAUSE_AUTHENTICATION_FAILURE, CauseTypes.NAS.is("authentication-failure"));
        same(Cause.CAUSE_SECURITY_FAILURE, radio("failure-in-radio-interface-procedure"));
        same(Cause.CAUSE_PROTOCOL_ERROR, CauseTypes.PROTOCOL.is("unspecified"));
        same(
                Cause.CAUSE_HANDOVER_TRIGGERED,
                radio("xn-handover-triggered"),
                radio("ng-intra-system-handover-triggered"));
        same(Cause.CAUSE_SESSION_NOT_ADMITTED, radio("radio-resources-not-available"));
        // NGAP's cause says less than the lab's, so it is not read back as that.
        WRITTEN.put(Cause.CAUSE_PATH_SWITCH_FAILURE, radio("ho-failure-in-target-5GC-ngran-node-or-target-system"));
        WRITTEN.put(Cause.CAUSE_COUNT_EXHAUSTED, radio("release-due-to-5gc-generated-reason"));
    }

    private NgapCauses() {}

    static Component<?> write(Cause cause) {
        return WRITTEN.getOrDefault(cause, radio("unspecified"));
    }

    static Cause read(Component<?> cause) {
        return READ.getOrDefault(cause, Cause.CAUSE_UNSPECIFIED);
    }

    /** Whether a request that was refused for this cause can be made again shortly. */
    static boolean isPassing(Cause cause) {
        return cause == Cause.CAUSE_HANDOVER_TRIGGERED || cause == Cause.CAUSE_OTHER_PROCEDURE;
    }

    static String words(Component<?> cause) {
        return cause.value() instanceof String name
                ? name + " (" + cause.type().name() + ")"
                : "a cause of an extension";
    }

    static Component<?> radio(String name) {
        return CauseTypes.RADIO_NETWORK.is(name);
    }

    private static void same(Cause cause, Component<?>... standard) {
        WRITTEN.put(cause, standard[0]);
        for (Component<?> each : standard) {
            READ.put(each, cause);
        }
    }
}
