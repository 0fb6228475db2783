package io.akelab.runtime.node;

import io.akelab.crypto.Proposals;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.spi.KeyStep;
import io.akelab.spi.Value;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Locale;

/** A run of a variant's key step, from which its event is built later. */
record VariantDerivation(KeyStep.Run run) implements Events.Content {
    @Override
    public void writeTo(Event.Builder event, boolean showKeys) {
        KeyStep step = run.step();
        KeyDerivation.Builder derivation = event.getDerivationBuilder()
                .setKey(step.key())
                .setClause(step.source())
                .setParent(step.parent())
                .setFingerprint(run.output().fingerprint())
                .setParentFingerprint(run.parent().fingerprint());
        derivation.getStepBuilder().setFc(step.fc());
        if (!step.origin().isEmpty()) {
            derivation.putInputs(Proposals.VARIANT, step.origin());
        }
        if (showKeys) {
            derivation.setValue(run.output().hex()).setParentValue(run.parent().hex());
        }
        for (int i = 0; i < step.inputs().size(); i++) {
            write(derivation, step.inputs().get(i), run.values().get(i), showKeys);
        }
    }

    private static void write(KeyDerivation.Builder derivation, KeyStep.Input input, Value value, boolean showKeys) {
        String hex = HexFormat.of().formatHex(value.bytes());
        derivation
                .getStepBuilder()
                .addInputsBuilder()
                .setName(input.name())
                .setWords(input.words())
                .setWay(input.way().name().toLowerCase(Locale.ROOT))
                .setField(input.field())
                .setFresh(value.origin() == Value.Origin.DRAWN || value.origin() == Value.Origin.AGREED)
                .setValue(showKeys ? hex : "");
        if (!input.secret()) {
            derivation.putInputs(
                    input.name(),
                    value.origin() == Value.Origin.NUMBER ? new BigInteger(1, value.bytes()).toString() : hex);
        } else if (showKeys) {
            derivation.setSecretInput(hex);
        }
    }
}
