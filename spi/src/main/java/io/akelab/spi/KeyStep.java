package io.akelab.spi;

import io.akelab.crypto.Key;
import io.akelab.crypto.Primitives;
import java.util.List;
import java.util.stream.Stream;

/**
 * A derivation with the KDF of TS 33.220 B.2: its parent key, its inputs, and where each of those travels. The nodes run
 * this description, and a recording keeps it for the audit to try. The audit calls a key unknown that is made otherwise.
 *
 * @param key the kind of key that it makes: {@code k_gnb} for a cell's key, or a name of the variant's own
 * @param parent the kind of key that it starts from
 * @param fc the KDF's first octet. The lab's own variants have 0xf0 to 0xf6
 * @param source where it is defined, such as a paper's section
 * @param origin what reports call a cell's key that it has made; usually the variant's name
 */
public record KeyStep(String key, String parent, int fc, String source, String origin, List<Input> inputs)
        implements Declaration {
    /** Where an input travels. */
    public enum Way {
        /** Everybody knows it, as with a cell's identity. */
        PUBLIC,
        /** In a message, so whoever can read that message knows it. */
        MESSAGE,
        /** Nowhere: each end computes it with an {@link EphemeralKey}. */
        AGREED
    }

    /**
     * One parameter of the KDF.
     *
     * @param words what an audit's report calls it, such as "the target's nonce"
     * @param field the field that it travels in; empty unless that is a message
     */
    public record Input(String name, String words, Way way, String field) {
        public Input {
            Identifiers.require("an input", name);
        }

        public static Input known(String name, String words) {
            return new Input(name, words, Way.PUBLIC, "");
        }

        public static Input sentIn(Field field, String words) {
            return new Input(field.name(), words, Way.MESSAGE, field.name());
        }

        public static Input agreed(String name, String words) {
            return new Input(name, words, Way.AGREED, "");
        }

        /** Whether events hide it as they do keys. */
        public boolean secret() {
            return way == Way.AGREED || name.startsWith("k_");
        }
    }

    /** One run of a step at one node. */
    public record Run(KeyStep step, Key parent, List<Value> values, Key output) {}

    public KeyStep {
        Identifiers.require("a key", key);
        Identifiers.require("a key", parent);
        if (!origin.isEmpty()) {
            Identifiers.require("an origin", origin);
        }
        if (fc < 0 || fc > 0xff) {
            throw new IllegalArgumentException("an FC value is one octet");
        }
        inputs = List.copyOf(inputs);
    }

    /** A step from one cell key, or from an NH, to another cell key. */
    public static KeyStep ofCellKey(String variant, int fc, Input... inputs) {
        return new KeyStep("k_gnb", "k_gnb", fc, variant, variant, List.of(inputs));
    }

    /** Derives the key from one value for each input, and reports that as an event of the UE. */
    public Key derive(Ue ue, Key parentKey, Value... values) {
        Key output = compute(parentKey, values);
        ue.derived(new Run(this, parentKey, List.of(values), output));
        return output;
    }

    /** The same with no event, for tests and audits. */
    public Key compute(Key parentKey, Value... values) {
        if (values.length != inputs.size()) {
            throw new IllegalArgumentException(
                    "the step to " + key + " has " + inputs.size() + " inputs, and was given " + values.length);
        }
        return Primitives.kdf(parentKey, fc, Stream.of(values).map(Value::bytes).toList());
    }
}
