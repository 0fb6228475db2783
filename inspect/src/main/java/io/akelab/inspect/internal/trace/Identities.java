package io.akelab.inspect.internal.trace;

import io.akelab.crypto.Suci;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import io.akelab.inspect.internal.check.UeDirectory;
import io.akelab.inspect.internal.check.UeState;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Cause;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.Side;
import io.akelab.inspect.internal.report.UeReport;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ties a connection to its UE by the SUCI or the temporary identity that it shows. */
final class Identities {
    /** The UE that has a 5G-S-TMSI, and the frames in which that was given and was first shown in clear. */
    private static final class Holder {
        UeState state;
        long assigned;
        long shown;

        Holder(UeState state) {
            this.state = state;
        }
    }

    /** Temporary identities that are remembered; the least recently used gives way. */
    private static final int MAX_HOLDERS = 200_000;

    private static final String FRESH_GUTI =
            "The AMF should give a new 5G-GUTI at each registration and after each paging (TS 33.501 6.12.3).";

    private final Keyring keyring;
    private final UeDirectory directory;
    private final Map<Long, Holder> holders = new LinkedHashMap<>(16, 0.75f, true);

    Identities(Keyring keyring, UeDirectory directory) {
        this.keyring = keyring;
        this.directory = directory;
    }

    @Nullable
    UeState holder(long sTmsi) {
        Holder holder = holders.get(sTmsi);
        return holder == null ? null : holder.state;
    }

    /** A temporary identity that a UE has shown in clear to start a connection. */
    void shown(Connection connection, long sTmsi, long frame) {
        Holder holder = holders.get(sTmsi);
        if (holder == null) {
            holder = remember(sTmsi, connection.state);
        } else {
            moveTo(connection, holder.state);
        }
        connection.sTmsi = sTmsi;
        if (holder.shown == 0) {
            holder.shown = frame;
        } else {
            holder.state
                    .report()
                    .add(Finding.weakness(
                            frame,
                            Cause.GUTI_REUSED,
                            Side.NETWORK,
                            "The UE shows the same 5G-TMSI in clear as in frame " + holder.shown
                                    + ", so a listener can link the two connections.",
                            FRESH_GUTI));
        }
    }

    /** A 5G-GUTI that the network has given. */
    void assigned(UeState state, long sTmsi, long frame) {
        Holder old = holders.get(sTmsi);
        if (old != null && old.state.report() == state.report()) {
            state.report()
                    .add(Finding.weakness(
                            frame,
                            Cause.GUTI_REUSED,
                            Side.NETWORK,
                            "The network gives the UE the 5G-GUTI that it had in frame "
                                    + Math.max(old.assigned, old.shown) + " once more.",
                            FRESH_GUTI));
            old.state = state;
        } else {
            remember(sTmsi, state).assigned = frame;
            holders.computeIfPresent(
                    state.retireTmsi(sTmsi),
                    (retired, holder) -> holder.state == state && retired != sTmsi ? null : holder);
        }
    }

    /** A SUCI in a Registration Request or an Identity Response. */
    void concealed(Connection connection, Suci suci, long frame) {
        Supi supi = keyring.reveal(suci);
        Supi assumed = connection.state.report().supi;
        if (supi != null && assumed != null && !supi.equals(assumed)) {
            // Its temporary identity was another UE's as well.
            connection.state = directory.stranger(frame);
        }
        if (supi != null) {
            directory.identify(connection.state, supi);
        }
        UeReport report = connection.state.report();
        report.suci = report.suci == null ? suci : report.suci;
        if (suci.scheme() == SuciScheme.NULL_SCHEME) {
            report.add(Finding.weakness(
                    frame,
                    Cause.NULL_SCHEME,
                    Side.UE,
                    "The SUCI uses the null scheme, so the SUPI crosses the air in clear.",
                    "Give the UE the home network's public key, and Profile A or B."));
        } else if (supi == null && keyring.hasHomeKeys()) {
            report.add(Finding.warning(
                    frame,
                    Cause.WRONG_HOME_KEY,
                    Side.UNKNOWN,
                    "No given home network key opens the SUCI, which names scheme "
                            + suci.scheme().id() + " and key " + suci.keyId() + ".",
                    "If the network has the given key, the UE has the public key of another pair."));
        }
    }

    /** Gives a connection to the UE that has proved to be its own. */
    void moveTo(Connection connection, UeState owner) {
        directory.merge(connection.state, owner);
        Holder holder = holders.get(connection.sTmsi);
        if (holder != null) {
            holder.state = owner;
        }
        connection.state = owner;
    }

    private Holder remember(long sTmsi, UeState state) {
        Holder holder = new Holder(state);
        holders.put(sTmsi, holder);
        if (holders.size() > MAX_HOLDERS) {
            holders.remove(holders.keySet().iterator().next());
        }
        return holder;
    }
}
