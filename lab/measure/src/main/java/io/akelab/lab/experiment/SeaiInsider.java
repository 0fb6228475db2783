package io.akelab.lab.experiment;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.protobuf.InvalidProtocolBufferException;
import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Key;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Seai;
import io.akelab.proto.Rrc;
import io.akelab.proto.control.GetUeRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.InterceptStart;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.PartyKeys;
import io.akelab.proto.control.UeRequest;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Topology;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An attacker on the radio holds a cell that takes no part in an SEAI handover. With that cell's ticket key it opens the UE's
 * ticket, and then agrees one key with the target as the UE, and another with the UE as the target.
 *
 * @param sameAmf whether the compromised cell has the AMF of the handover, and so its ticket key
 */
record SeaiInsider(String name, String title, boolean sameAmf) implements Trial {
    private static final String VICTIM = "ue1";
    private static final String TARGET = "gnb2";
    private static final String INSIDER = "gnb3";
    private static final HexFormat HEX = HexFormat.of();

    @Override
    public JsonObject run(Stage stage) {
        LabSpec.Builder spec = LabSpec.newBuilder();
        List.of("gnb1", TARGET).forEach(cell -> spec.addCellsBuilder().setName(cell));
        spec.addCellsBuilder().setName(INSIDER).setAmf(sameAmf ? "amf1" : "amf2");
        spec.getVariantsBuilder().setSeai(true);
        InterceptStart.Builder reach = PrivacyTrial.onRadio().addNodes(INSIDER);
        try (AttackedLab lab = new AttackedLab(stage, name, title, spec.build(), reach)) {
            // A cell shows its ticket key when it seals a ticket.
            lab.run("register", AttackedLab.withSuci("ue2", INSIDER), AttackedLab.LISTENS);
            lab.run("register", AttackedLab.withSuci(VICTIM, "gnb1"), AttackedLab.LISTENS);
            // A cell broadcasts its identity.
            Relay relay = new Relay(
                    lab.attacker, Topology.of(spec.build()).cell(TARGET).id());
            lab.attacked(
                    "handover",
                    HandoverRequest.newBuilder().setUe(VICTIM).setTo(TARGET).setVia(Via.VIA_SEAI),
                    relay::take);
            lab.run("reallocate_guti", UeRequest.newBuilder().setUe(VICTIM), relay::take);

            PartyKeys truth = lab.client
                    .query()
                    .getUe(GetUeRequest.newBuilder()
                            .setUe(VICTIM)
                            .setShowKeys(true)
                            .build())
                    .getKeys();
            JsonObject json = lab.finish();
            json.addProperty(
                    "has_key_of_cell",
                    relay.withTarget != null
                            && relay.withTarget.hex().equals(truth.getCell().getKGnb()));
            json.addProperty(
                    "has_key_of_ue",
                    relay.withUe != null
                            && relay.withUe.hex().equals(truth.getUe().getKGnb()));
            json.addProperty("messages_read", relay.read.size());
            return json;
        }
    }

    /** The attacker between the UE and the target. */
    private static final class Relay {
        final List<String> read = new ArrayList<>();

        @Nullable
        Key withTarget;

        @Nullable
        Key withUe;

        private final AttackerClient attacker;
        private final long cellId;
        private final Key ephemeral = randomKey();

        /** A guess, unless the ticket opens. */
        private Key kHo = randomKey();

        private byte[] uePublicKey = {};

        Relay(AttackerClient attacker, long cellId) {
            this.attacker = attacker;
            this.cellId = cellId;
        }

        void take(Heard message) {
            if (message.is("SEAIRequest")) {
                poseAsUe(message);
            } else if (message.is("SEAIResponse")) {
                poseAsTarget(message);
            } else if (withTarget != null
                    && withUe != null
                    && !message.get("pdcp.key_fingerprint").isEmpty()) {
                Key onward = message.from().equals(TARGET) ? withUe : withTarget;
                read.add(message.get("message"));
                attacker.change(
                        message,
                        message.is("SEAIConfirm")
                                ? Map.of(
                                        "pdcp.key_fingerprint",
                                        onward.fingerprint(),
                                        "mac",
                                        HEX.formatHex(Seai.confirmMac(onward)))
                                : Map.of("pdcp.key_fingerprint", onward.fingerprint()));
            }
        }

        private void poseAsUe(Heard request) {
            byte[] ticket = request.octets("ticket");
            byte[] content = Seai.open(
                    DerivationLog.NONE, attacker.compromised("k_ticket").orElseThrow(), ticket);
            try {
                kHo = content == null
                        ? kHo
                        : Key.of(Rrc.SEAITicketContent.parseFrom(content)
                                .getKHo()
                                .toByteArray());
            } catch (InvalidProtocolBufferException malformed) {
                throw new IllegalStateException("a ticket has opened, and holds no ticket's fields", malformed);
            }
            uePublicKey = request.octets("public_key");
            byte[] own = Seai.publicKey(ephemeral);
            attacker.change(
                    request,
                    Map.of(
                            "public_key",
                            HEX.formatHex(own),
                            "mac",
                            HEX.formatHex(Seai.requestMac(kHo, cellId, own, ticket))));
        }

        private void poseAsTarget(Heard response) {
            byte[] own = Seai.publicKey(ephemeral);
            withTarget = requireNonNull(
                    Seai.keyAtUe(DerivationLog.NONE, kHo, cellId, ephemeral, own, response.octets("public_key")));
            withUe = requireNonNull(Seai.keyAtCell(DerivationLog.NONE, kHo, cellId, ephemeral, uePublicKey, own));
            attacker.use(withTarget);
            attacker.use(withUe);
            byte[] mac = Seai.responseMac(
                    withUe,
                    Integer.parseUnsignedInt(response.get("rnti")),
                    Nea.ofId(Integer.parseInt(response.get("algorithms.nea"))).orElseThrow(),
                    Nia.ofId(Integer.parseInt(response.get("algorithms.nia"))).orElseThrow());
            attacker.change(response, Map.of("public_key", HEX.formatHex(own), "mac", HEX.formatHex(mac)));
        }

        private static Key randomKey() {
            byte[] octets = new byte[Seai.OCTETS];
            new SecureRandom().nextBytes(octets);
            return Key.of(octets);
        }
    }
}
