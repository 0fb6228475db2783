package io.akelab.amf.internal.security;

import static java.util.Objects.requireNonNull;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.WireKeys;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/**
 * Changes a connected UE's keys on the fly (TS 33.501 6.9.4): a new authentication or else a native context that the UE
 * has kept, then NAS, and then the AS.
 */
public final class Reauthentication extends AmfProcedure implements Authentication.Outcomes {
    public Reauthentication(UeContext ue, String kind) {
        super(ue, "reauthentication", Stage.CORE_NAS_EXCHANGE);
        kind(kind);
    }

    /** {@code ngKsi} is the one to offer first, or -1 for a free one. */
    public void start(int ngKsi) {
        take();
        int first = ngKsi < 0 ? Authentication.after(ue.security().ngKsi()) : ngKsi;
        Authentication.start(this, Core.AuthenticationInfo.newBuilder().setSupi(ue.supi), first, this);
    }

    /** Takes the native context that this GUTI names back into use. If no AMF has it, the UE is authenticated afresh. */
    public static void reactivate(UeContext ue, Ies.Guti guti) {
        if (!ue.security().mapped()) {
            return;
        }
        Reauthentication procedure = new Reauthentication(ue, "native_context");
        procedure.take();
        String holder = ue.node.topology().amfWithId(guti.getAmfId()).orElse(ue.node.name());
        if (holder.equals(ue.node.name()) || !ContextTransfer.isN14(ue.node, holder)) {
            procedure.onNativeContext(ue.amf.nativeContexts.take(ue.supi, guti));
        } else {
            procedure.fetchNativeContext(holder, guti);
        }
    }

    private void fetchNativeContext(String holder, Ies.Guti guti) {
        awaitCore("TransferUeContextResponse");
        Core.TransferUeContextRequest request = Core.TransferUeContextRequest.newBuilder()
                .setValidatedSupi(ue.supi)
                .setAdditionalGuti(guti)
                .build();
        node.calls().call(holder, AmfGrpc.getTransferUeContextMethod(), request, ue, (context, status) -> {
            if (ended()) {
                return;
            }
            Key key = context != null && context.hasKAmf() ? ContextTransfer.key(context) : null;
            if (key != null) {
                ue.claim(Claim.CLAIM_RECEIVED, Rat.NR.anchorName(), key, holder);
            }
            onNativeContext(key == null ? null : ContextTransfer.security(requireNonNull(context), ue, key, false));
        });
    }

    private void onNativeContext(@Nullable NasSecurity kept) {
        if (kept == null || kept.exhausted()) {
            ue.note(
                    "native_context_lost",
                    "no AMF has the UE's native context any more, so the UE is authenticated again");
            Authentication.start(
                    this,
                    Core.AuthenticationInfo.newBuilder().setSupi(ue.supi),
                    Authentication.after(ue.security().ngKsi()),
                    this);
        } else {
            SecurityMode.run(this, kept, this::onSecured);
        }
    }

    @Override
    public void authenticated(String plan, Key kAmf, int ngKsi) {
        SecurityMode.run(this, kAmf, ngKsi, this::onSecured);
    }

    private void onSecured(long uplinkCount) {
        ue.freshKGnbCount = uplinkCount;
        rekeyAs();
    }

    /** A handover that has been waiting goes first, and in 5G it carries the new key itself. */
    private void rekeyAs() {
        if (requireNonNull(ue.chain).kAmf().equals(ue.security().kAmf())) {
            ue.freshKGnbCount = -1;
            succeed();
        } else if (ue.freshKGnbCount < 0) {
            // A cell has seen the last K_gNB, and only a new uplink COUNT gives another (TS 33.501 6.9.4.4).
            SecurityMode.run(this, ue.security(), this::onSecured);
        } else {
            pause(this::rekeyAs);
            if (ue.arbiter.hasDecision()) {
                ue.arbiter.reconsider();
            } else {
                modifyContext(requireNonNull(ue.takeFreshKGnb()));
            }
        }
    }

    /** The request is never repeated: a gNB that had obeyed the first would use the key twice. */
    private void modifyContext(Key kGnb) {
        stage = Stage.CORE_REKEYING;
        UeAssociation ran = ue.ran();
        N2.UEContextModificationRequest.Builder request = N2.UEContextModificationRequest.newBuilder();
        WireKeys.write(ue.amf.rat, kGnb, request::setKGnb, request::setKEnb, request::setCkIk);
        ran.send(ran.pdu().setModificationRequest(request));
        expectN2(
                pdu -> {
                    if (pdu.hasModificationResponse()) {
                        ue.restartChain(kGnb);
                        succeed();
                    } else if (pdu.hasModificationFailure()) {
                        onRefused(pdu.getModificationFailure().getCause());
                    }
                    return pdu.hasModificationResponse() || pdu.hasModificationFailure();
                },
                () -> onRefused(Ies.Cause.CAUSE_HANDOVER_TRIGGERED));
        await(
                "UEContextModificationResponse",
                TimerId.BACKHAUL_ANSWER,
                () -> giveUp(Ies.Cause.CAUSE_NO_ANSWER, ran.link.peer() + " did not answer the request to re-key"));
    }

    /** UMTS has no second key without a second authentication. */
    private void onRefused(Ies.Cause cause) {
        if (cause != Ies.Cause.CAUSE_HANDOVER_TRIGGERED || !ue.amf.rat.chainsKeys()) {
            giveUp(cause, "the cell could not re-key: " + Causes.words(cause));
        } else if (mayRetry()) {
            rekeyAs();
        }
    }

    @Override
    public void rejected(Nas.Cause cause, String reason) {
        ue.sendNas(Nas.Message.newBuilder()
                .setAuthenticationReject(Nas.AuthenticationReject.newBuilder().setEap(eapResult)));
        ue.arbiter.atOnce(() -> {
            ue.chain = null;
            fail(cause, reason);
            ue.remove(Ies.Cause.CAUSE_AUTHENTICATION_FAILURE, reason);
        });
    }

    /** The old keys stay in use for as long as their COUNTs allow. */
    @Override
    public void unavailable(Status status) {
        String reason = "the home network could not authenticate the UE: " + status.getDescription();
        if (ue.security().exhausted()) {
            giveUp(Ies.Cause.CAUSE_COUNT_EXHAUSTED, reason);
        } else {
            fail(Ies.Cause.CAUSE_TRANSPORT_UNAVAILABLE, reason);
        }
    }
}
