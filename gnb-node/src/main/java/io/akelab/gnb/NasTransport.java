package io.akelab.gnb;

import com.google.protobuf.ByteString;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.node.CarriedNas;

/** Passes NAS messages between a UE and its core, or returns those that a handover keeps from the UE (TS 38.413 8.6). */
final class NasTransport {
    private NasTransport() {}

    static void onDownlink(UeContext ue, ByteString pdu) {
        ue.arbiter.offer(Newcomer.DOWNLINK_NAS, () -> deliver(ue, pdu), (cause, reason) -> {
            if (!ue.released()) {
                ue.send(ue.n2().setNasNonDelivery(nonDelivery(pdu, cause)));
            }
        });
        ue.backlog.run();
    }

    static void deliver(UeContext ue, ByteString pdu) {
        ue.leg()
                .send(
                        Rrc.Message.newBuilder()
                                .setDownlinkTransfer(
                                        Rrc.DLInformationTransfer.newBuilder().setNas(pdu)),
                        CarriedNas.relayed(pdu));
    }

    static N2.NASNonDeliveryIndication.Builder nonDelivery(ByteString pdu, Ies.Cause cause) {
        return N2.NASNonDeliveryIndication.newBuilder().setUndelivered(pdu).setCause(cause);
    }

    /** The UE may have left the cell since it sent the message. */
    static void onUplink(UeContext ue, ByteString pdu) {
        ue.station.sendN2(
                ue.n2().setUplinkNas(N2.UplinkNASTransport.newBuilder().setNas(pdu)), CarriedNas.relayed(pdu), ue);
        ue.backlog.run();
    }
}
