package io.akelab.amf.internal.link;

import io.akelab.amf.internal.context.AmfState;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.handover.InboundHandover;
import io.akelab.amf.internal.handover.Relocations;
import io.akelab.amf.internal.registration.InitialNas;
import io.akelab.amf.internal.security.ContextTransfer;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.NasSecurity;
import io.grpc.Status;
import java.util.List;

/** Namf_Communication: what other AMFs and the UPFs ask of an AMF. It also stands for GTP-C on N26, S3 and S10. */
public final class N14Dispatcher {
    private final AmfState amf;
    private final Relocations relocations;

    public N14Dispatcher(AmfState amf, Relocations relocations) {
        this.amf = amf;
        this.relocations = relocations;
    }

    public List<Endpoint<?, ?>> endpoints() {
        return List.of(
                new Endpoint<>(
                        AmfGrpc.getCreateUeContextMethod(),
                        (request, call) -> InboundHandover.begin(amf, relocations, request, call)),
                new Endpoint<>(
                        AmfGrpc.getForwardRelocationMethod(),
                        (request, call) -> InboundHandover.begin(amf, relocations, request, call)),
                new Endpoint<>(AmfGrpc.getNotifyHandoverMethod(), relocations::onNotice),
                new Endpoint<>(AmfGrpc.getNotifyRelocationMethod(), relocations::onNotice),
                new Endpoint<>(AmfGrpc.getTransferUeContextMethod(), this::onTransfer),
                new Endpoint<>(AmfGrpc.getUpdateRegistrationMethod(), this::onRegistration),
                new Endpoint<>(AmfGrpc.getNotifyDownlinkDataMethod(), this::onDownlinkData));
    }

    /** Only the UE's own Registration Request unlocks its context (TS 33.501 6.9.3). */
    private void onTransfer(Core.TransferUeContextRequest request, Endpoint.Call<Core.UeContext> call) {
        if (!amf.sharesNetworkWith(call.caller())) {
            call.refuse(Status.PERMISSION_DENIED.withDescription("a context is not given to another network"), null);
            return;
        }
        if (request.hasAdditionalGuti()) {
            onNativeContextRequest(request, call);
            return;
        }
        byte[] pdu = request.getNas().toByteArray();
        Nas.Message message = NasCodec.peekEither(pdu);
        UeContext ue = message == null
                ? null
                : InitialNas.verify(amf, message.getRegistrationRequest().getGuti(), pdu);
        if (ue == null) {
            call.refuse(
                    Status.NOT_FOUND.withDescription(
                            "this core has no context under which the Registration Request verifies"),
                    null);
        } else {
            call.answer(ContextTransfer.write(ue).build(), ue);
            ue.giveAway(Ies.Cause.CAUSE_NORMAL_RELEASE, "the UE has moved to " + call.caller(), true);
        }
    }

    /** The calling AMF has verified the UE under its mapped context (TS 33.501 8.4.2). */
    private void onNativeContextRequest(Core.TransferUeContextRequest request, Endpoint.Call<Core.UeContext> call) {
        Subject about = Subject.of(amf.node, () -> List.of(request.getValidatedSupi()));
        NasSecurity kept = ContextTransfer.isN14(amf.node, call.caller())
                ? amf.nativeContexts.take(request.getValidatedSupi(), request.getAdditionalGuti())
                : null;
        if (kept == null) {
            call.refuse(Status.NOT_FOUND.withDescription("no native context of this subscriber has the GUTI"), about);
        } else {
            call.answer(ContextTransfer.write(kept).build(), about);
        }
    }

    private void onDownlinkData(Core.DownlinkDataNotification notification, Endpoint.Call<Core.Ack> call) {
        UeContext ue = amf.bySupi.get(notification.getSupi());
        call.answer(Core.Ack.getDefaultInstance(), Subject.of(amf.node, () -> List.of(notification.getSupi())));
        if (ue != null) {
            ue.sessions.onDownlinkData();
        }
    }

    private void onRegistration(Core.RegistrationUpdate update, Endpoint.Call<Core.Ack> call) {
        UeContext ue = amf.bySupi.get(update.getSupi());
        call.answer(Core.Ack.getDefaultInstance(), Subject.of(amf.node, () -> List.of(update.getSupi())));
        amf.registrationUpdates.passOn(update, call.caller());
        if (ue != null && ue.createdUnixNanos < update.getTimeUnixNanos()) {
            ue.supersede("the UE has registered at " + call.caller(), false);
        }
    }
}
