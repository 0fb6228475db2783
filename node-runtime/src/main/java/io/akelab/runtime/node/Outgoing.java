package io.akelab.runtime.node;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A message on its way out, with the name that metrics, traces and faults know it by. */
record Outgoing(
        MessageLite content,
        String name,
        @Nullable CarriedNas nas,
        boolean userPlane,
        Rrc.@Nullable Message plain,
        @Nullable NgapFrame ngap) {
    private static final int GRPC_PREFIX = 5;

    /** For a message with no PDCP PDU. In one that has, {@code plain} is what the PDU protects. */
    Outgoing(MessageLite content, String name, @Nullable CarriedNas nas, boolean userPlane) {
        this(content, name, nas, userPlane, null);
    }

    /** For a message in the lab's own encoding. */
    Outgoing(
            MessageLite content,
            String name,
            @Nullable CarriedNas nas,
            boolean userPlane,
            Rrc.@Nullable Message plain) {
        this(content, name, nas, userPlane, plain, null);
    }

    /** Its size with the length prefix of this kind of link. An NGAP PDU has none. */
    int bytes(LinkKind link) {
        if (ngap != null) {
            return ngap.octets().size();
        }
        int size = content.getSerializedSize();
        return size + (Edge.framed(link) ? CodedOutputStream.computeUInt32SizeNoTag(size) : GRPC_PREFIX);
    }

    /** Its encoding with one bit changed. */
    byte[] corrupted() {
        byte[] bytes = ngap == null ? content.toByteArray() : ngap.octets().toByteArray();
        int last = bytes.length - 1;
        if (ngap != null && nas != null) {
            // In protobuf a NAS message comes last, so here too it is the NAS message that changes.
            byte[] pdu = nas.pdu().toByteArray();
            while (last >= pdu.length && !Arrays.equals(bytes, last + 1 - pdu.length, last + 1, pdu, 0, pdu.length)) {
                last--;
            }
        }
        if (last >= 0) {
            bytes[last] ^= 1;
        }
        return bytes;
    }
}
