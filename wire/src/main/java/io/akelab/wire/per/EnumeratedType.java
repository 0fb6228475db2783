package io.akelab.wire.per;

import java.util.List;

/** ENUMERATED (X.691 14). A value is its identifier; an extension that is not declared is {@code extension-N}. */
final class EnumeratedType extends Type<String> {
    private static final String MARKER = "...";
    private static final String UNDECLARED = "extension-";

    final List<String> root;
    private final List<String> additions;
    private final boolean extensible;

    EnumeratedType(String name, List<String> identifiers) {
        super(name);
        int marker = identifiers.indexOf(MARKER);
        extensible = marker >= 0;
        root = extensible ? identifiers.subList(0, marker) : identifiers;
        additions = extensible ? identifiers.subList(marker + 1, identifiers.size()) : List.of();
    }

    @Override
    String read(PerReader in) {
        if (extensible && in.bit()) {
            int index = in.small();
            return index < additions.size() ? additions.get(index) : UNDECLARED + index;
        }
        return root.get((int) in.constrained(0, root.size() - 1));
    }

    @Override
    void write(PerWriter out, String value) {
        int index = root.indexOf(value);
        if (extensible) {
            out.bit(index < 0);
        }
        if (index >= 0) {
            out.constrained(index, 0, root.size() - 1);
        } else if (additions.contains(value)) {
            out.small(additions.indexOf(value));
        } else if (extensible && value.matches(UNDECLARED + "[0-9]{1,5}")) {
            out.small(Integer.parseInt(value.substring(UNDECLARED.length())));
        } else {
            throw new IllegalArgumentException(this + " has no value '" + value + "'");
        }
    }
}
