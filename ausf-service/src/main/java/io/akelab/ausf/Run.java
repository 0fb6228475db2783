package io.akelab.ausf;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Aka;
import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.nas.internal.EapServer;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Subscriptions;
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

/** One run of 5G-AKA or EAP-AKA', from the AMF's request to its confirmation (TS 33.501 6.1.3). */
final class Run extends Subject {

    private static final int RES_STAR_OCTETS = 16;

    final String amf;
    private final Core.AuthenticationInfo request;
    /** Of the answer to its own call, the run takes only the SUPI and the plan. The switchboard brings its vector. */
    private Core.HomeVector subscriber = Core.HomeVector.getDefaultInstance();

    private Switchboard.@Nullable Delivery delivery;
    private Consumer<Status> outcome = status -> {};

    /** Null in 5G-AKA. */
    private @Nullable EapServer eap;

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
            Key ckIkPrime = WireKeys.read(vector().getCkIkPrime());
            if (ckIkPrime == null) {
                claim(Claim.CLAIM_RECEIVED, "k_ausf", kAusf(), delivery.arpf());
            } else {
                claim(Claim.CLAIM_RECEIVED, "ck_ik_prime", ckIkPrime, delivery.arpf());
                // RAND is random, so one of its octets serves as the packet's identifier.
                eap = new EapServer(
                        vector().getRand().byteAt(0) & 0xff,
                        EapAkaPrime.derive(this, ckIkPrime, subscriber.getSupi().replace("imsi-", "")));
            }
            outcome.accept(Status.OK);
        }
    }

    private static Status check(String arpf, Core.HomeVector answer, ByteString nonce) {
        if (!answer.getNonce().equals(nonce)) {
            return Status.INTERNAL.withDescription(arpf + "'s vector does not answer the request: its nonce differs");
        }
        boolean hasKey = answer.getCkIkPrime().isEmpty()
                ? WireKeys.read(answer.getKAusf()) != null
                        && answer.getXresStar().size() == RES_STAR_OCTETS
                : WireKeys.read(answer.getCkIkPrime()) != null
                        && !answer.getXres().isEmpty()
                        && answer.getAutn().size() == Aka.AUTN_OCTETS;
        boolean wellFormed = hasKey
                && answer.getRand().size() == Aka.RAND_OCTETS
                && !answer.getSupi().isEmpty();
        return wellFormed ? Status.OK : Status.INTERNAL.withDescription(arpf + "'s vector is malformed");
    }

    private Core.HomeVector vector() {
        return requireNonNull(delivery).vector();
    }

    private Key kAusf() {
        return eap != null ? eap.keys().kAusf() : Key.of(vector().getKAusf().toByteArray());
    }

    /** What the serving network may know before the UE has answered. */
    Core.ServingVector challenge(long id) {
        Core.HomeVector vector = vector();
        if (eap != null) {
            return Core.ServingVector.newBuilder()
                    .setRunId(id)
                    .setEap(eap.challenge(vector.getRand(), vector.getAutn(), request.getServingNetworkName()))
                    .setNonce(request.getNonce())
                    .build();
        }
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

    /** {@code resynchronise} takes the request for another vector, if the USIM has asked for one through EAP. */
    void confirm(
            Core.Confirmation confirmation,
            Endpoint.Call<Core.Confirmed> call,
            Consumer<Core.AuthenticationInfo> resynchronise) {
        if (eap == null) {
            boolean right = MessageDigest.isEqual(
                    vector().getXresStar().toByteArray(),
                    confirmation.getResStar().toByteArray());
            conclude(
                    right ? null : "RES* is wrong: the UE's answer is not the one that the home network expects", call);
            return;
        }
        EapServer.Verdict verdict = eap.judge(confirmation.getEap(), vector().getXres());
        if (!(verdict instanceof EapServer.OutOfSync stale)) {
            conclude(verdict instanceof EapServer.Refused refused ? refused.reason() : null, call);
        } else if (request.hasResynchronisation()) {
            conclude("the USIM is out of step again after a resynchronisation", call);
        } else {
            resynchronise.accept(request.toBuilder()
                    .setResynchronisation(Core.Resynchronisation.newBuilder()
                            .setRand(vector().getRand())
                            .setAuts(stale.auts()))
                    .build());
        }
    }

    private void conclude(@Nullable String refusal, Endpoint.Call<Core.Confirmed> call) {
        if (refusal != null) {
            call.refuse(Status.PERMISSION_DENIED.withDescription(refusal), this);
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
                .setMethod(eap == null ? Subscriptions.FIVE_G_AKA : Subscriptions.EAP_AKA_PRIME)
                .build();
        new ResultConfirmation(this).start(arpfs(), result, then);
    }

    private void releaseKey(Endpoint.Call<Core.Confirmed> call) {
        Key kSeaf = Kdf5g.kSeaf(this, kAusf(), request.getServingNetworkName());
        call.answer(
                Core.Confirmed.newBuilder()
                        .setSupi(subscriber.getSupi())
                        .setKSeaf(WireKeys.write(kSeaf))
                        .setEap(eap == null ? ByteString.EMPTY : eap.success())
                        .setPlan(subscriber.getPlan())
                        .setPreviousNetwork(subscriber.getPreviousNetwork())
                        .build(),
                this);
    }
}
