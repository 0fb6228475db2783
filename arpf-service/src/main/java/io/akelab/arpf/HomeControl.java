package io.akelab.arpf;

import io.akelab.arpf.store.AuthenticationStatus.Attempt;
import io.akelab.arpf.store.Subscriber;
import io.akelab.arpf.store.SubscriberStore;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Supi;
import io.akelab.proto.Core;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.internal.Roaming;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Records how authentications end, and holds an AMF's registration against that record (TS 33.501 6.1.4). */
final class HomeControl {
    private final NodeContext node;
    private final SubscriberStore store;

    HomeControl(NodeContext node, SubscriberStore store) {
        this.node = node;
        this.store = store;
    }

    void confirmResult(Core.AuthenticationResult result, Endpoint.Call<Core.Ack> call) {
        serve(
                call,
                Role.AUSF,
                result.getSupi(),
                supi -> store.recordAuthentication(supi, result.getSuccess(), attempt(result)),
                subscriber -> Status.OK);
    }

    void registerAmf(Core.AmfRegistration registration, Endpoint.Call<Core.Ack> call) {
        if (node.topology().nodes().containsKey(call.caller())
                && !registration
                        .getServingNetworkName()
                        .equals(node.topology().networkOf(call.caller()).servingNetworkName())) {
            call.refuse(Status.PERMISSION_DENIED.withDescription(Roaming.NOT_AUTHORISED + " to use that name"), null);
            return;
        }
        serve(
                call,
                Role.AMF,
                registration.getSupi(),
                store::find,
                subscriber -> admit(subscriber.status().lastSuccess(), registration.getServingNetworkName()));
    }

    private Attempt attempt(Core.AuthenticationResult result) {
        if (result.getTimeUnixNanos() <= 0 || result.getServingNetworkName().isEmpty()) {
            throw new IllegalArgumentException("a result needs its time and its serving network");
        }
        // A time in the future would count as recent for too long, and would hide every later report.
        return new Attempt(Math.min(result.getTimeUnixNanos(), node.unixNanos()), result.getServingNetworkName());
    }

    private Status admit(Attempt lastSuccess, String servingNetwork) {
        Duration limit = node.topology().policy().homeControl();
        if (limit.isZero()) {
            return Status.OK;
        }
        if (!lastSuccess.happened() || !lastSuccess.servingNetwork().equals(servingNetwork)) {
            return Status.PERMISSION_DENIED.withDescription(
                    "home control: this serving network has not authenticated the subscriber");
        }
        return Duration.ofNanos(node.unixNanos() - lastSuccess.unixNanos()).compareTo(limit) <= 0
                ? Status.OK
                : Status.PERMISSION_DENIED.withDescription(
                        "home control: the subscriber's last authentication is more than " + limit.toSeconds()
                                + " s old");
    }

    private void serve(
            Endpoint.Call<Core.Ack> call,
            Role allowed,
            String identity,
            Function<Supi, CompletableFuture<Optional<Subscriber>>> lookUp,
            Function<Subscriber, Status> decide) {
        Node caller = node.topology().nodes().get(call.caller());
        if (caller != null && caller.role() != allowed) {
            call.refuse(Status.PERMISSION_DENIED.withDescription("only an " + allowed + " may make this call"), null);
            return;
        }
        Plmn home = node.topology().networkOf(node.name());
        if (!node.topology().homeOf(identity).equals(home)
                || (allowed == Role.AUSF
                        && caller != null
                        && !node.topology().networkOf(caller.name()).equals(home))) {
            call.refuse(Status.NOT_FOUND.withDescription(Arpf.NO_SUCH_SUBSCRIBER), null);
            return;
        }
        Supi supi;
        CompletableFuture<Optional<Subscriber>> stored;
        try {
            supi = Supi.parse(identity);
            stored = lookUp.apply(supi);
        } catch (IllegalArgumentException malformed) {
            call.refuse(Status.INVALID_ARGUMENT.withDescription(malformed.getMessage()), null);
            return;
        }
        Subject about = Subject.of(node, () -> List.of(Aliases.supi(supi)));
        StoreCalls.await(node, stored, status -> call.refuse(status, about), found -> {
            Status status =
                    found.map(decide).orElseGet(() -> Status.NOT_FOUND.withDescription(Arpf.NO_SUCH_SUBSCRIBER));
            if (status.isOk()) {
                call.answer(Core.Ack.getDefaultInstance(), about);
            } else {
                call.refuse(status, about);
            }
        });
    }
}
