package io.akelab.ue;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Rat;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import org.jspecify.annotations.Nullable;

/** A cell as the simulator's UEs see it. */
final class Radio {
    private static final int CELL_ID_BITS = 36;

    final String cell;
    final Rat rat;
    /** Whether the lab has set this cell up with NIA0. */
    final boolean allowsNullIntegrity;

    final IntObjectMap<Connection> connections = new IntObjectHashMap<>();

    /** Null while the cell is out of range. */
    @Nullable
    Link link;

    Rrc.SystemInformation broadcast = Rrc.SystemInformation.getDefaultInstance();

    Radio(String cell, Rat rat, boolean allowsNullIntegrity) {
        this.allowsNullIntegrity = allowsNullIntegrity;
        this.rat = rat;
        this.cell = cell;
    }

    /** Whether keys can be derived for a cell that broadcasts this. */
    boolean isUsable(Rrc.SystemInformation broadcast) {
        return Integer.compareUnsigned(broadcast.getPci(), rat.maxPci()) <= 0
                && Integer.compareUnsigned(broadcast.getArfcn(), rat.maxArfcn()) <= 0
                && broadcast.getCellId() >>> CELL_ID_BITS == 0
                && isPlmn(broadcast.getPlmn());
    }

    private static boolean isPlmn(ByteString octets) {
        try {
            Plmn.fromBytes(octets.toByteArray());
            return true;
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    boolean isUp() {
        return link != null;
    }

    void send(Rrc.Frame.Builder frame, Subject about) {
        if (link != null) {
            link.send(frame.build(), about);
        }
    }

    /** Lets the cell notice that no UE listens under this identity. */
    void disown(int rnti, Subject about) {
        send(Rrc.Frame.newBuilder().setRnti(rnti).setOutOfSync(Rrc.OutOfSync.getDefaultInstance()), about);
    }
}
