package io.akelab.variants.internal.seai;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.akelab.crypto.Key;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellInfo;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.EphemeralKey;
import io.akelab.spi.RouteAccess;
import io.akelab.spi.RouteOrder;
import io.akelab.spi.Value;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** SEAI in a cell. As a source it issues a ticket for each key, and as a target it checks tickets and agrees a new key. */
final class SeaiCell implements CellHooks {
    private static final long NANOS_PER_MILLI = 1_000_000;

    /** The UE's latest ticket. */
    private record Issued(Key kGnb, long nanos) {}

    private final CellNode cell;
    private final long lifeNanos;

    /** The tickets that have been used here, with their expiry, oldest first. */
    private final Map<ByteString, Long> spent = new LinkedHashMap<>();

    /** With no key from the AMF, the cell keeps one that no other has. */
    private Key kTicket;

    SeaiCell(CellNode cell) {
        this.cell = cell;
        lifeNanos = cell.timerNanos("seai_ticket");
        kTicket = Key.of(cell.draw(SeaiProtocol.OCTETS).bytes());
    }

    @Override
    public boolean onReceive(@Nullable CellUe ue, String from, Message message) {
        if (message instanceof N2.Pdu pdu && pdu.hasSetupResponse()) {
            kTicket = Objects.requireNonNullElse(
                    SeaiProtocol.key(pdu.getSetupResponse().getKTicket()), kTicket);
        }
        return false;
    }

    @Override
    public void onFree(CellUe ue) {
        if (ageOfTicket(ue) == Long.MAX_VALUE) {
            ue.send(Rrc.Message.newBuilder()
                    .setSeaiTicket(Rrc.SEAITicket.newBuilder().setTicket(issue(ue))));
        }
    }

    @Override
    public void onRoute(RouteOrder order) {
        Rrc.SEAICommand.Builder command =
                Rrc.SEAICommand.newBuilder().setPci(order.target().pci());
        if (cell.sharesPci(order.target())) {
            command.setArfcn(order.target().arfcn());
        }
        if (ageOfTicket(order.ue()) >= lifeNanos / 2) {
            command.setTicket(issue(order.ue()));
        }
        order.sendAway(Rrc.Message.newBuilder().setSeaiCommand(command));
    }

    /** The largest value if the UE has no ticket for its present key. */
    private long ageOfTicket(CellUe ue) {
        Issued issued = ue.kept(Issued.class);
        return issued != null && issued.kGnb.equals(ue.key()) ? cell.nanoTime() - issued.nanos : Long.MAX_VALUE;
    }

    private ByteString issue(CellUe ue) {
        ue.keep(new Issued(ue.key(), cell.nanoTime()));
        Rrc.SEAITicketContent content = Rrc.SEAITicketContent.newBuilder()
                .setAmfUeId(ue.amfUeId())
                .setIssuer(cell.info().id())
                .setKHo(ByteString.copyFrom(
                        SeaiProtocol.HANDOVER_KEY.derive(ue, ue.key()).bytes()))
                .setExpiryUnixMillis(nowMillis() + lifeNanos / NANOS_PER_MILLI)
                .setNcc(ue.ncc())
                .setCapabilities(ue.reportedCapabilities())
                .build();
        return SeaiProtocol.seal(ue, kTicket, cell.draw(SeaiProtocol.NONCE_OCTETS), content);
    }

    /** No public-key work is done for a request that fails a check. */
    @Override
    public void onAccess(RouteAccess access) {
        if (!access.request().hasSeaiRequest()) {
            return;
        }
        Rrc.SEAIRequest request = access.request().getSeaiRequest();
        RouteAccess.Check check = access.begin(SeaiProtocol.ROUTE);
        Rrc.SEAITicketContent ticket = SeaiProtocol.open(
                request.getTicket(), nonce -> SeaiProtocol.SEAL_KEY.derive(check.ue(), kTicket, nonce));
        Key kHo = ticket == null ? null : SeaiProtocol.key(ticket.getKHo());
        CellInfo issuer = ticket == null
                ? null
                : cell.cells().stream()
                        .filter(each -> each.id() == ticket.getIssuer())
                        .findFirst()
                        .orElse(null);
        if (ticket == null
                || kHo == null
                || issuer == null
                || Integer.compareUnsigned(ticket.getNcc(), CellUe.NCC_VALUES) >= 0) {
            check.refuse("ticket_altered", "the ticket does not open: it is altered, or sealed under another key");
        } else if (ticket.getExpiryUnixMillis() < nowMillis()) {
            check.refuse("ticket_expired", "the ticket has expired");
        } else if (!isFromHolder(request, kHo)) {
            check.refuse("request_altered", "the request is altered, or is not from the ticket's holder");
        } else if (!spend(request.getTicket(), ticket.getExpiryUnixMillis())) {
            check.refuse("ticket_replayed", "the ticket has been used here before");
        } else {
            check.ue().received("k_ho", kHo, issuer.name());
            if (check.hasRoomFor(ticket.getCapabilities())) {
                agree(check, ticket, kHo, Value.of(request.getPublicKey()));
            }
        }
    }

    private boolean isFromHolder(Rrc.SEAIRequest request, Key kHo) {
        return request.getPublicKey().size() == SeaiProtocol.OCTETS
                && SeaiProtocol.matches(
                        request.getMac(),
                        SeaiProtocol.requestMac(kHo, cell.info().id(), request.getPublicKey(), request.getTicket()));
    }

    /** False if the ticket has been used here before. */
    private boolean spend(ByteString ticket, long expiryMillis) {
        Iterator<Long> expiries = spent.values().iterator();
        while (expiries.hasNext() && expiries.next() < nowMillis()) {
            expiries.remove();
        }
        return spent.putIfAbsent(ticket, expiryMillis) == null;
    }

    private void agree(RouteAccess.Check check, Rrc.SEAITicketContent ticket, Key kHo, Value uePublicKey) {
        EphemeralKey own = new EphemeralKey(cell);
        Value secret = own.agree(uePublicKey);
        if (secret == null) {
            check.refuse("request_altered", "the UE's public key is unusable");
            return;
        }
        Key key = SeaiProtocol.CELL_KEY.derive(
                check.ue(), kHo, SeaiProtocol.cellId(cell.info().id()), uePublicKey, own.publicKey(), secret);
        RouteAccess.Admitted admitted =
                check.admit(ticket.getAmfUeId(), ticket.getCapabilities(), key, ticket.getNcc());
        Rrc.SEAIResponse.Builder response = Rrc.SEAIResponse.newBuilder()
                .setPublicKey(own.publicKey().octets())
                .setAlgorithms(admitted.algorithms())
                .setMac(SeaiProtocol.responseMac(key, admitted.rnti(), admitted.algorithms()));
        admitted.answer(
                Rrc.Message.newBuilder().setSeaiResponse(response),
                "SEAIConfirm",
                message -> SeaiProtocol.matches(message.getSeaiConfirm().getMac(), SeaiProtocol.confirmMac(key)),
                N2.PathSwitchRequest.newBuilder().setTicketIssuer(ticket.getIssuer()));
    }

    private long nowMillis() {
        return cell.unixNanos() / NANOS_PER_MILLI;
    }
}
