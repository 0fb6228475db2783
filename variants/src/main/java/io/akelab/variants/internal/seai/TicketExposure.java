package io.akelab.variants.internal.seai;

import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.Key;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.spi.AuditView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a compromise gives an active attacker in the SEAI handovers of a recording. Listening cannot follow their ECDH,
 * but whoever has a ticket's K_HO can take either party's place in it.
 */
final class TicketExposure {
    private record Request(long cellId, Rrc.SEAIRequest message) {}

    private final AuditView audit;
    private final List<Request> requests = new ArrayList<>();

    TicketExposure(AuditView audit) {
        this.audit = audit;
        List<String> cells =
                audit.header().getCellsList().stream().map(CellSpec::getName).toList();
        for (Event event : audit.events()) {
            Rrc.SEAIRequest request = requestIn(event.getFrame());
            if (!request.getTicket().isEmpty() && !request.getPublicKey().isEmpty()) {
                requests.add(new Request(cells.indexOf(event.getFrame().getTo()) + 1, request));
            }
        }
    }

    private static Rrc.SEAIRequest requestIn(Frame frame) {
        try {
            return frame.getMessage().equals("SEAIRequest")
                    ? Rrc.Frame.parseFrom(frame.getPayload()).getSrb0().getSeaiRequest()
                    : Rrc.SEAIRequest.getDefaultInstance();
        } catch (InvalidProtocolBufferException malformed) {
            return Rrc.SEAIRequest.getDefaultInstance();
        }
    }

    /** Empty if the compromise gives nothing. A K_HO counts only if it makes the MAC that the UE sent. */
    Optional<String> note() {
        if (requests.isEmpty()) {
            return Optional.empty();
        }
        List<Key> ticketKeys = ticketKeys();
        List<Key> fromCellKeys = audit.cellKeys().stream()
                .map(SeaiProtocol.HANDOVER_KEY::compute)
                .toList();
        long open = requests.stream()
                .filter(request -> Stream.concat(
                                fromCellKeys.stream(), ticketKeys.stream().flatMap(key -> inside(key, request)))
                        .anyMatch(kHo -> verifies(kHo, request)))
                .count();
        return open == 0
                ? Optional.empty()
                : Optional.of("an active attacker could have posed as the UE or as the target in " + open + " of "
                        + requests.size()
                        + " SEAI handovers, since it has their K_HO; the keys above are safe only from listening");
    }

    /** A cell got its ticket key over N2 before the recording began, as did every other cell of its AMF. */
    private List<Key> ticketKeys() {
        Map<String, String> amfs = audit.header().getCellsList().stream()
                .collect(Collectors.toMap(CellSpec::getName, CellSpec::getAmf, (first, repeated) -> first));
        List<String> nodes = audit.request().getNodesList();
        List<String> links = audit.request().getLinksList();
        Set<String> reached = new HashSet<>();
        amfs.forEach((cell, amf) -> {
            if (nodes.contains(cell)
                    || nodes.contains(amf)
                    || Stream.of("n2", cell + "-" + amf, amf + "-" + cell).anyMatch(links::contains)) {
                reached.add(amf);
            }
        });
        return audit.events().stream()
                .filter(event -> event.getDerivation().getParent().equals(SeaiProtocol.SEAL_KEY.parent())
                        && reached.contains(amfs.get(event.getNode())))
                .map(event -> event.getDerivation().getParentValue())
                .filter(hex -> hex.matches("[0-9a-f]{64}"))
                .distinct()
                .map(Key::fromHex)
                .toList();
    }

    private static Stream<Key> inside(Key kTicket, Request request) {
        Rrc.SEAITicketContent content =
                SeaiProtocol.open(request.message.getTicket(), nonce -> SeaiProtocol.SEAL_KEY.compute(kTicket, nonce));
        return Stream.ofNullable(content == null ? null : SeaiProtocol.key(content.getKHo()));
    }

    private static boolean verifies(Key kHo, Request request) {
        Rrc.SEAIRequest sent = request.message;
        return sent.getMac()
                .equals(SeaiProtocol.requestMac(kHo, request.cellId, sent.getPublicKey(), sent.getTicket()));
    }
}
