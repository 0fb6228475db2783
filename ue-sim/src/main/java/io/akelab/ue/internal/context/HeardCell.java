package io.akelab.ue.internal.context;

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
public final class HeardCell {
    private static final int CELL_ID_BITS = 36;

    public final String cell;
    public final Rat rat;
    /** Whether the lab has set this cell up with NIA0. */
    final boolean allowsNullIntegrity;

    public final IntObjectMap<Connection> connections = new IntObjectHashMap<>();

    /** Null while the cell is out of range. */
    public @Nullable Link link;

    public Rrc.SystemInformation broadcast = Rrc.SystemInformation.getDefaultInstance();

    HeardCell(String cell, Rat rat, boolean allowsNullIntegrity) {
        this.allowsNullIntegrity = allowsNullIntegrity;
        this.rat = rat;
        this.cell = cell;
    }

    /** Whether keys can be derived for a cell that broadcasts this. */
    public boolean isUsable(Rrc.SystemInformation broadcast) {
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

    public boolean isUp() {
        return link != null;
    }

    public void send(Rrc.Frame.Builder frame, Subject about) {
        if (link != null) {
            link.send(frame.build(), about);
        }
    }

    /** Answers a frame that is for no UE. */
    public void answerStray(int rnti, Subject about) {
        send(
                Rrc.Frame.newBuilder()
                        .setRnti(rnti)
                        .setOutOfSync(Rrc.OutOfSync.newBuilder().setUnknownRnti(true)),
                about);
    }

    /** Lets the cell notice that no UE listens under this identity. */
    public void disown(int rnti, Subject about) {
        send(Rrc.Frame.newBuilder().setRnti(rnti).setOutOfSync(Rrc.OutOfSync.getDefaultInstance()), about);
    }
}
