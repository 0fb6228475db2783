package io.akelab.gnb;

import com.google.protobuf.ByteString;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Responder;
import java.util.List;

/** The source's side of an SEAI handover. It only names the target, and waits for the AMF to release the UE. */
final class SeaiSource extends Departure {
    SeaiSource(UeContext ue, Cell target, Responder responder) {
        super(ue, "handover", target);
        answer(responder);
    }

    /** {@code ticket} replaces the UE's, unless it is empty. */
    void start(ByteString ticket) {
        take();
        kind("seai");
        Rrc.SEAICommand.Builder command = Rrc.SEAICommand.newBuilder().setPci(target.pci()).setTicket(ticket);
if (node.topology().cellsWithPci(target.rat(), target.pci()).size() > 1) { command.setArfcn(target.arfcn()); }
ue.leg().send(Rrc.Message.newBuilder().setSeaiCommand(command));
        // No link leads to the target, so no data follows the UE.
        letGo(false);
        ue.bearers.pause();
        awaitRelease("UEContextReleaseCommand", TimerId.TNG_RELOC_OVERALL);
    }

    @Override
    boolean onN2(N2.Pdu pdu) {
        if (pdu.getReleaseCommand().getCause() != Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER) {
            return super.onN2(pdu);
        }
        ue.bearers.set(List.of());
        arrived();
        ContextRelease.complete(ue);
        return true;
    }
}
