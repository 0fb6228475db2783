package io.akelab.lab.internal.outside;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.KeySet;
import io.akelab.runtime.security.NhChain;
import java.util.List;
import java.util.Optional;

/** Compares the keys that an outside AMF has sent in one step with those that the UE derives for itself. */
public final class KeyCheck {
    /** How far along the UE's chain a core's NH is looked for. */
    private static final int STEPS = 4 * NhChain.NCC_VALUES;

    /** {@code cause} is {@code wrong_nh}, {@code wrong_ncc} or {@code wrong_k_gnb}. */
    public record Fault(String cause, String reason) {}

    private KeyCheck() {}

    /**
     * The first key that is not the UE's.
     *
     * @param chain the UE's place on its NH chain before the step; empty if it had none
     */
    public static Optional<Fault> of(KeySet chain, List<Event> events) {
        boolean restarted = false;
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            Frame frame = event.getFrame();
            if (frame.getKeyFingerprint().isEmpty()) {
                continue;
            }
            restarted |= !frame.hasKeyNcc();
            Optional<Fault> fault = !frame.hasKeyNcc()
                    ? kGnb(event, events.subList(i, events.size()))
                    : restarted || chain.getNh().isEmpty() ? Optional.empty() : nh(chain, event);
            if (fault.isPresent()) {
                return fault;
            }
        }
        return Optional.empty();
    }

    /** The UE derives its K_gNB when the cell's Security Mode Command comes, which is after the AMF has sent its own. */
    private static Optional<Fault> kGnb(Event sent, List<Event> later) {
        return later.stream()
                .map(Event::getDerivation)
                .filter(step -> step.containsInputs("ul_nas_count"))
                .findFirst()
                .filter(step -> !step.getFingerprint().equals(sent.getFrame().getKeyFingerprint()))
                .map(step -> new Fault(
                        "wrong_k_gnb",
                        "the K_gNB in " + where(sent)
                                + " is not the one that the UE derives from K_AMF and uplink NAS COUNT "
                                + step.getInputsOrThrow("ul_nas_count") + " (TS 33.501 A.9)"));
    }

    private static Optional<Fault> nh(KeySet own, Event sent) {
        int ncc = sent.getFrame().getKeyNcc();
        NhChain chain = new NhChain(Rat.NR, Key.fromHex(own.getKAmf()), Key.fromHex(own.getNh()), own.getNhNcc());
        for (int steps = 0; steps <= STEPS; steps++, chain = chain.next(DerivationLog.NONE)) {
            if (!chain.nh().fingerprint().equals(sent.getFrame().getKeyFingerprint())) {
                continue;
            }
            if (steps == 0) {
                return Optional.of(new Fault(
                        "wrong_nh",
                        where(sent) + " repeats the key that the UE already has with NCC " + chain.ncc()
                                + ", where a fresh NH is due (TS 33.501 6.9.2.3)"));
            }
            return chain.ncc() == ncc
                    ? Optional.empty()
                    : Optional.of(new Fault(
                            "wrong_ncc",
                            where(sent) + " has NCC " + ncc + ", but its NH is the one that the UE reaches with NCC "
                                    + chain.ncc() + " (TS 33.501 6.9.2.1.1)"));
        }
        return Optional.of(new Fault(
                "wrong_nh",
                "the NH with NCC " + ncc + " in " + where(sent) + " is none of the next " + STEPS
                        + " that the UE derives from K_AMF (TS 33.501 A.10)"));
    }

    private static String where(Event sent) {
        return sent.getNode() + "'s " + sent.getFrame().getMessage();
    }
}
