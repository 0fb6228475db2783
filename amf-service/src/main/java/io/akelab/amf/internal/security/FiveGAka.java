package io.akelab.amf.internal.security;

import com.google.protobuf.ByteString;
import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.Supi;
import io.akelab.nas.internal.EapChallenge;
import io.akelab.nas.internal.EapServer;
import io.akelab.proto.AusfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Nas;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.security.WireKeys;
import io.grpc.Status;
import java.security.MessageDigest;
import java.util.List;

/** 5G-AKA and EAP-AKA' at the SEAF (TS 33.501 6.1.3). The home network chooses the method and has the last word, and only then gives key and SUPI. */
final class FiveGAka extends Authentication {
    static final ByteString ABBA = ByteString.copyFrom(new byte[2]);

    FiveGAka(AmfProcedure owner, Core.AuthenticationInfo.Builder identity, int ngKsi, Outcomes outcomes) {
        super(
                owner,
                identity.setServingNetworkName(owner.ue
                                .node
                                .topology()
                                .networkOf(owner.ue.node.name())
                                .servingNetworkName())
                        .build(),
                ngKsi,
                outcomes);
    }

    @Override
    public void request(Core.AuthenticationInfo request) {
        owner.awaitCore("AuthenticateResponse");
        List<String> ausfs = ue.node.topology().serving(Role.AUSF, request);
        ue.node.calls().callAny(ausfs, AusfGrpc.getAuthenticateMethod(), request, ue, ausf -> (vector, status) -> {
            if (owner.ended()) {
                return;
            }
            if (vector == null) {
                outcomes.unavailable(status);
            } else if (!vector.getEap().isEmpty()) {
                relayEap(ausf, request, vector);
            } else if (answers(request, vector.getNonce(), vector.getRand())) {
                challenge(
                        Nas.AuthenticationRequest.newBuilder()
                                .setAbba(ABBA)
                                .setRand(vector.getRand())
                                .setAutn(vector.getAutn()),
                        response -> onResponse(ausf, vector, response.getResStar()));
            }
        });
    }

    /** The SEAF only passes EAP packets on, so it is the AUSF that sees a synchronisation failure. */
    private void relayEap(String ausf, Core.AuthenticationInfo request, Core.ServingVector vector) {
        EapChallenge packet = EapChallenge.read(vector.getEap());
        if (answers(request, vector.getNonce(), packet == null ? ByteString.EMPTY : packet.rand())) {
            owner.eapResult = EapServer.failure(vector.getEap());
            challenge(
                    Nas.AuthenticationRequest.newBuilder().setAbba(ABBA).setEap(vector.getEap()),
                    response -> onEapResponse(ausf, request, vector.getRunId(), response.getEap()));
        }
    }

    private void onEapResponse(String ausf, Core.AuthenticationInfo request, long run, ByteString response) {
        owner.awaitCore("ConfirmResponse");
        Core.Confirmation confirmation =
                Core.Confirmation.newBuilder().setRunId(run).setEap(response).build();
        ue.node.calls().call(ausf, AusfGrpc.getConfirmMethod(), confirmation, ue, (confirmed, status) -> {
            if (owner.ended()) {
                return;
            }
            if (confirmed != null && confirmed.hasNext()) {
                relayEap(ausf, request, confirmed.getNext());
            } else if (confirmed != null) {
                onConfirmed(ausf, confirmed);
            } else if (status.getCode() == Status.Code.PERMISSION_DENIED) {
                outcomes.rejected(Nas.Cause.CAUSE_ILLEGAL_UE, "EAP-AKA' failed: " + status.getDescription());
            } else {
                outcomes.unavailable(Status.UNAVAILABLE.withDescription(status.getDescription()));
            }
        });
    }

    private void onResponse(String ausf, Core.ServingVector vector, ByteString resStar) {
        byte[] hxresStar = vector.getHxresStar().toByteArray();
        boolean hashMatches = resStar.size() == hxresStar.length
                && MessageDigest.isEqual(
                        Kdf5g.hresStar(vector.getRand().toByteArray(), resStar.toByteArray()), hxresStar);
        owner.awaitCore("ConfirmResponse");
        // The home network hears of a failure too, from a confirmation with no RES* (TS 33.501 6.1.3.2.2).
        Core.Confirmation confirmation = Core.Confirmation.newBuilder()
                .setRunId(vector.getRunId())
                .setResStar(hashMatches ? resStar : ByteString.EMPTY)
                .build();
        ue.node.calls().call(ausf, AusfGrpc.getConfirmMethod(), confirmation, ue, (confirmed, status) -> {
            if (owner.ended()) {
                return;
            }
            if (!hashMatches) {
                outcomes.rejected(
                        Nas.Cause.CAUSE_ILLEGAL_UE,
                        "the hash of the UE's RES* is not HXRES*, so the UE has another key or network name, or its answer was altered");
            } else if (confirmed != null) {
                onConfirmed(ausf, confirmed);
            } else if (status.getCode() == Status.Code.PERMISSION_DENIED) {
                outcomes.rejected(Nas.Cause.CAUSE_ILLEGAL_UE, "the home network found the UE's RES* wrong");
            } else {
                outcomes.unavailable(Status.UNAVAILABLE.withDescription(status.getDescription()));
            }
        });
    }

    private void onConfirmed(String ausf, Core.Confirmed confirmed) {
        Key kSeaf = WireKeys.read(confirmed.getKSeaf());
        Supi supi;
        try {
            supi = Supi.parse(confirmed.getSupi());
        } catch (IllegalArgumentException malformed) {
            supi = null;
        }
        if (kSeaf == null
                || supi == null
                || (identity.hasSupi() && !identity.getSupi().equals(confirmed.getSupi()))) {
            outcomes.unavailable(Status.INTERNAL.withDescription("the AUSF's confirmation is malformed"));
            return;
        }
        if (!supi.belongsTo(ue.node.topology().networkOf(ausf))) {
            outcomes.unavailable(
                    Status.INTERNAL.withDescription(ausf + " has confirmed a subscriber of another home network"));
            return;
        }
        owner.eapResult = confirmed.getEap();
        ue.supi = confirmed.getSupi();
        ue.amf.registrationUpdates.onAuthenticated(ue, confirmed.getPreviousNetwork());
        ue.claim(Claim.CLAIM_RECEIVED, "k_seaf", kSeaf, ausf);
        succeed(confirmed.getPlan(), Kdf5g.kAmf(ue, kSeaf, supi, ABBA.toByteArray()));
    }
}
