package io.akelab.lab.internal.intercept;

import com.google.protobuf.ByteString;
import io.akelab.lab.control.fleet.Fleet;
import io.akelab.lab.control.fleet.Orders;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.Directory;
import io.akelab.proto.Admin;
import io.akelab.proto.control.InterceptInjected;
import io.akelab.proto.control.InterceptInjection;
import io.akelab.proto.control.InterceptedMessage;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.node.Aliases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Sends an attacker's own messages. */
final class Injector {
    private final Fleet fleet;
    private final Directory directory;

    Injector(Fleet fleet, Directory directory) {
        this.fleet = fleet;
        this.directory = directory;
    }

    /** {@code known} is the name of the message in the payload, if that is known. */
    CompletableFuture<InterceptInjected> inject(InterceptInjection injection, String known, Reach reach) {
        Hop hop = Hop.between(fleet.topology(), injection.getFrom(), injection.getTo());
        reach.check(hop);
        String name = injection.getSetOrDefault(Envelope.MESSAGE, known);
        if (!hop.edge().framed() && !Taken.isRequest(hop, name)) {
            throw Refusals.invalid(
                    "set: message: expected a request, since a response between core functions travels only in its own call");
        }
        LinkMessage message =
                LinkMessage.parse(hop, name, injection.getPayload(), reach.keys).with(injection.getSetMap());
        Admin.Injection.Builder order = Admin.Injection.newBuilder()
                .setPeer(hop.edge().framed() ? hop.shown(hop.to()) : hop.from())
                .setForged(message.forged(known.isEmpty() ? "Frame" : known))
                .setAttacker(reach.mark());
        CompletableFuture<List<String>> aliases = injection.getUe().isEmpty()
                ? CompletableFuture.completedFuture(aliases(hop, message.fields()))
                : directory.find(injection.getUe()).thenApply(ue -> List.of(ue.supi()));
        return aliases.thenCompose(found -> fleet.node(hop.edge().framed() ? hop.from() : hop.to())
                        .query(Orders.of().setInject(order.addAllAliases(found)), Fleet.PATIENCE))
                .thenApply(Refusals::accepted)
                .thenApply(reply -> {
                    InterceptInjected.Builder done = InterceptInjected.newBuilder()
                            .setId(injection.getId())
                            .setRefusal(reply.getReason());
                    if (reply.hasResponse()) {
                        done.setResponse(response(hop, Taken.responseTo(name), reply.getResponse(), reach)
                                .setUe(injection.getUe()));
                    }
                    return done.build();
                });
    }

    private static InterceptedMessage.Builder response(Hop hop, String name, ByteString payload, Reach reach) {
        return InterceptedMessage.newBuilder()
                .setLink(hop.kind())
                .setFrom(hop.to())
                .setTo(hop.from())
                .setMessage(name)
                .setPayload(payload)
                .putAllFields(LinkMessage.parse(hop, name, payload, reach.keys).fields());
    }

    /** The identifiers in a message by which the lab can tell whose it is. */
    private List<String> aliases(Hop hop, Map<String, String> fields) {
        List<String> aliases = new ArrayList<>();
        Role sender = fleet.topology().node(hop.from()).role();
        if (hop.isRadio() && fields.containsKey("contention_id")) {
            aliases.add(Aliases.access(Long.parseUnsignedLong(fields.get("contention_id"))));
        } else if (hop.isRadio() && fields.containsKey("rnti")) {
            aliases.add(Aliases.radio(
                    sender.isCell() ? hop.from() : hop.to(), Integer.parseUnsignedInt(fields.get("rnti"))));
        } else if (hop.edge().framed()
                && fields.containsKey("amf_ue_id")
                && sender.isCore() != fleet.topology().node(hop.to()).role().isCore()) {
            aliases.add(Aliases.n2(
                    sender.isCore() ? hop.from() : hop.to(), Integer.parseUnsignedInt(fields.get("amf_ue_id"))));
        } else if (fields.containsKey("suci.scheme_output")) {
            aliases.add("suci/" + fields.get("suci.scheme_output"));
        } else if (fields.getOrDefault("supi", "").matches("imsi-[0-9]{6,15}")) {
            aliases.add(fields.get("supi"));
        }
        return aliases;
    }
}
