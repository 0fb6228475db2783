package io.akelab.lab.control.ue;

import io.akelab.arpf.Arpf;
import io.akelab.crypto.Key;
import io.akelab.crypto.Milenage;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.SubscriberSpec;
import java.util.List;
import java.util.Optional;

/** Says why an authentication failed. No node can, since none sees both the USIM's secrets and the network's. */
public final class Diagnosis {
    private static final String MAC = "the USIM found the network's MAC wrong: ";

    private Diagnosis() {}

    /** Empty unless the events show the failure that the subscription's fault would cause. */
    public static Optional<String> of(SubscriberSpec spec, List<Event> events) {
        if (refusedInEap(events)
                || events.stream()
                        .anyMatch(event -> event.getFrame().getCarries().equals("AuthenticationFailure"))) {
            return credentials(spec).map(fault -> MAC + fault);
        }
        if (spec.getUsimHomeKeyId() != 0
                && refused(events, "there is no home-network key " + spec.getUsimHomeKeyId())) {
            return Optional.of("wrong home-network key: the USIM names key " + spec.getUsimHomeKeyId()
                    + ", and the network has no key of its profile with that id");
        }
        if (refused(events, Arpf.SUCI_DOES_NOT_OPEN) && !spec.getUsimHomeKey().isEmpty()) {
            return Optional.of(
                    "wrong home-network key: the USIM concealed its identity with a public key that is not the network's, so the SUCI does not open");
        }
        if (refused(events, Arpf.NO_SUCH_SUBSCRIBER)) {
            return Optional.of("unknown subscriber: the network has no subscription for " + spec.getSupi());
        }
        return Optional.empty();
    }

    /** The same, where the core may be somebody else's. The lab then knows only the USIM's side. */
    public static Optional<String> of(SubscriberSpec spec, List<Event> events, boolean outsideCore) {
        if (!outsideCore) {
            return of(spec, events);
        }
        boolean refused =
                events.stream().anyMatch(event -> event.getFrame().getCarries().equals("AuthenticationFailure"));
        boolean passed =
                events.stream().anyMatch(event -> event.getFrame().getCarries().equals("AuthenticationResponse"));
        return refusedInEap(events) || (refused && !passed)
                ? Optional.of("the USIM refused the core's challenge; check that the core has the same K and OPc for "
                        + spec.getSupi())
                : Optional.empty();
    }

    private static boolean refusedInEap(List<Event> events) {
        return events.stream().anyMatch(event -> event.getNote().getTopic().equals("challenge_refused"));
    }

    private static boolean refused(List<Event> events, String words) {
        return events.stream().anyMatch(event -> event.getNote().getText().contains(words));
    }

    private static Optional<String> credentials(SubscriberSpec spec) {
        Key k = Key.fromHex(spec.getK());
        Key opc = Key.fromHex(spec.getOpc());
        Key usimOpc = Key.fromHex(Sims.either(spec.getUsimOpc(), spec.getOpc()));
        if (!k.equals(Key.fromHex(Sims.either(spec.getUsimK(), spec.getK())))) {
            return Optional.of("wrong K; the USIM's differs from the network's");
        }
        if (opc.equals(usimOpc)) {
            return Optional.empty();
        }
        if (Milenage.opc(k, usimOpc).equals(opc)) {
            return Optional.of("OP given as OPc; the USIM's OPc is the network's OP");
        }
        if (Milenage.opc(k, opc).equals(usimOpc)) {
            return Optional.of("OP given as OPc; the network's OPc is the USIM's OP");
        }
        return Optional.of("wrong OPc; K is right, but the USIM's OPc differs from the network's");
    }
}
