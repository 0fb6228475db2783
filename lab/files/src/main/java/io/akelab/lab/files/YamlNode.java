package io.akelab.lab.files;

import java.util.List;
import java.util.Map;

/** A part of a YAML document, with aliases resolved. */
sealed interface YamlNode {
    int line();

    /** Always text, so that {@code 001} keeps its zeros. {@code nothing} is YAML's null in any spelling. */
    record Scalar(int line, String text, boolean nothing) implements YamlNode {}

    record Sequence(int line, List<YamlNode> items) implements YamlNode {}

    record Mapping(int line, Map<String, Entry> entries) implements YamlNode {}

    /** A mapping's value, and the line of its key. */
    record Entry(int line, YamlNode value) {}
}
