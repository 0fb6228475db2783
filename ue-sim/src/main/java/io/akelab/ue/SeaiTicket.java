package io.akelab.ue;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import org.jspecify.annotations.Nullable;

/** Keeps the UE's SEAI ticket, and uses it when the serving cell names a target. */
final class SeaiTicket implements Variant {
    private ByteString ticket = ByteString.EMPTY;
    /** The ticket is for this connection's key alone. */
    private @Nullable Connection issuedOn;

    @Override
    public void onRrc(Connection on, Rrc.Message message) {
        ByteString given = message.hasSeaiCommand()
                ? message.getSeaiCommand().getTicket()
                : message.getSeaiTicket().getTicket();
        if (!given.isEmpty()) {
            ticket = given;
            issuedOn = on;
        }
        if (!message.hasSeaiCommand()) {
            return;
        }
        Rrc.SEAICommand command = message.getSeaiCommand();
Radio target = command.hasArfcn() ? on.ue.air.on(Ies.Rat.RAT_NR_VALUE, command.getArfcn(), command.getPci()) : on.ue.air.withPci(Rat.NR, command.getPci());
        if (!on.equals(issuedOn)) {
            on.ue.rrc.onRadioFailure(Ies.Cause.CAUSE_SECURITY_FAILURE, "the UE has no ticket from " + on.radio.cell);
        } else if (target == null || !target.isUp() || target.rat != Rat.NR) {
            on.ue.rrc.onRadioFailure(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "the target cell is out of range");
        } else {
            new SeaiHandover(on, target).start(ticket);
        }
    }
}
