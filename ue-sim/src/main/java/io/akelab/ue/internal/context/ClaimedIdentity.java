package io.akelab.ue.internal.context;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Supi;
import io.akelab.proto.Ies;
import java.util.function.Consumer;

/** Who a UE says it is in 5G-AKA. The defaults are the truth. */
public interface ClaimedIdentity {
    ClaimedIdentity OWN = new ClaimedIdentity() {};

    default void suci(Ue ue, Consumer<Ies.Suci> then) {
        ue.subscription.conceal(ue, then);
    }

    /** The SUPI that enters K_AMF. */
    default Supi supi(Ue ue) {
        return ue.subscription.supi();
    }

    /** The nonce of its Registration Request. */
    default ByteString nonce(ByteString own) {
        return own;
    }
}
