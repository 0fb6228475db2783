package io.akelab.lab.internal.conform;

import io.akelab.crypto.Direction;
import io.akelab.crypto.Key;
import io.akelab.crypto.KeyType;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Nas;
import io.akelab.runtime.security.NasSecurity;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A tester's end of NAS security. What an AMF does wrong in it is a finding. */
final class UeNasSecurity {
    private final Function<byte[], Nas.Message> parser;

    /** The key of the last authentication, until a Security Mode Command takes it into use. */
    private @Nullable Key newKAmf;

    private @Nullable TrafficKeys keys;
    private int ngKsi = NasSecurity.NO_KEY;
    private long nextSent;
    private long nextReceived;

    UeNasSecurity(Function<byte[], Nas.Message> parser) {
        this.parser = parser;
    }

    void authenticated(Key kAmf) {
        newKAmf = kAmf;
    }

    TrafficKeys keys() {
        if (keys == null) {
            throw Finding.violation("the AMF protected a message before it had agreed a key with the UE");
        }
        return keys;
    }

    int ngKsi() {
        return ngKsi;
    }

    long nextSent() {
        return nextSent;
    }

    byte[] protect(int header, byte[] plain) {
        return NasPdu.protect(keys(), header, nextSent++, Direction.UPLINK, plain);
    }

    /** Opens a PDU that is not plain. */
    Nas.Message open(byte[] pdu) {
        int header = NasPdu.headerType(pdu);
        Finding.require(header > NasPdu.PLAIN, "the AMF sent a malformed NAS message");
        if (header == NasPdu.INTEGRITY_NEW_CONTEXT && newKAmf != null) {
            Nas.SecurityModeCommand command = parser.apply(NasPdu.peek(pdu)).getSecurityModeCommand();
            keys = CapabilityOffers.keys(newKAmf, KeyType.NAS_ENC, KeyType.NAS_INT, command.getAlgorithms());
            newKAmf = null;
            ngKsi = command.getNgksi();
            nextSent = 0;
            nextReceived = 0;
        }
        long count = NasPdu.estimateCount(nextReceived, NasPdu.sequenceNumber(pdu));
        byte[] plain = NasPdu.open(keys(), count, Direction.DOWNLINK, pdu);
        if (plain == null) {
            throw Finding.violation("a NAS message does not verify under " + keys().nia());
        }
        nextReceived = count + 1;
        return parser.apply(plain);
    }
}
