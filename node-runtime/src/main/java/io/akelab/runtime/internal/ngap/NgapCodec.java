package io.akelab.runtime.internal.ngap;

import io.akelab.crypto.Plmn;
import io.akelab.proto.Ies.Cause;
import io.akelab.proto.N2;
import io.akelab.runtime.config.StandardN2;
import io.akelab.runtime.config.Topology;
import io.akelab.wire.WireException;
import io.akelab.wire.ngap.CauseTypes;
import io.akelab.wire.ngap.Containers;
import io.akelab.wire.ngap.Criticality;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NgapValues;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One end of one standard link. It also answers what needs no UE's context: bad input, and NG Reset. */
public abstract class NgapCodec {
    /**
     * What an NGAP PDU comes to.
     *
     * @param message null if the octets are no PDU
     * @param pdus for the node's procedures, in order
     * @param reply goes straight back to the peer
     * @param remark what a user should know of it, or empty
     * @param reset whether the peer has forgotten every UE
     */
    public record Decoded(
            @Nullable NgapMessage message,
            List<N2.Pdu> pdus,
            @Nullable NgapMessage reply,
            String remark,
            boolean reset) {
        static Decoded of(NgapMessage message, N2.Pdu.Builder pdu) {
            return new Decoded(message, List.of(pdu.build()), null, "", false);
        }

        static Decoded answered(@Nullable NgapMessage message, @Nullable NgapMessage reply, String remark) {
            return new Decoded(message, List.of(), reply, remark, false);
        }
    }

    final Topology topology;
    final Plmn plmn;
    final Struct slice;

    private final NgapType.Sender peer;
    private boolean setUp;

    NgapCodec(Topology topology, Plmn plmn, NgapType.Sender peer) {
        this.topology = topology;
        this.plmn = plmn;
        this.peer = peer;
        StandardN2 n2 = topology.n2();
        slice = n2.sd().isPresent() ? NgapValues.slice(n2.sst(), n2.sd().getAsInt()) : NgapValues.slice(n2.sst());
    }

    public static NgapCodec ofCell(Topology topology, String cell) {
        return new CellCodec(topology, topology.cell(cell));
    }

    /** With {@code outside}, the gNB is somebody else's. */
    public static NgapCodec ofAmf(Topology topology, String amf, boolean outside) {
        return new AmfCodec(topology, amf, outside);
    }

    /** Throws an {@link IllegalArgumentException} if NGAP cannot say it. */
    public final NgapMessage encode(N2.Pdu pdu) {
        return (pdu.hasErrorIndication()
                        ? error(pdu, NgapCauses.write(pdu.getErrorIndication().getCause()))
                        : write(pdu))
                .build();
    }

    /** Takes any octets. */
    public final Decoded decode(byte[] octets) {
        NgapMessage message;
        try {
            message = NgapMessage.decode(octets);
        } catch (WireException e) {
            return refuse(
                    null,
                    "transfer-syntax-error",
                    "sent " + octets.length + " octets that are no NGAP PDU: " + e.getMessage());
        }
        try {
            Decoded decoded = sort(message);
            setUp |= decoded.pdus.stream().anyMatch(pdu -> pdu.hasSetupRequest() || pdu.hasSetupResponse());
            return decoded;
        } catch (WireException e) {
            return refuse(
                    message,
                    "abstract-syntax-error-reject",
                    "sent a faulty " + message.title() + ": " + e.getMessage());
        }
    }

    abstract NgapMessage.Builder write(N2.Pdu pdu);

    /** Null if the lab has no such procedure. */
    abstract @Nullable Decoded read(NgapType type, NgapMessage message);

    private Decoded sort(NgapMessage message) {
        NgapType type = message.type();
        if (type == NgapType.ERROR_INDICATION) {
            return onError(message);
        }
        if (type != null) {
            boolean ofSetUp = type.procedureCode() == NgapType.NG_SETUP_REQUEST.procedureCode();
            if ((type.sender() != peer && type.sender() != NgapType.Sender.EITHER) || (!setUp && !ofSetUp)) {
                return refuse(
                        message,
                        "message-not-compatible-with-receiver-state",
                        "sent " + message.title() + " out of turn");
            }
            Decoded decoded = type == NgapType.NG_RESET ? onReset(message) : read(type, message);
            if (decoded != null) {
                return decoded;
            }
        }
        // TS 38.413 10.3.4.1.
        return message.criticality() == Criticality.IGNORE
                ? Decoded.answered(message, null, "")
                : refuse(
                        message,
                        message.criticality() == Criticality.REJECT
                                ? "abstract-syntax-error-reject"
                                : "abstract-syntax-error-ignore-and-notify",
                        "sent " + message.title() + ", which the lab does not have");
    }

    /** Only an unknown identifier ends a UE's association (TS 38.413 10.6). */
    private static Decoded onError(NgapMessage message) {
        Component<?> cause = message.find(Ies.CAUSE);
        Cause known = cause == null ? Cause.CAUSE_UNSPECIFIED : NgapCauses.read(cause);
        N2.Pdu.Builder pdu = NgapIes.ids(message);
        if (known == Cause.CAUSE_UNKNOWN_UE) {
            return Decoded.of(
                    message,
                    pdu.setErrorIndication(N2.ErrorIndication.newBuilder().setCause(known)));
        }
        if (NgapCauses.isPassing(known) && pdu.hasAmfUeId()) {
            // The answer to a session's release has no form for a failure.
            return Decoded.of(
                    message,
                    pdu.setSessionResponse(
                            N2.PDUSessionResourceResponse.newBuilder().setFailure(known)));
        }
        return Decoded.answered(
                message, null, "sent an Error Indication: " + (cause == null ? "no cause" : NgapCauses.words(cause)));
    }

    private static Decoded onReset(NgapMessage message) {
        List<Struct> connections = message.get(Ies.RESET_TYPE).find(UeTypes.CONNECTION_LIST);
        NgapMessage.Builder acknowledgement = NgapType.NG_RESET_ACKNOWLEDGE.builder();
        List<N2.Pdu> lost = new ArrayList<>();
        if (connections != null) {
            acknowledgement.put(Ies.CONNECTION_LIST, connections);
            for (Struct connection : connections) {
                lost.add(NgapIes.ids(connection.find(UeTypes.AMF_UE_NGAP_ID), connection.find(UeTypes.RAN_UE_NGAP_ID))
                        .setErrorIndication(N2.ErrorIndication.newBuilder().setCause(Cause.CAUSE_UNKNOWN_UE))
                        .build());
            }
        }
        return new Decoded(
                message,
                lost,
                acknowledgement.build(),
                "reset " + (connections == null ? "all" : connections.size()) + " of its UEs: "
                        + NgapCauses.words(message.get(Ies.CAUSE)),
                connections == null);
    }

    /** An Error Indication is never answered with another (TS 38.413 10.5). */
    private static Decoded refuse(@Nullable NgapMessage message, String cause, String remark) {
        NgapMessage.Builder error = NgapType.ERROR_INDICATION.builder().put(Ies.CAUSE, CauseTypes.PROTOCOL.is(cause));
        if (message != null) {
            error.put(
                    Ies.CRITICALITY_DIAGNOSTICS,
                    CauseTypes.CRITICALITY_DIAGNOSTICS.of(
                            CauseTypes.PROCEDURE_CODE.is((long) message.procedureCode()),
                            CauseTypes.TRIGGERING_MESSAGE.is(
                                    switch (message.kind()) {
                                        case INITIATING -> "initiating-message";
                                        case SUCCESSFUL -> "successful-outcome";
                                        case UNSUCCESSFUL -> "unsuccessful-outcome";
                                    }),
                            Containers.CRITICALITY.is(message.criticality())));
        }
        return Decoded.answered(
                message, message != null && message.type() == NgapType.ERROR_INDICATION ? null : error.build(), remark);
    }

    static NgapMessage.Builder error(N2.Pdu pdu, Component<?> cause) {
        NgapMessage.Builder error = NgapType.ERROR_INDICATION.builder().put(Ies.CAUSE, cause);
        if (pdu.hasAmfUeId()) {
            error.put(Ies.AMF_UE_NGAP_ID, NgapIes.amfUeId(pdu));
        }
        return pdu.hasRanUeId() ? error.put(Ies.RAN_UE_NGAP_ID, NgapIes.ranUeId(pdu)) : error;
    }

    /** A failure, with the peer's own cause in words if the lab has no name for it. */
    static Decoded failure(NgapMessage message, Component<?> cause, Function<Cause, N2.Pdu.Builder> pdu) {
        Cause known = NgapCauses.read(cause);
        return new Decoded(
                message,
                List.of(pdu.apply(known).build()),
                null,
                known == Cause.CAUSE_UNSPECIFIED ? "sent " + message.title() + ": " + NgapCauses.words(cause) : "",
                false);
    }

    static IllegalArgumentException unknown(N2.Pdu pdu) {
        return new IllegalArgumentException("NGAP has no message for " + pdu.getMessageCase());
    }
}
