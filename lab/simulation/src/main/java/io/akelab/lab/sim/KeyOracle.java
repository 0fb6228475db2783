package io.akelab.lab.sim;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Rat;
import io.akelab.proto.N2;
import io.akelab.proto.control.Claim;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.KeyClaim;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Cell;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Computes every key of a run again, from the subscribers' K and OPc and the public inputs, since two ends that share a
 * mistake agree. It also holds each key's lineage against the use that is made of it. It needs events with keys.
 */
final class KeyOracle {
    private static final HexFormat HEX = HexFormat.of();

    /** A variant may have a root key of its own, under any other name. */
    private static final Set<String> STANDARD_PARENTS = Set.of("k_amf", "k_gnb", "nh");

    private static final Set<String> INITIAL = Set.of("TS 33.501 A.9", "TS 33.401 A.3");
    private static final Set<String> NEXT_HOP = Set.of("TS 33.501 A.10", "TS 33.401 A.4");
    private static final Set<String> FOR_CELL = Set.of("TS 33.501 A.11", "TS 33.401 A.5");
    private static final int MAPPED_FLAG = 8;
    private static final int KSI_OCTET = 5;

    /** A key that has been computed, or a root: CK and IK, or a key that a node draws at random. */
    private record Known(
            String value, KeyDerivation step, @Nullable Known parent, String supi) {
        boolean isFrom(String clause) {
            return step.getClause().equals(clause);
        }

        /** Whether each step above it that takes a network's name has taken this one. */
        boolean isBoundTo(String network) {
            return step.getInputsOrDefault("snn", network).equals(network)
                    && (parent == null || parent.isBoundTo(network));
        }

        /** Whether the latest anchor key above it was mapped from another system's. */
        boolean mapped() {
            return isFrom("TS 33.501 A.15.2") || (!isFrom("TS 33.501 A.7") && parent != null && parent.mapped());
        }
    }

    private final JdkKeys jdk = new JdkKeys();
    private final VirtualLab lab;
    private final Map<String, Known> byValue = new HashMap<>();
    private final Map<String, Known> byFingerprint = new HashMap<>();
    private final Map<ByteString, String> recipients = new HashMap<>();

    /** A cell key with which a UE has just protected its first message. That message is its next event of note. */
    private @Nullable KeyClaim firstUse;

    /** False once a fault has altered a message that nothing protects. The arithmetic must be right even then. */
    private boolean intact = true;

    KeyOracle(VirtualLab lab) {
        this.lab = lab;
    }

    void accept(Event event) {
        if (event.hasDerivation()) {
            onDerivation(event, event.getDerivation());
        } else if (event.hasFrame()) {
            onFrame(event, event.getFrame());
        } else if (event.getClaim().getClaim() == Claim.CLAIM_RUNNING
                && lab.topology.cells().containsKey(event.getClaim().getPeer())) {
            firstUse = event.getClaim();
        }
    }

    private void onDerivation(Event event, KeyDerivation step) {
        if (step.containsInputs("rand")) {
            learnCkIk(event, step.getInputsOrThrow("rand"));
        }
        if (step.getParent().equals("k")) {
            // UMTS uses CK and IK as they are.
            require(event, byValue.containsKey(step.getValue()), "has a CK and IK that no challenge gives");
            remember(step, byValue.getOrDefault(step.getValue(), root(step.getValue(), "")));
            return;
        }
        if (step.getParent().equals("random")) {
            remember(step, root(step.getValue(), ""));
            return;
        }
        Known parent = byValue.get(step.getParentValue());
        if (parent == null) {
            require(
                    event,
                    step.hasStep() && !STANDARD_PARENTS.contains(step.getParent()),
                    "derived " + step.getKey() + " from a key that does not follow from K");
            parent = root(step.getParentValue(), "");
        }
        byte[] output = new KeyFormulas(jdk, step, HEX.parseHex(parent.value)).output();
        if (output == null) {
            fail(event, "derived " + step.getKey() + " by " + step.getClause() + ", which the oracle cannot compute");
        } else if (!HEX.formatHex(output).equals(step.getValue())) {
            fail(event, "derived another " + step.getKey() + " than " + step.getClause() + " gives");
        }
        checkInputs(event, step, parent);
        remember(step, new Known(step.getValue(), step, parent, parent.supi));
    }

    private void learnCkIk(Event event, String rand) {
        for (SubscriberSpec subscriber : lab.subscribers) {
            if (event.getAliasesList().contains(subscriber.getSupi())) {
                String ckIk = HEX.formatHex(jdk.ckIk(
                        HEX.parseHex(subscriber.getK()), HEX.parseHex(subscriber.getOpc()), HEX.parseHex(rand)));
                byValue.put(ckIk, root(ckIk, subscriber.getSupi()));
            }
        }
    }

    private void checkInputs(Event event, KeyDerivation step, Known parent) {
        if (step.containsInputs("imsi")) {
            require(
                    event,
                    parent.supi.equals("imsi-" + step.getInputsOrThrow("imsi")),
                    "bound K_AMF to another subscriber's IMSI");
        } else if (step.containsInputs("snn")) {

            require(
                    event,
                    lab.topology.cells().values().stream()
                            .anyMatch(cell -> nameOf(cell.plmn()).equals(step.getInputsOrThrow("snn"))),
                    "bound " + step.getKey() + " to the name of no network of the lab");
        } else if (NEXT_HOP.contains(step.getClause())) {
            Known sync = byValue.get(step.getSecretInput());
            require(
                    event,
                    sync != null
                            && sync.parent != null
                            && sync.parent.value.equals(parent.value)
                            && (INITIAL.contains(sync.step.getClause()) || NEXT_HOP.contains(sync.step.getClause())),
                    "derived an NH from neither the initial key nor an NH of the same anchor");
        }
    }

    private static String nameOf(Plmn plmn) {
        return "5G:mnc" + "0".repeat(3 - plmn.mnc().length()) + plmn.mnc() + ".mcc" + plmn.mcc() + ".3gppnetwork.org";
    }

    private void onFrame(Event event, Frame frame) {
        intact &=
                frame.getLink() == LinkKind.LINK_KIND_RADIO || !frame.getFate().equals("corrupted");
        KeyClaim used = firstUse;
        firstUse = null;
        Cell cell = lab.topology.cells().get(frame.getTo());
        if (used != null) {
            checkFirstUse(event, used, frame.getMessage());
        } else if (cell != null && frame.getLink() == cell.coreLink()) {
            try {
                onCoreMessage(event, cell, N2.Pdu.parseFrom(frame.getPayload()));
            } catch (InvalidProtocolBufferException malformed) {
                fail(event, "sent a " + frame.getMessage() + " that does not parse");
            }
        }
    }

    /** A connection begins under an initial key. Every later key is bound to its cell, apart from LTE's first after UMTS. */
    private void checkFirstUse(Event event, KeyClaim claim, String message) {
        Cell cell = lab.topology.cell(claim.getPeer());
        Known key = byFingerprint.get(claim.getFingerprint());
        if (key == null) {
            fail(event, "used a " + claim.getKey() + " that it has not derived");
            return;
        }
        require(
                event,
                key.isBoundTo(nameOf(cell.plmn())),
                "used a key in " + cell.name() + " that is bound to another network's name");
        Known standard = key;
        while (standard.step.hasStep()
                && standard.parent != null
                && !standard.step.containsInputs("cell_id")
                && !standard.step.containsInputs("pci")) {
            standard = standard.parent;
        }
        boolean initial = INITIAL.contains(standard.step.getClause());
        if (message.equals("SecurityModeComplete") && cell.rat().chainsKeys()) {
            require(event, initial, "began a connection under a key that is no initial one");
        } else if (cell.rat().chainsKeys()) {
            Map<String, String> inputs = standard.step.getInputsMap();
            boolean bound = (FOR_CELL.contains(standard.step.getClause()) || inputs.containsKey("pci"))
                    ? Integer.toString(cell.pci()).equals(inputs.get("pci"))
                            && Integer.toString(cell.arfcn()).equals(inputs.get("arfcn"))
                    : Long.toString(cell.id()).equals(inputs.get("cell_id"));
            boolean afterUmts = initial
                    && requireNonNull(standard.parent).isFrom("TS 33.401 A.10")
                    && "4294967295".equals(inputs.get("ul_nas_count"));
            require(
                    event,
                    bound || afterUmts,
                    "changed to a " + claim.getKey() + " that is not bound to " + cell.name());
        }
    }

    private void onCoreMessage(Event event, Cell cell, N2.Pdu pdu) {
        N2.InitialContextSetupRequest setup = pdu.getContextSetupRequest();
        N2.UEContextModificationRequest modification = pdu.getModificationRequest();
        N2.HandoverRequest handover = pdu.getHandoverRequest();
        for (ByteString key : List.of(
                setup.getKGnb(),
                setup.getKEnb(),
                setup.getCkIk(),
                modification.getKGnb(),
                modification.getKEnb(),
                modification.getCkIk(),
                handover.getNextHop().getNh(),
                handover.getCkIk(),
                pdu.getPathSwitchAcknowledge().getNextHop().getNh())) {
            if (!key.isEmpty()) {
                Known known = byValue.get(HEX.formatHex(key.toByteArray()));
                String earlier = recipients.put(key, cell.name());
                require(event, known != null, "sent " + cell.name() + " a key that does not follow from K");
                require(event, earlier == null, "sent " + cell.name() + " a key that " + earlier + " has seen already");
                if (known != null
                        && cell.rat() == Rat.NR
                        && handover.getNasContainer().size() > KSI_OCTET) {
                    boolean flagged = (handover.getNasContainer().byteAt(KSI_OCTET) & MAPPED_FLAG) != 0;
                    require(event, flagged == known.mapped(), "made a NAS container whose ngKSI has the wrong type");
                }
            }
        }
    }

    private static Known root(String value, String supi) {
        return new Known(value, KeyDerivation.getDefaultInstance(), null, supi);
    }

    private void remember(KeyDerivation step, Known key) {
        byValue.putIfAbsent(step.getValue(), key);
        byFingerprint.putIfAbsent(step.getFingerprint(), key);
    }

    private void require(Event event, boolean holds, String otherwise) {
        if (!holds && intact) {
            fail(event, otherwise);
        }
    }

    private void fail(Event event, String text) {
        lab.fail("oracle", event.getNode() + " " + text);
    }
}
