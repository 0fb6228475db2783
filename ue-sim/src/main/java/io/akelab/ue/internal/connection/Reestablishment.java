package io.akelab.ue.internal.connection;

import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Srb;
import io.akelab.ue.internal.context.CellKeys;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.HeardCell;
import io.akelab.ue.internal.context.RrcProcedure;
import io.akelab.ue.internal.context.Ue;

/** RRC re-establishment (TS 33.501 6.11). The UE proves itself with a shortMAC-I under its last cell's key. */
public final class Reestablishment extends RrcProcedure {
    private final Connection last;

    public Reestablishment(Ue ue, HeardCell radio, Connection last) {
        super(ue, "reestablishment", radio);
        this.last = last;
    }

    public void start() {
        int pci = last.radio.broadcast.getPci();
        access(
                Rrc.Message.newBuilder()
                        .setReestablishmentRequest(Rrc.RRCReestablishmentRequest.newBuilder()
                                .setRnti(last.rnti)
                                .setPci(pci)
                                .setShortMacI(last.keys().shortMacI(pci, radio.broadcast.getCellId(), last.rnti))),
                "RRCReestablishment",
                TimerId.T301);
    }

    @Override
    public void onAccess(Rrc.Frame frame) {
        if (frame.hasSrb1()) {
            onAnswer(frame.getRnti(), frame.getSrb1().toByteArray());
        } else if (frame.getSrb0().hasReject()) {
            onReject(frame.getSrb0().getReject());
        } else if (frame.getSrb0().hasSetup()) {
            String reason = radio.cell + " could not find or verify the UE's context, and granted a new connection";
            last.radio.disown(last.rnti, ue);
            ue.rrc.moveTo(new Connection(ue, radio, frame.getRnti()));
            fail(Ies.Cause.CAUSE_UNKNOWN_UE, reason);
            ue.rrc.forgetConnection();
            ue.rrc.unused = true;
            ue.mobility.onIdle(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, reason);
        }
    }

    private void onAnswer(int rnti, byte[] pdu) {
        Rrc.Message unverified = Srb.peek(pdu);
        int ncc = unverified == null || !unverified.hasReestablishment()
                ? -1
                : unverified.getReestablishment().getNcc();
        Connection next = new Connection(ue, radio, rnti);
        if (NhChain.isNcc(ncc)) {
            next.secure(CellKeys.after(
                    last,
                    ncc,
                    radio.broadcast.getPci(),
                    radio.broadcast.getArfcn(),
                    last.keys().suite()));
        }
        if (next.chain == null || next.srb.open(ue, pdu) == null) {
            next.forget();
            radio.disown(rnti, ue);
            ue.rrc.drop(
                    Ies.Cause.CAUSE_SECURITY_FAILURE,
                    "the RRCReestablishment failed its integrity check, so it was altered or the cell has another key");
            return;
        }
        next.srb.cipher(true, true);
        ue.rrc.moveTo(next);
        next.send(Rrc.Message.newBuilder()
                .setReestablishmentComplete(Rrc.RRCReestablishmentComplete.getDefaultInstance()));
        succeed();
        ue.mobility.onMoved();
    }
}
