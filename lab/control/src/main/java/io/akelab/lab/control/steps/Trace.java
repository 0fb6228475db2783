package io.akelab.lab.control.steps;

import io.akelab.crypto.Kdf5g;
import io.akelab.lab.control.events.Fates;
import io.akelab.proto.control.ByteSplit;
import io.akelab.proto.control.Derivation;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Inputs;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.Outcome;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a step's figures from its events, which are in time order. */
final class Trace {
    private static final int MOST_NOTES = 50;

    private final Topology topology;
    private final List<Event> events;

    Trace(Topology topology, List<Event> events) {
        this.topology = topology;
        this.events = events;
    }

    void countFrames(StepResult.Builder result) {
        ByteSplit.Builder sum = ByteSplit.newBuilder();
        for (Event event : events) {
            for (int copy = 0; event.hasFrame() && copy < Fates.copies(event.getFrame()); copy++) {
                ByteSplit split = event.getFrame().getByteSplit();
                sum.setKeys(sum.getKeys() + split.getKeys())
                        .setMacs(sum.getMacs() + split.getMacs())
                        .setIdentifiers(sum.getIdentifiers() + split.getIdentifiers())
                        .setParameters(sum.getParameters() + split.getParameters())
                        .setFraming(sum.getFraming() + split.getFraming());
                result.setMessages(result.getMessages() + 1)
                        .setBytes(result.getBytes() + event.getFrame().getBytes());
            }
        }
        if (result.getMessages() > 0) {
            result.setByteSplit(sum);
        }
    }

    /** Whether every message and every procedure ran as compiled code. */
    boolean warm() {
        List<Event> work = events.stream()
                .filter(event -> event.hasFrame() || event.getTransition().getOutcome() != Outcome.OUTCOME_UNSPECIFIED)
                .toList();
        return !work.isEmpty() && work.stream().allMatch(Event::getWarm);
    }

    /** The earliest failure, from which the others follow. */
    Optional<Event> rootCause() {
        return events.stream().filter(Trace::failed).findFirst();
    }

    /** Notes, and failures whose reason the result does not give already. */
    List<String> notes(String givenReason) {
        return events.stream()
                .filter(event -> event.hasNote()
                        || (failed(event)
                                && !givenReason.startsWith(event.getTransition().getReason())))
                .map(this::inWords)
                .distinct()
                .limit(MOST_NOTES)
                .toList();
    }

    String inWords(Event event) {
        String party = is(Role.UE_SIM, event) ? Topology.UE : event.getNode();
        return party + ": "
                + (event.hasNote()
                        ? event.getNote().getText()
                        : event.getTransition().getProcedure().replace('_', ' ') + " failed: "
                                + event.getTransition().getReason());
    }

    List<String> procedures() {
        return events.stream()
                .filter(event -> event.getTransition().getOutcome() == Outcome.OUTCOME_SUCCESS)
                .filter(event -> is(Role.UE_SIM, event)
                        || Stream.of(Role.values()).anyMatch(role -> role.isCell() && is(role, event)))
                .map(event -> event.getTransition().getProcedure())
                .toList();
    }

    /** How the UE came by the key of its first new cell. */
    Derivation derivation() {
        Set<String> fromKAmf = new HashSet<>();
        for (KeyDerivation step : derivationsAt(Role.UE_SIM)) {
            if (step.containsInputs("pci")) {
                return fromKAmf.contains(step.getParentFingerprint())
                                || step.getParent().equals("nh")
                        ? Derivation.DERIVATION_VERTICAL
                        : Derivation.DERIVATION_HORIZONTAL;
            }
            if (step.getParent().equals("k_amf")) {
                fromKAmf.add(step.getFingerprint());
            }
        }
        return Derivation.DERIVATION_UNSPECIFIED;
    }

    /** Whether a cell derived a key from an NH, and the UE its key for that cell from something else. */
    boolean nhOutOfStep() {
        List<KeyDerivation> own = derivationsAt(Role.UE_SIM).stream()
                .filter(step -> step.containsInputs("pci"))
                .toList();
        List<String> nhs = Stream.of(Role.GNB, Role.ENB)
                .flatMap(role -> derivationsAt(role).stream())
                .filter(step -> step.getParent().equals("nh"))
                .map(KeyDerivation::getParentFingerprint)
                .toList();
        return !own.isEmpty()
                && !nhs.isEmpty()
                && own.stream().map(KeyDerivation::getParentFingerprint).noneMatch(nhs::contains);
    }

    /** The latest value of each input that the ARPF or the UE used. */
    Inputs inputs() {
        Inputs.Builder inputs = Inputs.newBuilder();
        Stream.of(Role.ARPF, Role.UE_SIM)
                .flatMap(role -> derivationsAt(role).stream())
                .forEach(step -> step.getInputsMap().forEach((name, value) -> take(inputs, name, value)));
        return inputs.build();
    }

    private static void take(Inputs.Builder inputs, String name, String value) {
        switch (name) {
            case "rand" -> inputs.setRand(value);
            case "autn" -> inputs.setAutn(value);
            case "snn" -> inputs.setSnn(value);
            case "nonce_mme" -> inputs.setNonceMme(value);
            case "abba" -> inputs.setAbba(value);
            case "dl_nas_count" -> inputs.setDlNasCount(Integer.parseUnsignedInt(value));
            case "pci" -> inputs.setPci(Integer.parseInt(value));
            case "arfcn" -> inputs.setArfcn(Integer.parseInt(value));
            case "ul_nas_count" -> {
                // A handover's temporary K_gNB takes a constant in place of a COUNT.
                if (Long.parseLong(value) != Kdf5g.HANDOVER_COUNT) {
                    inputs.setUlNasCount(Integer.parseInt(value));
                }
            }
            default -> {}
        }
    }

    private List<KeyDerivation> derivationsAt(Role role) {
        return events.stream()
                .filter(event -> event.hasDerivation() && is(role, event))
                .map(Event::getDerivation)
                .toList();
    }

    private boolean is(Role role, Event event) {
        return topology.names(role).contains(event.getNode());
    }

    private static boolean failed(Event event) {
        return event.getTransition().getOutcome() == Outcome.OUTCOME_FAILURE;
    }
}
