package io.akelab.gnb;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Seai;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.security.AsKeys;
import java.security.MessageDigest;

/** The target's side of an SEAI handover, from its response to the UE's confirmation of the key. */
final class SeaiTarget extends GnbProcedure {
    private final long issuer;

    SeaiTarget(UeContext ue, long issuer) {
        super(ue, "handover_target");
        this.issuer = issuer;
        kind("seai");
    }

    void start(AsKeys keys, byte[] publicKey) {
        take();
        Leg leg = ue.leg();
        leg.srb.protectWith(keys);
        leg.srb.cipher(true, true);
        leg.send(leg.frame()
                .setSrb0(Rrc.Message.newBuilder()
                        .setSeaiResponse(Rrc.SEAIResponse.newBuilder()
                                .setPublicKey(ByteString.copyFrom(publicKey))
                                .setAlgorithms(keys.suite().write())
                                .setMac(ByteString.copyFrom(Seai.responseMac(
                                        keys.kGnb(),
                                        leg.rnti,
                                        keys.suite().nea(),
                                        keys.suite().nia()))))));
        await(
                "SEAIConfirm",
                TimerId.UE_ARRIVAL,
                () -> ue.release(
                        Ies.Cause.CAUSE_RADIO_CONNECTION_LOST,
                        "the UE did not confirm its key with " + station.cell.name()));
    }

    @Override
    void onRrc(Leg leg, Rrc.Message message) {
        if (MessageDigest.isEqual(
                message.getSeaiConfirm().getMac().toByteArray(),
                Seai.confirmMac(ue.keys().kGnb()))) {
            new PathSwitch(ue, (release, xnId) -> {})
                    .start(this, N2.PathSwitchRequest.newBuilder().setTicketIssuer(issuer));
        } else {
            onIntegrityFailure(leg);
        }
    }

    @Override
    void onIntegrityFailure(Leg leg) {
        ue.release(Ies.Cause.CAUSE_SECURITY_FAILURE, "the UE's confirmation does not verify under the agreed key");
    }

    @Override
    boolean reachesUe() {
        return false;
    }
}
