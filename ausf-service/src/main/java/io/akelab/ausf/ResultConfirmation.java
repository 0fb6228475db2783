package io.akelab.ausf;

import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.Core;
import io.akelab.runtime.node.Procedure;
import io.akelab.runtime.node.Subject;
import io.grpc.Status;
import java.util.List;
import java.util.function.Consumer;

/** Tells the home network how a run has ended (TS 33.501 6.1.4.1a). */
final class ResultConfirmation extends Procedure {
    private final Subject run;

    ResultConfirmation(Subject run) {
        super(run, "result_confirmation");
        this.run = run;
    }

    /** {@code then} gets OK once one of the ARPFs has stored the result. */
    void start(List<String> arpfs, Core.AuthenticationResult result, Consumer<Status> then) {
        awaitCall("ConfirmResultResponse");
        node.calls().callAny(arpfs, ArpfGrpc.getConfirmResultMethod(), result, run, arpf -> (ack, status) -> {
            then.accept(status);
            if (ack != null) {
                succeed();
            } else {
                fail("not_recorded", "the result of the authentication was not recorded: " + status.getDescription());
            }
        });
    }

    @Override
    protected void onEnd(boolean success) {}
}
