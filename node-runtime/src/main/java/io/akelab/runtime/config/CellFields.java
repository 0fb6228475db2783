package io.akelab.runtime.config;

import io.akelab.crypto.Rat;
import io.akelab.proto.control.CellSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The fields of a cell's description that depend on its radio technology. */
record CellFields(
        Rat rat, String coreField, String core, String neighboursField, List<String> neighbours, int defaultArfcn) {
    private static final List<String> RATS =
            Arrays.stream(Rat.values()).map(Rat::key).toList();

    /** The description has passed {@link #check}. */
    static CellFields of(CellSpec spec) {
        return switch (rat(spec)) {
            case NR -> new CellFields(Rat.NR, "amf", either(spec.getAmf(), "amf1"), "xn", spec.getXnList(), 632_628);
            case LTE -> new CellFields(Rat.LTE, "mme", either(spec.getMme(), "mme1"), "x2", spec.getX2List(), 1850);
            case UMTS -> new CellFields(Rat.UMTS, "sgsn", either(spec.getSgsn(), "sgsn1"), "", List.of(), 10_700);
        };
    }

    static void check(String path, CellSpec spec) {
        if (!spec.getRat().isEmpty() && !RATS.contains(spec.getRat())) {
            throw new SpecException(path + ".rat", Names.unknown("radio technology", spec.getRat(), RATS));
        }
        Rat rat = rat(spec);
        onlyIn(Rat.NR, rat, path + ".amf", !spec.getAmf().isEmpty());
        onlyIn(Rat.NR, rat, path + ".xn", spec.getXnCount() > 0);
        onlyIn(Rat.LTE, rat, path + ".mme", !spec.getMme().isEmpty());
        onlyIn(Rat.LTE, rat, path + ".x2", spec.getX2Count() > 0);
        onlyIn(Rat.UMTS, rat, path + ".sgsn", !spec.getSgsn().isEmpty());
        if (rat == Rat.UMTS
                && Stream.of(
                                List.of(
                                        spec.getSecurity().getNea(),
                                        spec.getSecurity().getNia()),
                                spec.getSecurity().getNeaOrderList(),
                                spec.getSecurity().getNiaOrderList())
                        .flatMap(List::stream)
                        .anyMatch(id -> id > 1)) {
            throw new SpecException(
                    path + ".security", "expected 0 (null) or 1 (SNOW 3G: UEA2 and UIA2) in a UMTS cell");
        }
    }

    private static void onlyIn(Rat owner, Rat rat, String path, boolean present) {
        if (present && rat != owner) {
            throw new SpecException(
                    path, "expected this only in a cell whose rat is " + owner.key() + ", and not " + rat.key());
        }
    }

    private static Rat rat(CellSpec spec) {
        return spec.getRat().isEmpty() ? Rat.NR : Rat.values()[RATS.indexOf(spec.getRat())];
    }

    private static String either(String given, String otherwise) {
        return given.isEmpty() ? otherwise : given;
    }
}
