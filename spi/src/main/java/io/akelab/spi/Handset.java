package io.akelab.spi;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Key;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One UE, from the inside. The methods about its cell and its key throw while it has no AS security. */
public interface Handset extends Ue {
    /** The UE simulator. */
    Node node();

    /** The cell to which it is connected. */
    CellInfo cell();

    /** The K_gNB in use. */
    Key key();

    int ncc();

    /** Whether the cell is in range. */
    boolean hears(CellInfo cell);

    void send(Rrc.Message.Builder message);

    void send(Nas.Message.Builder message);

    /** Opens a ciphered NAS PDU that has come inside another message; null if it does not verify. */
    Nas.@Nullable Message open(ByteString nas);

    /** Gives the radio link up, and re-establishes the connection. */
    void failRadio(Ies.Cause cause, String reason);

    /**
     * Turns to another cell by a variant's route, with an unprotected first message. If the cell rejects that, or
     * {@code awaited} does not come within T304, the UE re-establishes its connection at the source.
     */
    void turnTo(CellInfo target, String route, Rrc.Message.Builder request, String awaited, Consumer<Answer> then);

    /** A target's answer, which has no protection but the variant's own. If it is neither accepted nor refused, the UE waits on. */
    interface Answer {
        Rrc.Message response();

        /** The UE's radio identity at the target. */
        int rnti();

        /** Moves to the target, and sends {@code confirmation} under the new key. It refuses algorithms that the UE may not use. */
        void accept(Key key, Ies.Algorithms algorithms, Rrc.Message.Builder confirmation);

        /** The answer does not verify, so the UE goes back to the source. */
        void refuse();
    }
}
