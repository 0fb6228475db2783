package io.akelab.amf.internal.handover;

import com.google.protobuf.ByteString;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.security.ContextTransfer;
import io.akelab.crypto.Rat;
import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.security.NasSecurity;
import io.grpc.MethodDescriptor;

/** A handover to another core's cell, at the source. If it derives or maps a key, the old one never leaves it. */
final class OutboundHandover extends HandoverSource {
    private final Relocations relocations;
    private final int id;
    private final String targetAmf;

    OutboundHandover(UeContext ue, Relocations relocations, Cell target) {
        super(ue, target);
        this.relocations = relocations;
        targetAmf = target.amf();
        id = ue.amf.ids.next(relocations.outbound);
        relocations.outbound.put(id, this);
    }

    void start(N2.HandoverRequired required) {
        Rat keyRat = keys.hop().rat();
        Core.CreateUeContextRequest.Builder request = Core.CreateUeContextRequest.newBuilder()
                .setHandoverId(id)
                .setContext(ContextTransfer.write(ue))
                .setRequired(required);
        if (keyRat.chainsKeys()) {
            request.setNextHop(keys.hop().write());
        }
        if (keys.rekeys()) {
            ContextTransfer.withKey(
                    request.setRekeyCount((int) keys.rekeyCount()).getContextBuilder(),
                    keyRat,
                    keys.hop().kAmf());
            // The mapped key keeps the value of the key set identifier. UMTS has no flag for its type.
            int ksi = ue.security().ngKsi();
            if (keyRat != Rat.NR) {
                request.getContextBuilder()
                        .setNgksi(keyRat == Rat.LTE ? ksi | NasSecurity.MAPPED : ksi & ~NasSecurity.MAPPED);
            }
            // Only from 5G to EPS do the COUNTs run on (TS 33.501 8.6.1).
            if (keyRat != Rat.LTE) {
                request.getContextBuilder().clearUplinkCount().clearDownlinkCount();
            }
        } else if (keyRat.chainsKeys()) {
            // The target AMF may use this COUNT (TS 33.501 6.9.2.3.3).
            ue.security().spendCount();
        }
        MethodDescriptor<Core.CreateUeContextRequest, Core.CreateUeContextResponse> method =
                ContextTransfer.isN14(node, targetAmf)
                        ? AmfGrpc.getCreateUeContextMethod()
                        : AmfGrpc.getForwardRelocationMethod();
        awaitCore(method.getBareMethodName() + "Response");
        node.calls().call(targetAmf, method, request.build(), ue, (response, status) -> {
            if (ended()) {
                return;
            }
            if (response == null) {
                failed(Ies.Cause.CAUSE_TRANSPORT_UNAVAILABLE, String.valueOf(status.getDescription()));
            } else if (response.hasCommand()) {
                if (ue.amf.rat == Rat.NR && keyRat == Rat.LTE) {
                    ue.amf.nativeContexts.keep(ue);
                }
                onPrepared(withCount(response.getCommand()));
            } else {
                failed(
                        response.getFailure(),
                        targetAmf + " refused the handover: " + Causes.words(response.getFailure()));
            }
        });
    }

    /** The UE needs the low bits of the COUNT with which this core mapped its key to an older system. */
    private Rrc.RRCReconfiguration withCount(Rrc.RRCReconfiguration command) {
        Rat keyRat = keys.hop().rat();
        if (keyRat == ue.amf.rat) {
            return command;
        }
        byte[] low = {(byte) (keys.rekeyCount() & (keyRat == Rat.LTE ? 0xff : 0xf))};
        Rrc.RRCReconfiguration.Builder amended = command.toBuilder();
        amended.getMasterKeyUpdateBuilder().setNasContainer(ByteString.copyFrom(low));
        return amended.build();
    }

    @Override
    public boolean relocates() {
        return true;
    }

    void onNotice(String from, Core.HandoverNotice notice) {
        if (!from.equals(targetAmf)) {
            return;
        }
        if (notice.hasAbandoned()) {
            failed(notice.getAbandoned(), targetAmf + " gave the handover up: " + Causes.words(notice.getAbandoned()));
        } else if (commanded()) {
            ue.procedure = null;
            succeed();
            ue.giveAway(Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER, "the UE has been handed over", true);
        }
    }

    @Override
    void relayStatus(N2.UplinkRANStatusTransfer status) {
        Relocations.notify(
                ue,
                targetAmf,
                Core.HandoverNotice.newBuilder().setHandoverId(id).setStatus(status));
    }

    @Override
    void releaseTarget(Ies.Cause cause, String reason) {
        Relocations.notify(
                ue,
                targetAmf,
                Core.HandoverNotice.newBuilder().setHandoverId(id).setCancel(Causes.known(cause)));
    }

    /** The target AMF may be using this K_AMF and its COUNTs, so this one must never use them again. */
    @Override
    void loseUe(Ies.Cause cause, String reason) {
        ue.procedure = null;
        fail(cause, reason);
        ue.giveAway(cause, reason, true);
    }

    @Override
    protected void onEnd(boolean success) {
        relocations.outbound.remove(id);
        if (this.equals(ue.procedure)) {
            ue.arbiter.atOnce(() -> {
                super.onEnd(success);
                ue.uplink.onRelocationFailed();
            });
        }
    }
}
