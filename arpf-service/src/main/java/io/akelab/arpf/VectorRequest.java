package io.akelab.arpf;

import io.akelab.arpf.store.Subscriber;
import io.akelab.arpf.store.SubscriberStore;
import io.akelab.crypto.Aka;
import io.akelab.crypto.Derivation;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.Supi;
import io.akelab.proto.Core;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.internal.variant.AuthenticationVariants;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request for a vector: finds the subscriber, resynchronises if asked, and makes a vector (TS 33.501 6.1.3.2). */
final class VectorRequest<V> extends Subject {
    private static final int LONGEST_NETWORK_NAME = 255;

    private final SubscriberStore store;
    private final AuthenticationVariants variants;
    private final Core.AuthenticationInfo request;
    private final Vectors<V> kind;
    private final Endpoint.Call<V> call;
    private @Nullable Supi supi;
    private Supplier<Optional<Key>> suciKey = Optional::empty;

    VectorRequest(
            NodeContext node,
            SubscriberStore store,
            AuthenticationVariants variants,
            Vectors<V> kind,
            Core.AuthenticationInfo request,
            Endpoint.Call<V> call) {
        super(node);
        this.store = store;
        this.variants = variants;
        this.request = request;
        this.kind = kind;
        this.call = call;
    }

    @Override
    public List<String> aliases() {
        return supi == null || !request.hasSuci()
                ? List.of(Aliases.of(request))
                : List.of(Aliases.of(request), Aliases.supi(supi));
    }

    void start(Sidf sidf) {
        int nameLength = request.getServingNetworkName().length();
        Node caller = node.topology().nodes().get(call.caller());
        if (caller != null && caller.role() != kind.recipient()) {
            refuse(Status.PERMISSION_DENIED.withDescription(
                    "only an " + kind.recipient() + " gets this kind of vector"));
        } else if (caller != null
                && caller.role() == Role.AUSF
                && !network(caller.name()).equals(network(node.name()))) {
            refuse(Status.PERMISSION_DENIED.withDescription(
                    "only an AUSF of its own network gets a vector from " + node.name()));
        } else if (kind.recipient() == Role.AUSF && (nameLength == 0 || nameLength > LONGEST_NETWORK_NAME)) {
            refuse(Status.INVALID_ARGUMENT.withDescription("the request names no serving network"));
        } else if (request.hasSuci()) {
            sidf.reveal(request.getSuci(), this::refuse, (identity, key) -> {
                suciKey = key;
                identified(identity);
            });
        } else {
            parseSupi()
                    .ifPresentOrElse(
                            this::identified,
                            () -> refuse(Status.INVALID_ARGUMENT.withDescription("the request names no SUCI or SUPI")));
        }
    }

    private Optional<Supi> parseSupi() {
        try {
            return Optional.of(Supi.parse(request.getSupi()));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private void identified(Supi identity) {
        supi = identity;
        if (!node.topology().homeOf(identity.toString()).equals(network(node.name()))) {
            refuse(Status.NOT_FOUND.withDescription(Arpf.NO_SUCH_SUBSCRIBER));
        } else if (request.hasResynchronisation()) {
            withSubscriber(store.find(identity), this::resynchronise);
        } else {
            withSubscriber(store.nextSqn(identity), this::answer);
        }
    }

    private Plmn network(String ofNode) {
        return node.topology().networkOf(ofNode);
    }

    private void resynchronise(Subscriber subscriber) {
        byte[] rand = usimRand(request.getResynchronisation().getRand().toByteArray());
        if (rand == null) {
            return;
        }
        byte[] auts = request.getResynchronisation().getAuts().toByteArray();
        OptionalLong sqnMs = rand.length == Aka.RAND_OCTETS
                ? Aka.verifyAuts(new Milenage(subscriber.k(), subscriber.opc()), rand, auts)
                : OptionalLong.empty();
        if (sqnMs.isEmpty()) {
            refuse(Status.PERMISSION_DENIED.withDescription(
                    "the AUTS does not verify, so it was altered or the USIM has another key"));
            return;
        }
        withSubscriber(store.resynchronise(subscriber.supi(), sqnMs.getAsLong()), moved -> {
            note(
                    Arpf.RESYNCHRONISATION,
                    "resynchronised, as is normal: the USIM's SQN was " + Sqn.hex(sqnMs.getAsLong())
                            + " and the network's " + Sqn.hex(subscriber.sqn()));
            answer(moved);
        });
    }

    private void answer(Subscriber subscriber) {

        byte[] sentRand = node.randomBytes(Aka.RAND_OCTETS);
        byte[] rand = usimRand(sentRand);
        if (rand == null) {
            return;
        }
        byte[] macRand = kind.recipient() == Role.AUSF
                ? variants.macRand(
                        this,
                        reason -> refuse(Status.INTERNAL.withDescription(reason)),
                        rand,
                        request.getServingNetworkName())
                : rand;
        if (macRand == null) {
            return;
        }
        Aka.Vector vector = Aka.vector(
                new Milenage(subscriber.k(), subscriber.opc()), rand, macRand, subscriber.sqn(), kind.amf(subscriber));
        call.answer(
                kind.maker()
                        .make(
                                new ChallengeLog(this, vector),
                                new Aka.Vector(sentRand, vector.autn(), vector.res(), vector.ck(), vector.ik()),
                                subscriber,
                                request,
                                node.topology().plmn(),
                                previousNetwork(subscriber)),
                this);
    }

    /** The visited network that may still have a context, unless it is the one that asks. The home network is told in any case. */
    private String previousNetwork(Subscriber subscriber) {
        String last = subscriber.status().lastSuccess().servingNetwork();
        return last.equals(request.getServingNetworkName())
                        || last.equals(network(node.name()).servingNetworkName())
                ? ""
                : last;
    }

    /** Null once a variant's failure has refused the request. */
    private byte @Nullable [] usimRand(byte[] sent) {
        return kind.recipient() == Role.AUSF
                ? variants.usimRand(this, reason -> refuse(Status.INTERNAL.withDescription(reason)), sent, suciKey)
                : sent;
    }

    private void withSubscriber(CompletableFuture<Optional<Subscriber>> lookUp, Consumer<Subscriber> then) {
        StoreCalls.await(
                node,
                lookUp,
                this::refuse,
                found -> found.ifPresentOrElse(
                        // The serving network learns a SUPI only from a successful authentication, so the text names
                        // none.
                        then, () -> refuse(Status.NOT_FOUND.withDescription(Arpf.NO_SUCH_SUBSCRIBER))));
    }

    private void refuse(Status status) {
        call.refuse(status, this);
    }

    /** Adds the challenge to the first key's inputs, because CK and IK, which come from it, have no event of their own. */
    private record ChallengeLog(DerivationLog log, Aka.Vector vector) implements DerivationLog {
        @Override
        public boolean logsDerivations() {
            return log.logsDerivations();
        }

        @Override
        public void derived(Derivation step) {
            List<Derivation.Input> inputs = new ArrayList<>(step.inputs());
            inputs.add(new Derivation.Input("rand", HexFormat.of().formatHex(vector.rand())));
            inputs.add(new Derivation.Input("autn", HexFormat.of().formatHex(vector.autn())));
            log.derived(new Derivation(
                    step.name(), step.clause(), step.parentName(), step.parent(), inputs, step.output()));
        }
    }
}
