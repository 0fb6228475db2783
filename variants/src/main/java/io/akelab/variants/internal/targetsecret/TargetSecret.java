package io.akelab.variants.internal.targetsecret;

import com.google.protobuf.Message;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellInfo;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.CoreHooks;
import io.akelab.spi.CoreNode;
import io.akelab.spi.CoreUe;
import io.akelab.spi.Field;
import io.akelab.spi.Handset;
import io.akelab.spi.KeyStep;
import io.akelab.spi.UeHooks;
import io.akelab.spi.Value;
import io.akelab.spi.Variant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An Xn target adds a secret to the source's key, and has the AMF wrap it for the UE (Miller et al. 4.5.3). */
public final class TargetSecret implements Variant {
    private static final int OCTETS = 32;
    private static final KeyStep STEP = new KeyStep(
            "k_gnb",
            "k_gnb",
            0xf0,
            "Miller et al. 4.5.3",
            "target_secret",
            List.of(KeyStep.Input.sentIn(new Field("k_target"), "the target's secret")));

    /** A handover whose acknowledgement waits for the AMF. */
    private record Waiting(CellHooks.@Nullable Arrival arrival) {}

    @Override
    public About about() {
        return About.of(SPI_VERSION, "target_secret", "An Xn target adds a secret of its own to the new key.")
                .with(STEP);
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new CellHooks() {
            @Override
            public void onArrival(Arrival arrival) {
                if (arrival.overXn()) {
                    Value secret = cell.draw(OCTETS);
                    arrival.replaceKey(STEP.derive(arrival.ue(), arrival.key(), secret));
                    arrival.hold();
                    arrival.ue().keep(new Waiting(arrival));
                    arrival.ue()
                            .send(N2.Pdu.newBuilder()
                                    .setTargetSecretRequest(
                                            N2.TargetSecretRequest.newBuilder().setKTarget(secret.octets())));
                }
            }

            @Override
            public boolean onReceive(@Nullable CellUe ue, String from, Message message) {
                if (ue == null || !(message instanceof N2.Pdu pdu && pdu.hasTargetSecretResponse())) {
                    return false;
                }
                Waiting waiting = ue.kept(Waiting.class);
                ue.keep(new Waiting(null));
                if (waiting != null && waiting.arrival != null) {
                    conclude(waiting.arrival, pdu.getTargetSecretResponse());
                }
                return true;
            }
        };
    }

    private static void conclude(CellHooks.Arrival arrival, N2.TargetSecretResponse response) {
        if (response.hasNas()) {
            arrival.command().setNas(response.getNas());
            arrival.proceed();
        } else {
            arrival.refuse(response.getFailure());
        }
    }

    @Override
    public CoreHooks core(CoreNode core) {
        return new CoreHooks() {
            @Override
            public boolean onReceive(@Nullable CoreUe ue, String from, Message message) {
                if (!(message instanceof N2.Pdu pdu && pdu.hasTargetSecretRequest())) {
                    return false;
                }
                wrap(core, ue, from, pdu);
                return true;
            }
        };
    }

    private static void wrap(CoreNode core, @Nullable CoreUe ue, String cell, N2.Pdu request) {
        N2.TargetSecretResponse.Builder response = N2.TargetSecretResponse.newBuilder();
        CoreUe.ProtectedNas nas = null;
        if (ue == null || !ue.secured()) {
            response.setFailure(Ies.Cause.CAUSE_UNKNOWN_UE);
        } else if (ue.busy()) {
            // That procedure's messages would overtake this one, whose COUNT the UE would then refuse.
            response.setFailure(Ies.Cause.CAUSE_OTHER_PROCEDURE);
        } else {
            // The PCI is the asking cell's, so a source cannot pass a secret of its own off as the target's.
            CellInfo target = core.cells().stream()
                    .filter(each -> each.name().equals(cell))
                    .findFirst()
                    .orElseThrow();
            Nas.TargetSecret.Builder secret = Nas.TargetSecret.newBuilder()
                    .setKTarget(request.getTargetSecretRequest().getKTarget())
                    .setPci(target.pci());
            if (core.sharesPci(target)) {
                secret.setArfcn(target.arfcn());
            }
            nas = ue.protect(Nas.Message.newBuilder().setTargetSecret(secret));
            response.setNas(nas.pdu());
        }
        core.send(cell, request.toBuilder().setTargetSecretResponse(response), nas);
    }

    /** An N2 handover has no secret. A source that strips one gains nothing, since the target's key has it. */
    @Override
    public UeHooks ue(Handset ue) {
        return new UeHooks() {
            @Override
            public void onHandover(Handover handover) {
                if (handover.command().getNas().isEmpty()) {
                    return;
                }
                Nas.Message message = ue.open(handover.command().getNas());
                if (message == null || !isFor(message.getTargetSecret(), handover.target())) {
                    handover.refuse();
                } else {
                    handover.replaceKey(STEP.derive(
                            ue,
                            handover.key(),
                            Value.of(message.getTargetSecret().getKTarget())));
                }
            }
        };
    }

    private static boolean isFor(Nas.TargetSecret secret, CellInfo cell) {
        return secret.getKTarget().size() == OCTETS
                && secret.getPci() == cell.pci()
                && (!secret.hasArfcn() || secret.getArfcn() == cell.arfcn());
    }
}
