package io.akelab.wire.ngap;

import io.akelab.wire.WireException;
import io.akelab.wire.per.SequenceType;
import io.akelab.wire.per.Struct;
import io.akelab.wire.per.Type;
import io.akelab.wire.per.Types;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One NGAP PDU. A procedure or an IE that the tables do not declare is kept, and is written back as it came.
 *
 * <pre>{@code
 * byte[] octets = NgapType.DOWNLINK_NAS_TRANSPORT.builder().ids(amfId, ranId).put(Ies.NAS_PDU, nas).build().encode();
 * byte[] again = NgapMessage.decode(octets).get(Ies.NAS_PDU);
 * }</pre>
 */
public final class NgapMessage {
    /** The SCTP payload protocol identifier (TS 38.412 7). */
    public static final int PPID = 60;
    /** The AMF's SCTP port (TS 38.412 7). */
    public static final int PORT = 38412;

    /** Its IEs have global identifiers, so its body is not the usual list. */
    private static final int PRIVATE_MESSAGE = 31;

    private static final List<NgapType.Kind> KINDS = List.of(NgapType.Kind.values());
    // The PDU is an extensible choice of three sequences of one shape, which encodes as this one sequence does.
    private static final Type<Long> KIND = Types.extensibleInteger("kind", 0, KINDS.size() - 1);
    private static final Type<byte[]> VALUE = Types.octets("value");
    private static final SequenceType PDU =
            Types.sequence("NGAP-PDU", KIND, CauseTypes.PROCEDURE_CODE, Containers.CRITICALITY, VALUE);
    private static final Type<IeList> BODY = IeList.type("the NGAP message");

    private final NgapType.Kind kind;
    private final int procedureCode;
    private final Criticality criticality;
    private final IeList ies;
    private final byte @Nullable [] privateBody;
    /** What followed the PDU in its SCTP message. Some AMFs send their whole buffer. */
    private final byte[] padding;

    private NgapMessage(
            NgapType.Kind kind,
            int procedureCode,
            Criticality criticality,
            IeList ies,
            byte @Nullable [] privateBody,
            byte[] padding) {
        this.padding = padding;
        this.kind = kind;
        this.procedureCode = procedureCode;
        this.criticality = criticality;
        this.ies = ies;
        this.privateBody = privateBody;
    }

    /** Throws a {@link WireException} if the octets are not a PDU with a list of IEs. */
    public static NgapMessage decode(byte[] octets) {
        if (octets.length > 0 && octets[0] < 0) {
            throw new WireException("NGAP-PDU is of a kind that the standard does not define");
        }
        Type.Decoded<Struct> decoded = PDU.decodeStart(octets);
        Struct pdu = decoded.value();
        NgapType.Kind kind = KINDS.get(pdu.get(KIND).intValue());
        int code = pdu.get(CauseTypes.PROCEDURE_CODE).intValue();
        Criticality criticality = pdu.get(Containers.CRITICALITY);
        return code == PRIVATE_MESSAGE
                ? new NgapMessage(kind, code, criticality, IeList.of(List.of()), pdu.get(VALUE), decoded.rest())
                : new NgapMessage(kind, code, criticality, BODY.decode(pdu.get(VALUE)), null, decoded.rest());
    }

    public byte[] encode() {
        byte[] pdu = PDU.encode(PDU.of(
                KIND.is((long) kind.ordinal()),
                CauseTypes.PROCEDURE_CODE.is((long) procedureCode),
                Containers.CRITICALITY.is(criticality),
                VALUE.is(privateBody == null ? BODY.encode(ies) : privateBody)));
        return ByteBuffer.allocate(pdu.length + padding.length)
                .put(pdu)
                .put(padding)
                .array();
    }

    /** Null for a message that the table does not declare. */
    public @Nullable NgapType type() {
        return NgapType.of(procedureCode, kind);
    }

    public NgapType.Kind kind() {
        return kind;
    }

    public int procedureCode() {
        return procedureCode;
    }

    public Criticality criticality() {
        return criticality;
    }

    public IeList ies() {
        return ies;
    }

    /** See {@link IeList#find}. */
    public <T> @Nullable T find(Ie<T> ie) {
        return ies.find(ie);
    }

    /** See {@link IeList#get}. */
    public <T> T get(Ie<T> ie) {
        return ies.get(ie);
    }

    /** Every NAS PDU in the message, with those inside its session lists. */
    public List<byte[]> nasPdus() {
        List<byte[]> pdus = new ArrayList<>(1);
        for (ProtocolIe ie : ies.all()) {
            if (ie.id() == Ies.NAS_PDU.id()) {
                pdus.add(UeTypes.NAS_PDU.decode(ie.value()));
            } else if (ie.id() == Ies.SESSIONS_TO_SET_UP.id()) {
                addNasPdus(Ies.SESSIONS_TO_SET_UP, pdus);
            } else if (ie.id() == Ies.CONTEXT_SESSIONS_TO_SET_UP.id()) {
                addNasPdus(Ies.CONTEXT_SESSIONS_TO_SET_UP, pdus);
            } else if (ie.id() == Ies.SESSIONS_TO_MODIFY.id()) {
                addNasPdus(Ies.SESSIONS_TO_MODIFY, pdus);
            }
        }
        return pdus;
    }

    /** The message's name in TS 38.413, or its procedure code if the table does not declare it. */
    public String title() {
        NgapType type = type();
        return type != null
                ? type.title()
                : "NGAP procedure " + procedureCode + " (" + kind.name().toLowerCase(Locale.ROOT) + ")";
    }

    @Override
    public String toString() {
        return title();
    }

    private void addNasPdus(Ie<List<Struct>> sessions, List<byte[]> pdus) {
        for (Struct session : get(sessions)) {
            byte[] pdu = session.find(UeTypes.NAS_PDU);
            if (pdu != null) {
                pdus.add(pdu);
            }
        }
    }

    /** Takes IEs in any order, and gives them the order and the criticality of the message's table. */
    public static final class Builder {
        private final NgapType type;
        private final @Nullable ProtocolIe[] declared;
        private final List<ProtocolIe> others = new ArrayList<>();

        Builder(NgapType type) {
            this.type = type;
            this.declared = new ProtocolIe[type.rules().size()];
        }

        public <T> Builder put(Ie<T> ie, T value) {
            for (int i = 0; i < declared.length; i++) {
                IeRule rule = type.rules().get(i);
                if (rule.ie().id() == ie.id()) {
                    declared[i] = ie.of(rule.criticality(), value);
                    return this;
                }
            }
            throw new IllegalArgumentException(type.title() + " has no IE " + ie.name());
        }

        /** The two identifiers with which most messages about a UE begin. */
        public Builder ids(long amfUeNgapId, long ranUeNgapId) {
            return put(Ies.AMF_UE_NGAP_ID, amfUeNgapId).put(Ies.RAN_UE_NGAP_ID, ranUeNgapId);
        }

        /** Appends an IE that the message's table does not have. */
        public Builder append(ProtocolIe ie) {
            others.add(ie);
            return this;
        }

        /** Throws an {@link IllegalArgumentException} if a mandatory IE is missing. */
        public NgapMessage build() {
            List<ProtocolIe> all = new ArrayList<>();
            for (int i = 0; i < declared.length; i++) {
                ProtocolIe ie = declared[i];
                IeRule rule = type.rules().get(i);
                if (ie != null) {
                    all.add(ie);
                } else if (rule.mandatory()) {
                    throw new IllegalArgumentException(
                            type.title() + " needs the IE " + rule.ie().name());
                }
            }
            all.addAll(others);
            return new NgapMessage(
                    type.kind(), type.procedureCode(), type.criticality(), IeList.of(all), null, new byte[0]);
        }
    }
}
