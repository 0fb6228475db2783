package io.akelab.ue;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Key;
import io.akelab.crypto.Seai;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.Suite;
import java.security.MessageDigest;
import java.util.List;

/** The UE's side of an SEAI handover: request, response and confirmation, with the target alone. */
final class SeaiHandover extends RrcProcedure {
    private final Connection source;
    private final Key kHo;
    private final Key ephemeral;
    private final byte[] publicKey;

    SeaiHandover(Connection source, Radio target) {
        super(source.ue, "ue_handover", target);
        this.source = source;
        kind("seai");
        kHo = Seai.handoverKey(ue, source.keys().kGnb());
        ephemeral = Key.of(node.randomBytes(Seai.OCTETS));
        publicKey = Seai.publicKey(ephemeral);
    }

    void start(ByteString ticket) {
        byte[] mac = Seai.requestMac(kHo, radio.broadcast.getCellId(), publicKey, ticket.toByteArray());
        access(Rrc.Message.newBuilder()
                .setSeaiRequest(Rrc.SEAIRequest.newBuilder()
                        .setPublicKey(ByteString.copyFrom(publicKey))
                        .setMac(ByteString.copyFrom(mac))
                        .setTicket(ticket)));
        await(
                "SEAIResponse",
                TimerId.T304,
                () -> giveUp(Ies.Cause.CAUSE_NO_ANSWER, "t304 expired with no SEAIResponse from " + radio.cell));
    }

    @Override
    void onAccess(Rrc.Frame frame) {
        if (frame.getSrb0().hasSeaiResponse()) {
            onResponse(frame.getRnti(), frame.getSrb0().getSeaiResponse());
        } else if (frame.getSrb0().hasReject()) {
            Ies.Cause cause = frame.getSrb0().getReject().getCause();
            giveUp(cause, radio.cell + " refused the ticket: " + Causes.words(cause));
        }
    }

    private void onResponse(int rnti, Rrc.SEAIResponse response) {
        Suite suite = Suite.read(response.getAlgorithms());
        Key key = Seai.keyAtUe(
                ue,
                kHo,
                radio.broadcast.getCellId(),
                ephemeral,
                publicKey,
                response.getPublicKey().toByteArray());
        if (suite == null
                || key == null
                || !ue.accepts(suite, radio)
                || !MessageDigest.isEqual(
                        response.getMac().toByteArray(), Seai.responseMac(key, rnti, suite.nea(), suite.nia()))) {
            radio.disown(rnti, ue);
            giveUp(Ies.Cause.CAUSE_SECURITY_FAILURE, "the response of " + radio.cell + " does not verify");
            return;
        }
        // The target sets the data bearers up afresh.
        ue.userPlane.setBearers(List.of());
        ue.userPlane.onHandover(source, radio);
        Connection next = new Connection(ue, radio, rnti);
        next.secure(new CellKeys(source.keys(), requireNonNull(source.chain)).withKey(ue, key, suite));
        next.srb.cipher(true, true);
        ue.rrc.moveTo(next);
        next.send(Rrc.Message.newBuilder()
                .setSeaiConfirm(Rrc.SEAIConfirm.newBuilder().setMac(ByteString.copyFrom(Seai.confirmMac(key)))));
        succeed();
        ue.mobility.onMoved();
    }

    /** Back to the source, where re-establishing brings a new key and a new ticket. */
    private void giveUp(Ies.Cause cause, String reason) {
        fail(cause, reason);
        ue.rrc.onRadioFailure(cause, reason);
    }
}
