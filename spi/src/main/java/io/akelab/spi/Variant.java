package io.akelab.spi;

import java.util.List;

/**
 * A departure from the standard: a proposed protocol, a weakened one or a rogue cell. A jar offers one by naming its
 * class in {@code META-INF/services/io.akelab.spi.Variant}, and a lab file switches it on by name.
 *
 * <p>One instance serves every lab of a JVM, so it keeps no state. Each node asks it for hooks of its own as the node
 * starts, and calls those on its one thread. A hook must not block. A hook that throws fails the UE's procedure with the
 * cause {@code variant_failure}, and the node carries on.
 */
public interface Variant {
    /** The version of this interface. The compiler copies it into a plug-in that passes it to {@link About#of}. */
    int SPI_VERSION = 1;

    About about();

    /** Its part in one gNB, eNB or RNC. */
    default CellHooks cell(CellNode cell) {
        return CellHooks.NONE;
    }

    /** Its part in one AMF, MME or SGSN. */
    default CoreHooks core(CoreNode core) {
        return CoreHooks.NONE;
    }

    default UpfHooks upf(UpfNode upf) {
        return UpfHooks.NONE;
    }

    /** Its part in one UE. */
    default UeHooks ue(Handset ue) {
        return UeHooks.NONE;
    }

    /** Its part in authentication. The UE simulator, the serving core, the AUSF and the ARPF each ask for one. */
    default AuthenticationHooks authentication(Node node) {
        return AuthenticationHooks.NONE;
    }

    /** Sentences to add to an audit's report. It is asked about every recording, whether or not it was on. */
    default List<String> auditNotes(AuditView audit) {
        return List.of();
    }
}
