package io.akelab.amf.internal.registration;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Stage;

/** Gives a connected UE a new 5G-GUTI by the configuration update procedure (TS 24.501 5.4.4). */
public final class GutiReallocation extends AmfProcedure {
    public GutiReallocation(UeContext ue) {
        super(ue, "guti_reallocation", Stage.CORE_NAS_EXCHANGE);
    }

    public void start() {
        take();
        Nas.Message.Builder command = Nas.Message.newBuilder()
                .setConfigurationUpdateCommand(
                        Nas.ConfigurationUpdateCommand.newBuilder().setGuti(ue.gutis.offer()));
        ask("ConfigurationUpdateComplete", TimerId.T3555, () -> ue.protect(command), answer -> {
            if (answer.hasConfigurationUpdateComplete()) {
                ue.gutis.confirm();
                succeed();
            }
            return answer.hasConfigurationUpdateComplete();
        });
    }
}
