package io.akelab.ue;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Supi;
import io.akelab.proto.Ies;
import java.util.function.Consumer;

/** Who a UE says it is in 5G-AKA. The defaults are the truth. */
interface Persona {
    Persona OWN = new Persona() {};

    default void suci(Ue ue, Consumer<Ies.Suci> then) {
        ue.card.conceal(ue.air, then);
    }

    /** The SUPI that enters K_AMF. */
    default Supi supi(Ue ue) {
        return ue.card.supi();
    }

    /** The nonce of its Registration Request. */
    default ByteString nonce(ByteString own) {
        return own;
    }
}
