package io.akelab.ue;

import io.akelab.crypto.Key;
import io.akelab.proto.Rrc;
import org.jspecify.annotations.Nullable;

/**
 * Flags a horizontal derivation where a vertical one was due (Miller et al. 4.5.3). A cell gets an NH with each UE that
 * an Xn handover brings, and none with one that an N2 handover brings. The UE cannot tell the two apart, nor see an NH
 * being spent, so some flags are false alarms.
 */
final class HorizontalWatch implements Variant {
    /** The key with which the UE last moved to another cell. */
    private @Nullable Key arrivalKey;

    @Override
    public CellKeys onHandover(Connection source, Rrc.RRCReconfiguration command, CellKeys keys) {
        if (keys.keys().ncc() == source.keys().ncc() && source.keys().kGnb().equals(arrivalKey)) {
            source.ue.note(
                    "horizontal_flagged",
                    "flags " + source.radio.cell
                            + ", which derived horizontally where a vertical derivation seemed due");
        }
        if (command.getSync().getPci() != source.radio.broadcast.getPci() || command.getSync().getArfcn() != source.radio.broadcast.getArfcn()) {
            arrivalKey = keys.keys().kGnb();
        }
        return keys;
    }
}
