package io.akelab.inspect.internal;

import io.akelab.wire.ngap.NgapMessage;

/** An NGAP PDU between the AMF and the gNB with this number, counted from 1. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Pdu(int gnb, boolean uplink, byte[] octets) {
    NgapMessage message() {
        return NgapMessage.decode(octets);
    }
}
