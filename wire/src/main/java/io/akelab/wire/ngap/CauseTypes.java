package io.akelab.wire.ngap;

import static io.akelab.wire.ngap.Containers.CRITICALITY;
import static io.akelab.wire.ngap.Containers.IE_ID;
import static io.akelab.wire.ngap.Containers.list;
import static io.akelab.wire.ngap.Containers.oneOf;
import static io.akelab.wire.ngap.Containers.struct;
import static io.akelab.wire.per.Types.enumerated;
import static io.akelab.wire.per.Types.integer;

import io.akelab.wire.per.Component;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import java.util.List;

/** Causes and criticality diagnostics (TS 38.413 9.3.1.2, 9.3.1.3). */
public final class CauseTypes {
    public static final Type<String> RADIO_NETWORK = enumerated("radioNetwork", """
            unspecified txnrelocoverall-expiry successful-handover release-due-to-ngran-generated-reason
            release-due-to-5gc-generated-reason handover-cancelled partial-handover
            ho-failure-in-target-5GC-ngran-node-or-target-system ho-target-not-allowed tngrelocoverall-expiry
            tngrelocprep-expiry cell-not-available unknown-targetID no-radio-resources-available-in-target-cell
            unknown-local-UE-NGAP-ID inconsistent-remote-UE-NGAP-ID handover-desirable-for-radio-reason
            time-critical-handover resource-optimisation-handover reduce-load-in-serving-cell user-inactivity
            radio-connection-with-ue-lost radio-resources-not-available invalid-qos-combination
            failure-in-radio-interface-procedure interaction-with-other-procedure unknown-PDU-session-ID
            unknown-qos-flow-ID multiple-PDU-session-ID-instances multiple-qos-flow-ID-instances
            encryption-and-or-integrity-protection-algorithms-not-supported ng-intra-system-handover-triggered
            ng-inter-system-handover-triggered xn-handover-triggered not-supported-5QI-value ue-context-transfer
            ims-voice-eps-fallback-or-rat-fallback-triggered up-integrity-protection-not-possible
            up-confidentiality-protection-not-possible slice-not-supported ue-in-rrc-inactive-state-not-reachable
            redirection resources-not-available-for-the-slice ue-max-integrity-protected-data-rate-reason
            release-due-to-cn-detected-mobility ... n26-interface-not-available release-due-to-pre-emption
            """);
    public static final Type<String> TRANSPORT =
            enumerated("transport", "transport-resource-unavailable unspecified ...");
    public static final Type<String> NAS =
            enumerated("nas", "normal-release authentication-failure deregister unspecified ...");
    public static final Type<String> PROTOCOL = enumerated("protocol", """
            transfer-syntax-error abstract-syntax-error-reject abstract-syntax-error-ignore-and-notify
            message-not-compatible-with-receiver-state semantic-error abstract-syntax-error-falsely-constructed-message
            unspecified ...
            """);
    public static final Type<String> MISC = enumerated("misc", """
            control-processing-overload not-enough-user-plane-processing-resources hardware-failure om-intervention
            unknown-PLMN-or-SNPN unspecified ...
            """);
    public static final Type<Component<?>> CAUSE = oneOf("Cause", RADIO_NETWORK, TRANSPORT, NAS, PROTOCOL, MISC);

    public static final Type<Long> PROCEDURE_CODE = integer("ProcedureCode", 0, 255);
    public static final Type<String> TRIGGERING_MESSAGE =
            enumerated("TriggeringMessage", "initiating-message successful-outcome unsuccessful-outcome");
    public static final Type<String> TYPE_OF_ERROR = enumerated("TypeOfError", "not-understood missing ...");
    public static final SequenceType DIAGNOSED_IE =
            struct("CriticalityDiagnostics-IE-Item", CRITICALITY, IE_ID, TYPE_OF_ERROR);
    public static final Type<List<Struct>> DIAGNOSED_IES = list("CriticalityDiagnostics-IE-List", 256, DIAGNOSED_IE);
    public static final SequenceType CRITICALITY_DIAGNOSTICS = struct(
            "CriticalityDiagnostics",
            PROCEDURE_CODE.optional(),
            TRIGGERING_MESSAGE.optional(),
            CRITICALITY.optional(),
            DIAGNOSED_IES.optional());

    private CauseTypes() {}
}
