package io.akelab.inspect.internal.keyring;

import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber's K and OPc.
 *
 * @param op the OP from which the OPc was derived, or null if the OPc was given
 */
public record Credential(Key k, Key opc, @Nullable Key op) {
    public static Credential ofOpc(Key k, Key opc) {
        return new Credential(k, opc, null);
    }

    public static Credential ofOp(Key k, Key op) {
        return new Credential(k, Milenage.opc(k, op), op);
    }

    /** The same values with OP read as OPc, or the reverse. */
    public Credential mistaken() {
        return op == null ? ofOp(k, opc) : ofOpc(k, op);
    }

    /** The same values with K and OP or OPc exchanged. */
    public Credential exchanged() {
        return op == null ? ofOpc(opc, k) : ofOp(op, k);
    }

    public Milenage milenage() {
        return new Milenage(k, opc);
    }
}
