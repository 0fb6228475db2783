package io.akelab.audit.exposure;

import io.akelab.crypto.Rat;
import io.akelab.proto.control.CellSpec;
import java.util.Arrays;

/** A cell's public parameters. */
record CellParameters(String name, Rat rat, int pci, int arfcn) {
    static CellParameters of(CellSpec cell) {
        Rat rat = Arrays.stream(Rat.values())
                .filter(each -> each.key().equals(cell.getRat().isEmpty() ? Rat.NR.key() : cell.getRat()))
                .findFirst()
                .orElse(null);
        if (rat == null
                || Integer.compareUnsigned(cell.getPci(), rat.maxPci()) > 0
                || Integer.compareUnsigned(cell.getArfcn(), rat.maxArfcn()) > 0) {
            throw new AuditException("the recording's cells are not valid");
        }
        return new CellParameters(cell.getName(), rat, cell.getPci(), cell.getArfcn());
    }
}
