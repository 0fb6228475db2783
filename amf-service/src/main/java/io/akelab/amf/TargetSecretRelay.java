package io.akelab.amf;

import io.akelab.runtime.config.Cell;

import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Wraps an Xn target's secret for the UE, so that the source, which carries it, cannot read it (Miller et al. 4.5.3). */
final class TargetSecretRelay implements Variant {
    private final Registry registry;

    TargetSecretRelay(Registry registry) {
        this.registry = registry;
    }

    @Override
    public boolean onN2(Link link, @Nullable RanUe ran, N2.Pdu pdu) {
        if (!pdu.hasTargetSecretRequest()) {
            return false;
        }
        UeContext ue = ran == null ? null : ran.ue;
        N2.TargetSecretResponse.Builder response = N2.TargetSecretResponse.newBuilder();
        CarriedNas nas = null;
        if (ue == null || ue.chain == null || ue.security().exhausted()) {
            response.setFailure(Ies.Cause.CAUSE_UNKNOWN_UE);
        } else if (ue.procedure != null) {
            // Its messages would overtake this one, whose COUNT the UE would then refuse.
            response.setFailure(Ies.Cause.CAUSE_OTHER_PROCEDURE);
        } else {
            // The PCI is the asking cell's, so a source cannot pass a secret of its own off as the target's.
            Cell target = registry.node.topology().cell(link.peer());
Nas.TargetSecret.Builder secret = Nas.TargetSecret.newBuilder().setKTarget(pdu.getTargetSecretRequest().getKTarget()).setPci(target.pci());
if (registry.node.topology().cellsWithPci(target.rat(), target.pci()).size() > 1) { secret.setArfcn(target.arfcn()); }
nas = ue.protect(Nas.Message.newBuilder().setTargetSecret(secret));
            response.setNas(nas.pdu());
        }
        link.send(
                pdu.toBuilder().setTargetSecretResponse(response).build(),
                nas,
                Subject.of(registry.node, () -> List.of(Aliases.n2(registry.node.name(), pdu.getAmfUeId()))));
        return true;
    }
}
