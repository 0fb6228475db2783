package io.akelab.gnb.internal.connection;

import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.gnb.internal.userplane.SessionResources;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.security.Suite;
import io.akelab.runtime.security.WireKeys;
import java.util.List;

/** Initial Context Setup (TS 38.413 8.3.1), with the AS security mode command (TS 33.501 6.7.4). */
public final class ContextSetup extends GnbProcedure {
    private final N2.InitialContextSetupRequest request;
    private boolean secured;

    private ContextSetup(UeContext ue, N2.InitialContextSetupRequest request) {
        super(ue, "context_setup");
        this.request = request;
    }

    public static void begin(UeContext ue, N2.InitialContextSetupRequest request) {
        if (ue.procedure == null && ue.connection().srb.keys() == null) {
            new ContextSetup(ue, request).start();
        }
    }

    private void start() {
        take();
        Key kGnb = WireKeys.read(gnb.rat, request.getKGnb(), request.getKEnb(), request.getCkIk());
        Suite suite = gnb.suiteFor(request.getCapabilities());
        if (kGnb == null) {
            refuse(Ies.Cause.CAUSE_PROTOCOL_ERROR, "the key that the core sent for the cell is missing or malformed");
        } else if (suite == null) {
            refuse(Ies.Cause.CAUSE_ALGORITHMS_NOT_SUPPORTED, "the UE supports none of the cell's algorithms");
        } else {
            ue.claim(Claim.CLAIM_RECEIVED, gnb.rat.cellKeyName(), kGnb, gnb.cell.amf());
            ue.capabilities = request.getCapabilities();
            ue.connection().srb.protectWith(gnb.keys(ue, kGnb, 0, suite));
            Rrc.SecurityModeCommand.Builder command =
                    Rrc.SecurityModeCommand.newBuilder().setAlgorithms(suite.write());
            if (gnb.rat == Rat.UMTS) {
                command.setFresh(ue.keys().fresh()).setReplayedCapabilities(ue.capabilities);
            }
            ue.connection().send(Rrc.Message.newBuilder().setSecurityModeCommand(command));
            ue.connection().srb.cipher(true, false);
            awaitUe("SecurityModeComplete");
        }
    }

    @Override
    public void onRrc(RadioConnection connection, Rrc.Message message) {
        if (!secured && message.hasSecurityModeComplete()) {
            secured = true;
            connection.srb.cipher(true, true);
            List<Ies.Session> sessions = gnb.admitted(request.getSessionsList());
            if (sessions.isEmpty()) {
                if (!request.getNas().isEmpty()) {
                    NasTransport.deliver(ue, request.getNas());
                }
                finish();
            } else {
                SessionResources.reconfigure(this, sessions, request.getNas());
            }
        } else if (secured && message.hasReconfigurationComplete()) {
            finish();
        }
    }

    /** A SecurityModeFailure has no MAC, so it ends here too. */
    @Override
    public void onIntegrityFailure(RadioConnection connection) {
        refuse(Ies.Cause.CAUSE_SECURITY_FAILURE, "the UE's answer does not verify under this cell's key");
    }

    private void finish() {
        ue.send(ue.n2()
                .setContextSetupResponse(N2.InitialContextSetupResponse.newBuilder()
                        .addAllRefusedSessions(gnb.refused(request.getSessionsList()))));
        ue.served = true;
        succeed();
    }

    private void refuse(Ies.Cause cause, String reason) {
        ue.send(ue.n2()
                .setContextSetupFailure(
                        N2.InitialContextSetupFailure.newBuilder().setCause(cause)));
        fail(cause, reason);
    }
}
