package io.akelab.gnb.internal.connection;

import com.google.protobuf.ByteString;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.node.CarriedNas;

/** Passes NAS messages between a UE and its core, or returns those that a handover keeps from the UE (TS 38.413 8.6). */
public final class NasTransport {
    private NasTransport() {}

    public static void onDownlink(UeContext ue, ByteString pdu) {
        ue.arbiter.offer(Newcomer.DOWNLINK_NAS, () -> deliver(ue, pdu), (cause, reason) -> {
            if (!ue.released()) {
                ue.send(ue.n2().setNasNonDelivery(nonDelivery(pdu, cause)));
            }
        });
        ue.pending.run();
    }

    static void deliver(UeContext ue, ByteString pdu) {
        ue.connection()
                .send(
                        Rrc.Message.newBuilder()
                                .setDownlinkTransfer(
                                        Rrc.DLInformationTransfer.newBuilder().setNas(pdu)),
                        CarriedNas.relayed(pdu));
    }

    public static N2.NASNonDeliveryIndication.Builder nonDelivery(ByteString pdu, Ies.Cause cause) {
        return N2.NASNonDeliveryIndication.newBuilder().setUndelivered(pdu).setCause(cause);
    }

    /** The UE may have left the cell since it sent the message. */
    public static void onUplink(UeContext ue, ByteString pdu) {
        ue.gnb.sendN2(
                ue.n2().setUplinkNas(N2.UplinkNASTransport.newBuilder().setNas(pdu)), CarriedNas.relayed(pdu), ue);
        ue.pending.run();
    }
}
