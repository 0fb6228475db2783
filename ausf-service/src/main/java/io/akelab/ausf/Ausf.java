package io.akelab.ausf;

import io.akelab.crypto.Plmn;
import io.akelab.proto.Admin;
import io.akelab.proto.AusfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.Roaming;
import io.akelab.runtime.internal.variant.AuthenticationVariants;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.NodeLogic;
import io.akelab.runtime.node.Responder;
import io.grpc.Status;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The AUSF's logic. A run is confirmed once, by the AMF that began it, or else expires. */
public final class Ausf implements NodeLogic {
    static final int MOST_RUNS = 65_536;

    /** An AMF sends its challenge this many times before it gives up. */
    private static final int CHALLENGES = 5;

    private record Open(Run run, long expiryNanos) {}

    private final NodeContext node;

    private final Plmn home;
    private final long lifetimeNanos;

    /** Oldest first, so one timer serves them all. */
    private final Map<Long, Open> runs = new LinkedHashMap<>();

    private final Switchboard switchboard = new Switchboard();
    private final AuthenticationVariants variants;
    private int fetching;
    private boolean expiryDue;

    public Ausf(NodeContext node) {
        this.node = node;
        variants = new AuthenticationVariants(node);

        home = node.topology().networkOf(node.name());
        lifetimeNanos = CHALLENGES * node.nanos(TimerId.T3560) + node.nanos(TimerId.CORE_CALL);
    }

    @Override
    public List<Endpoint<?, ?>> endpoints() {
        return List.of(
                new Endpoint<>(AusfGrpc.getAuthenticateMethod(), this::authenticate),
                new Endpoint<>(AusfGrpc.getConfirmMethod(), this::confirm));
    }

    @Override
    public void onOrder(Admin.Order order, Responder responder) {
        responder.unsupported(order);
    }

    @Override
    public int contexts() {
        return runs.size();
    }

    private void authenticate(Core.AuthenticationInfo request, Endpoint.Call<Core.ServingVector> call) {
        Run run = new Run(node, call.caller(), request);
        Plmn asking = node.topology().networkOf(call.caller());
        // A network gets keys only under its own name (TS 33.501 6.1.2).
        if (!request.getServingNetworkName().equals(asking.servingNetworkName())) {
            call.refuse(
                    Status.PERMISSION_DENIED.withDescription(
                            Roaming.NOT_AUTHORISED + " to use that name: " + call.caller() + " is of " + asking),
                    run);
        } else if (!node.topology().homeOf(request).equals(home)) {
            call.refuse(Status.NOT_FOUND.withDescription("the subscriber's home network is not " + home), run);
        } else if (runs.size() + fetching >= MOST_RUNS) {
            call.refuse(
                    Status.RESOURCE_EXHAUSTED.withDescription(
                            node.name() + " has too many authentications under way; try again when some have ended"),
                    run);
        } else {
            fetch(run, call, vector -> vector);
        }
    }

    private <R> void fetch(Run run, Endpoint.Call<R> call, Function<Core.ServingVector, R> answer) {
        fetching++;
        run.fetchVector(switchboard, variants, status -> {
            fetching--;
            if (status.isOk()) {
                call.answer(answer.apply(run.challenge(keep(run))), run);
            } else {
                call.refuse(status, run);
            }
        });
    }

    private void confirm(Core.Confirmation confirmation, Endpoint.Call<Core.Confirmed> call) {
        Open open = runs.get(confirmation.getRunId());
        if (open == null || !open.run.amf.equals(call.caller())) {
            call.refuse(
                    Status.NOT_FOUND.withDescription(node.name()
                            + " has no such authentication run; it may have expired, or the AUSF may have restarted"),
                    null);
        } else {
            runs.remove(confirmation.getRunId());
            open.run.confirm(
                    confirmation,
                    call,
                    again -> fetch(
                            new Run(node, call.caller(), again),
                            call,
                            next -> Core.Confirmed.newBuilder().setNext(next).build()));
        }
    }

    private long keep(Run run) {
        Open open = new Open(run, node.nanoTime() + lifetimeNanos);
        long id;
        do {
            id = node.random().nextLong();
        } while (runs.putIfAbsent(id, open) != null);
        if (!expiryDue) {
            expire();
        }
        return id;
    }

    private void expire() {
        expiryDue = false;
        for (Iterator<Open> oldest = runs.values().iterator(); oldest.hasNext(); oldest.remove()) {
            long left = oldest.next().expiryNanos - node.nanoTime();
            if (left > 0) {
                expiryDue = true;
                node.schedule(left, this::expire);
                return;
            }
        }
    }
}
