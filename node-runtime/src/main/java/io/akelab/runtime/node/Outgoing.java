package io.akelab.runtime.node;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Edge;
import org.jspecify.annotations.Nullable;

/** A message on its way out, with the name that metrics, traces and faults know it by. */
record Outgoing(
        MessageLite content, String name, @Nullable CarriedNas nas, boolean userPlane, Rrc.@Nullable Message plain) {
    private static final int GRPC_PREFIX = 5;

    /** For a message with no PDCP PDU. In one that has, {@code plain} is what the PDU protects. */
    Outgoing(MessageLite content, String name, @Nullable CarriedNas nas, boolean userPlane) {
        this(content, name, nas, userPlane, null);
    }

    /** Its size with the length prefix of this kind of link. */
    int bytes(LinkKind link) {
        int size = content.getSerializedSize();
        return size + (Edge.framed(link) ? CodedOutputStream.computeUInt32SizeNoTag(size) : GRPC_PREFIX);
    }

    /** Its encoding with one bit changed. */
    byte[] corrupted() {
        byte[] bytes = content.toByteArray();
        if (bytes.length > 0) {
            bytes[bytes.length - 1] ^= 1;
        }
        return bytes;
    }
}
