package io.akelab.gnb.internal.connection;

import com.google.protobuf.ByteString;
import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.GnbProcedure;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;

/** RRC connection establishment (TS 38.331 5.3.3), up to the Initial UE Message. */
public final class ConnectionSetup extends GnbProcedure {
    public ConnectionSetup(UeContext ue) {
        super(ue, "connection_setup");
    }

    public static void admit(CellState gnb, Link link, long contentionId) {
        Ies.Cause refusal = gnb.refusal();
        if (refusal != null) {
            Subject about = Subject.of(gnb.node, () -> List.of(Aliases.access(contentionId)));
            about.note("access_refused", "refused an RRC connection: " + Causes.words(refusal));
            Rrc.Message.Builder reject = Rrc.Message.newBuilder()
                    .setReject(Rrc.RRCReject.newBuilder().setCause(refusal));
            link.send(
                    Rrc.Frame.newBuilder()
                            .setContentionId(contentionId)
                            .setSrb0(reject)
                            .build(),
                    about);
            return;
        }
        UeContext ue = new UeContext(gnb);
        ue.moveTo(RadioConnection.accessed(ue, link, contentionId));
        new ConnectionSetup(ue).start();
    }

    public void start() {
        take();
        ue.connection()
                .send(ue.connection()
                        .frame()
                        .setSrb0(Rrc.Message.newBuilder().setSetup(Rrc.RRCSetup.getDefaultInstance())));
        awaitUe("RRCSetupComplete");
    }

    @Override
    public void onRrc(RadioConnection connection, Rrc.Message message) {
        if (message.hasSetupComplete()) {
            ByteString nas = message.getSetupComplete().getNas();
            gnb.sendN2(
                    ue.n2().setInitialUeMessage(N2.InitialUEMessage.newBuilder().setNas(nas)),
                    CarriedNas.relayed(nas),
                    ue);
            succeed();
        }
    }
}
