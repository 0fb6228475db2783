package io.akelab.gnb.internal.handover;

import io.akelab.gnb.internal.connection.ContextRelease;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.variant.Hooks;
import io.akelab.runtime.internal.variant.NodeServices;
import io.akelab.runtime.node.Responder;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellInfo;
import io.akelab.spi.CellUe;
import io.akelab.spi.Declaration;
import io.akelab.spi.RouteOrder;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import io.grpc.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The source's side of a handover by a variant's route. It passes the command on, and waits for the core to release the UE. */
final class RouteSource extends HandoverSource {
    private RouteSource(UeContext ue, Cell target, String route, Responder responder) {
        super(ue, "handover", target);
        kind(route);
        answer(responder);
    }

    static void begin(UeContext ue, Cell target, String route, boolean cancel, Responder responder) {
        Cell here = ue.gnb.cell;
        Hooks<CellHooks> owner = ue.gnb.variants.hooks.only(about -> has(about, route));
        if (owner.isEmpty()) {
            String variant = Catalogue.get().all().stream()
                    .filter(loaded -> has(loaded.about(), route))
                    .map(Loaded::name)
                    .findFirst()
                    .orElse(route);
            responder.refuse(
                    Status.Code.FAILED_PRECONDITION,
                    "this route needs a 5G cell, in a lab with 'variants: {" + variant + ": true}'");
        } else if (target.equals(here) || !target.amf().equals(here.amf())) {
            responder.refuse(
                    Status.Code.FAILED_PRECONDITION, "a handover by " + route + " needs another cell of " + here.amf());
        } else if (cancel) {
            responder.refuse(
                    Status.Code.FAILED_PRECONDITION, "a handover by " + route + " has no preparation to cancel");
        } else {
            Order order = new Order(ue.view(), route, NodeServices.info(target));
            if (owner.each(
                    ue,
                    reason ->
                            new RouteSource(ue, target, route, responder).fail(Ies.Cause.CAUSE_VARIANT_FAILURE, reason),
                    hooks -> hooks.onRoute(order))) {
                if (order.command == null) {
                    responder.refuse(Status.Code.FAILED_PRECONDITION, order.refusal);
                } else {
                    new RouteSource(ue, target, route, responder).start(order.command);
                }
            }
        }
    }

    private static boolean has(About about, String route) {
        return about.declared(Declaration.Route.class).stream()
                .anyMatch(declared -> declared.name().equals(route));
    }

    private void start(Rrc.Message.Builder command) {
        take();
        ue.connection().send(command);
        // No link leads to the target, so no data follows the UE.
        letGo(false);
        ue.bearers.pause();
        awaitRelease("UEContextReleaseCommand", TimerId.TNG_RELOC_OVERALL);
    }

    @Override
    public boolean onN2(N2.Pdu pdu) {
        if (pdu.getReleaseCommand().getCause() != Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER) {
            return super.onN2(pdu);
        }
        ue.bearers.set(List.of());
        arrived();
        ContextRelease.complete(ue);
        return true;
    }

    /** Keeps the variant's answer to the order. */
    private static final class Order implements RouteOrder {
        private final CellUe ue;
        private final String route;
        private final CellInfo target;
        private String refusal = "the variant's onRoute hook has neither refused the order nor sent a command";
        private Rrc.Message.@Nullable Builder command;

        Order(CellUe ue, String route, CellInfo target) {
            this.ue = ue;
            this.route = route;
            this.target = target;
        }

        @Override
        public CellUe ue() {
            return ue;
        }

        @Override
        public String route() {
            return route;
        }

        @Override
        public CellInfo target() {
            return target;
        }

        @Override
        public void refuse(String reason) {
            refusal = reason;
        }

        @Override
        public void sendAway(Rrc.Message.Builder message) {
            command = message;
        }
    }
}
