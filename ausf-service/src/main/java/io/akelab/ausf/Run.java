package io.akelab.ausf;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Aka;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.internal.variant.AuthenticationVariants;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.WireKeys;
import io.grpc.Status;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of 5G-AKA, from the AMF's request to its confirmation (TS 33.501 6.1.3.2). */
final class Run extends Subject {

    private static final int RES_STAR_OCTETS = 16;

    final String amf;
    private final Core.AuthenticationInfo request;
    /** Of the answer to its own call, the run takes only the SUPI and the plan. The switchboard brings its vector. */
    private Core.HomeVector subscriber = Core.HomeVector.getDefaultInstance();

    private Switchboard.@Nullable Delivery delivery;
    private Consumer<Status> outcome = status -> {};

    Run(NodeContext node, String amf, Core.AuthenticationInfo request) {
        super(node);
        this.amf = amf;
        this.request = request;
    }

    @Override
    public List<String> aliases() {
        return subscriber.getSupi().isEmpty() || !request.hasSuci()
                ? List.of(Aliases.of(request))
                : List.of(Aliases.of(request), subscriber.getSupi());
    }

    /** Asks an ARPF for a vector. {@code then} gets OK once the run has its subscriber and a vector. */
    void fetchVector(Switchboard switchboard, AuthenticationVariants variants, Consumer<Status> then) {
        outcome = then;
        ByteString nonce = variants.requestNonce(
                this, reason -> then.accept(Status.INTERNAL.withDescription(reason)), request.getNonce());
        if (nonce == null) {
            return;
        }
        switchboard.expect(nonce, this);
        node.calls()
                .callAny(
                        arpfs(),
                        ArpfGrpc.getGetVectorMethod(),
                        request.toBuilder().setNonce(nonce).build(),
                        this,
                        arpf -> (answer, status) -> {
                            Status checked = answer == null ? status : check(arpf, answer, nonce);
                            if (answer != null && checked.isOk()) {
                                subscriber = answer;
                                proceed();
                                switchboard.deliver(new Switchboard.Delivery(arpf, answer));
                                return;
                            }
                            switchboard.withdraw(nonce, this);
                            if (delivery != null) {
                                // It was another run's, which would now wait for ever.
                                switchboard.deliver(delivery);
                            }
                            outcome.accept(checked);
                        });
    }

    void onVector(Switchboard.Delivery delivered) {
        delivery = delivered;
        proceed();
    }

    private void proceed() {
        if (delivery != null && !subscriber.getSupi().isEmpty()) {
            claim(Claim.CLAIM_RECEIVED, "k_ausf", kAusf(), delivery.arpf());
            outcome.accept(Status.OK);
        }
    }

    private static Status check(String arpf, Core.HomeVector answer, ByteString nonce) {
        if (!answer.getNonce().equals(nonce)) {
            return Status.INTERNAL.withDescription(arpf + "'s vector does not answer the request: its nonce differs");
        }
        boolean wellFormed = WireKeys.read(answer.getKAusf()) != null
                && answer.getRand().size() == Aka.RAND_OCTETS
                && answer.getXresStar().size() == RES_STAR_OCTETS
                && !answer.getSupi().isEmpty();
        return wellFormed ? Status.OK : Status.INTERNAL.withDescription(arpf + "'s vector is malformed");
    }

    private Core.HomeVector vector() {
        return requireNonNull(delivery).vector();
    }

    private Key kAusf() {
        return Key.of(vector().getKAusf().toByteArray());
    }

    /** What the serving network may know before the UE has answered. */
    Core.ServingVector challenge(long id) {
        Core.HomeVector vector = vector();
        byte[] hxresStar = Kdf5g.hresStar(
                vector.getRand().toByteArray(), vector.getXresStar().toByteArray());
        return Core.ServingVector.newBuilder()
                .setRunId(id)
                .setRand(vector.getRand())
                .setAutn(vector.getAutn())
                .setHxresStar(ByteString.copyFrom(hxresStar))
                .setNonce(request.getNonce())
                .build();
    }

    void confirm(ByteString resStar, Endpoint.Call<Core.Confirmed> call) {
        if (!MessageDigest.isEqual(vector().getXresStar().toByteArray(), resStar.toByteArray())) {
            call.refuse(Status.PERMISSION_DENIED.withDescription("RES* is wrong"), this);
            report(false, status -> {});
        } else if (node.topology().policy().homeControl().isZero()) {
            releaseKey(call);
            report(true, status -> {});
        } else {
            // The AMF registers at the ARPF next, which is refused unless the result is stored by then.
            report(true, status -> {
                if (status.isOk()) {
                    releaseKey(call);
                } else {
                    call.refuse(
                            Status.UNAVAILABLE.withDescription(
                                    "the home network has not recorded the authentication: " + status.getDescription()),
                            this);
                }
            });
        }
    }

    private List<String> arpfs() {
        return node.topology().serving(Role.ARPF, request);
    }

    private void report(boolean success, Consumer<Status> then) {
        Core.AuthenticationResult result = Core.AuthenticationResult.newBuilder()
                .setSupi(subscriber.getSupi())
                .setSuccess(success)
                .setTimeUnixNanos(node.unixNanos())
                .setServingNetworkName(request.getServingNetworkName())
                .setMethod("5g-aka")
                .build();
        new ResultConfirmation(this).start(arpfs(), result, then);
    }

    private void releaseKey(Endpoint.Call<Core.Confirmed> call) {
        Key kSeaf = Kdf5g.kSeaf(this, kAusf(), request.getServingNetworkName());
        call.answer(
                Core.Confirmed.newBuilder()
                        .setSupi(subscriber.getSupi())
                        .setKSeaf(WireKeys.write(kSeaf))
                        .setPlan(subscriber.getPlan())
                        .setPreviousNetwork(subscriber.getPreviousNetwork())
                        .build(),
                this);
    }
}
