package io.akelab.inspect.internal.check;

import static java.util.Objects.requireNonNull;

import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.UeReport;
import org.jspecify.annotations.Nullable;

/** What a UE and the network share from one registration on: its challenge, NAS context and NH chain. */
public final class UeState {
    private Ue ue;
    /** The credential that was found to fit a UE whose SUPI is not known. */
    @Nullable
    Credential credential;
    /** The latest challenge, until a Security Mode Command takes its keys into use. */
    @Nullable
    Challenge challenge;
    /** Whether an answer has been seen to a challenge that has not. */
    boolean challengeMissed;

    @Nullable
    NasContext context;
    /** The context before the latest Security Mode Command, until the UE completes that. */
    @Nullable
    NasContext previous;
    /** The UE security capability of its latest Registration Request. */
    byte @Nullable [] capability;
    /** The uplink NAS COUNT of the message that left idle, or of a later Security Mode Complete; or -1. */
    long kGnbCount = -1;
    /** The uplink NAS COUNT of the latest Registration Request or Service Request; or -1. */
    long requestCount = -1;

    @Nullable
    NhChain chain;
    /** How many chunks the capture had lost when this UE's latest key crossed N2. */
    long lossesAtLastKey;

    private long latestTmsi = -1;
    private long earlierTmsi = -1;

    UeState(Ue ue) {
        this.ue = ue;
    }

    public UeReport report() {
        return requireNonNull(ue().report);
    }

    /** Notes a new 5G-S-TMSI, and returns the one before the last, which the UE can no longer use; or -1. */
    public long retireTmsi(long assigned) {
        long retired = earlierTmsi;
        earlierTmsi = latestTmsi;
        latestTmsi = assigned;
        return retired;
    }

    /** Whether MACs and keys can be computed for it. */
    public boolean hasKeys() {
        return context != null && context.keys != null;
    }

    public boolean isAuthenticating() {
        return challenge != null;
    }

    /** Forgets what belonged to the UE's last connection. */
    public void leaveIdle() {
        forgetRequests();
        chain = null;
    }

    /** Forgets the messages from which a K_gNB may come, for a connection whose start is not in the capture. */
    public void forgetRequests() {
        kGnbCount = -1;
        requestCount = -1;
    }

    Ue ue() {
        return ue.root();
    }

    void belongTo(Ue other) {
        ue = other;
    }

    void add(Finding finding) {
        report().add(finding);
    }
}
