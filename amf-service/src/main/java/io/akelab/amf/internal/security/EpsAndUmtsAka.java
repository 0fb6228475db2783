package io.akelab.amf.internal.security;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Nas;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.security.WireKeys;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.security.MessageDigest;

/** EPS AKA (TS 33.401 6.1) and UMTS AKA (TS 33.102 6.3). The vector comes with its key, and RES is checked here. */
final class EpsAndUmtsAka extends Authentication {
    private static final int LEAST_RES_OCTETS = 4;

    EpsAndUmtsAka(AmfProcedure owner, Core.AuthenticationInfo identity, int ksi, Outcomes outcomes) {
        super(owner, identity, ksi, outcomes);
    }

    @Override
    public void request(Core.AuthenticationInfo request) {
        MethodDescriptor<Core.AuthenticationInfo, Core.DirectVector> method = ue.amf.rat == Rat.LTE
                ? ArpfGrpc.getAuthenticationInformationMethod()
                : ArpfGrpc.getSendAuthenticationInfoMethod();
        owner.awaitCore(method.getBareMethodName() + "Response");
        ue.node
                .calls()
                .callAny(
                        ue.node.topology().names(Role.ARPF, ue.node.topology().homeOf(request)),
                        method,
                        request,
                        ue,
                        arpf -> (vector, status) -> {
                            if (owner.ended()) {
                                return;
                            }
                            if (vector == null) {
                                outcomes.unavailable(status);
                            } else if (answers(request, vector.getNonce(), vector.getRand())) {
                                onVector(arpf, vector);
                            }
                        });
    }

    private void onVector(String arpf, Core.DirectVector vector) {
        Rat rat = ue.amf.rat;
        Key key = WireKeys.read(rat == Rat.LTE ? vector.getKAsme() : vector.getCkIk());
        if (key == null || vector.getXres().size() < LEAST_RES_OCTETS) {
            outcomes.unavailable(Status.INTERNAL.withDescription("its vector is malformed"));
            return;
        }
        ue.claim(Claim.CLAIM_RECEIVED, rat.anchorName(), key, arpf);
        challenge(
                Nas.AuthenticationRequest.newBuilder().setRand(vector.getRand()).setAutn(vector.getAutn()),
                response -> {
                    if (MessageDigest.isEqual(
                            response.getRes().toByteArray(), vector.getXres().toByteArray())) {
                        ue.supi = identity.getSupi();
                        ue.amf.registrationUpdates.onAuthenticated(ue, vector.getPreviousNetwork());
                        succeed(vector.getPlan(), key);
                    } else {
                        outcomes.rejected(
                                Nas.Cause.CAUSE_ILLEGAL_UE,
                                "the UE's RES is not XRES, so the UE has another key or its answer was altered");
                    }
                });
    }
}
