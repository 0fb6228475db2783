package io.akelab.variants.internal.seai;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.spi.CellInfo;
import io.akelab.spi.EphemeralKey;
import io.akelab.spi.Handset;
import io.akelab.spi.UeHooks;
import io.akelab.spi.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SEAI in a UE. It keeps its ticket, and takes it to the target that the serving cell names. */
final class SeaiUe implements UeHooks {
    private final Handset ue;
    private ByteString ticket = ByteString.EMPTY;

    /** The ticket is for this key alone. */
    private @Nullable Key issuedUnder;

    SeaiUe(Handset ue) {
        this.ue = ue;
    }

    @Override
    public boolean onReceive(Message message) {
        if (!(message instanceof Rrc.Message rrc && (rrc.hasSeaiTicket() || rrc.hasSeaiCommand()))) {
            return false;
        }
        ByteString given = rrc.hasSeaiCommand()
                ? rrc.getSeaiCommand().getTicket()
                : rrc.getSeaiTicket().getTicket();
        if (!given.isEmpty()) {
            ticket = given;
            issuedUnder = ue.key();
        }
        if (rrc.hasSeaiCommand()) {
            obey(rrc.getSeaiCommand());
        }
        return true;
    }

    private void obey(Rrc.SEAICommand command) {
        List<CellInfo> named = ue.node().cells().stream()
                .filter(cell -> cell.rat() == Rat.NR
                        && cell.pci() == command.getPci()
                        && (!command.hasArfcn() || cell.arfcn() == command.getArfcn()))
                .toList();
        if (!ue.key().equals(issuedUnder)) {
            ue.failRadio(
                    Ies.Cause.CAUSE_SECURITY_FAILURE,
                    "the UE has no ticket from " + ue.cell().name());
        } else if (named.size() != 1 || !ue.hears(named.get(0))) {
            ue.failRadio(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, "the target cell is out of range");
        } else {
            request(named.get(0));
        }
    }

    private void request(CellInfo target) {
        Key kHo = SeaiProtocol.HANDOVER_KEY.derive(ue, ue.key());
        EphemeralKey own = new EphemeralKey(ue.node());
        Rrc.SEAIRequest.Builder request = Rrc.SEAIRequest.newBuilder()
                .setPublicKey(own.publicKey().octets())
                .setMac(SeaiProtocol.requestMac(
                        kHo, target.id(), own.publicKey().octets(), ticket))
                .setTicket(ticket);
        ue.turnTo(
                target,
                SeaiProtocol.ROUTE.name(),
                Rrc.Message.newBuilder().setSeaiRequest(request),
                "SEAIResponse",
                answer -> {
                    if (answer.response().hasSeaiResponse()) {
                        confirm(answer, target, kHo, own);
                    }
                });
    }

    private void confirm(Handset.Answer answer, CellInfo target, Key kHo, EphemeralKey own) {
        Rrc.SEAIResponse response = answer.response().getSeaiResponse();
        Value cellPublicKey = Value.of(response.getPublicKey());
        Value secret = own.agree(cellPublicKey);
        Key key = secret == null
                ? null
                : SeaiProtocol.CELL_KEY.derive(
                        ue, kHo, SeaiProtocol.cellId(target.id()), own.publicKey(), cellPublicKey, secret);
        if (key == null
                || !SeaiProtocol.matches(
                        response.getMac(), SeaiProtocol.responseMac(key, answer.rnti(), response.getAlgorithms()))) {
            answer.refuse();
        } else {
            answer.accept(
                    key,
                    response.getAlgorithms(),
                    Rrc.Message.newBuilder()
                            .setSeaiConfirm(Rrc.SEAIConfirm.newBuilder().setMac(SeaiProtocol.confirmMac(key))));
        }
    }
}
