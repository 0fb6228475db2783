package io.akelab.lab.experiment;

import io.akelab.crypto.DerivationLog;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Supi;
import io.akelab.runtime.config.Topology;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * An attacker that registers at a cell with no USIM. It answers the challenge with the RES* of a vector that it has made up,
 * and goes on under that vector's K_SEAF, so it gets in only where it has slipped that vector to the core. The attacker must
 * have selected the cell's downlink.
 */
final class FalseUe {
    private final AttackerClient attacker;
    private final String cell;
    private final ForgedVector vector;
    private final String contentionId =
            Long.toUnsignedString(ThreadLocalRandom.current().nextLong());
    private String rnti = "";
    private int pdcpCount;

    /** The fields that protect its next NAS message, and its next RRC message. They are empty until security is on. */
    private final Map<String, String> nasSecurity = new HashMap<>();

    private final Map<String, String> rrcSecurity = new HashMap<>();

    FalseUe(AttackerClient attacker, String cell, ForgedVector vector) {
        this.attacker = attacker;
        this.cell = cell;
        this.vector = vector;
    }

    /**
     * Says whether the network has accepted it, and leaves again.
     *
     * @param request the fields of its Registration Request
     * @param inCore the rule for the messages between core functions meanwhile
     */
    boolean register(Map<String, String> request, Consumer<Heard> inCore) {
        attacker.inject(Topology.UE, cell, Map.of("contention_id", contentionId, "message", "RRCSetupRequest"));
        Heard setup = attacker.await(message -> message.get("contention_id").equals(contentionId), inCore);
        attacker.drop(setup);
        rnti = setup.get("rnti");
        send("RRCSetupComplete", request);
        while (true) {
            Heard message = attacker.await(
                    each -> each.from().equals(cell) && each.get("rnti").equals(rnti), inCore);
            attacker.drop(message);
            if (message.is("RegistrationAccept")) {
                sendNas("RegistrationComplete", NasPdu.INTEGRITY_CIPHERED, 1);
                leave(inCore);
                return true;
            } else if (message.is("OutOfSync")) {
                return false;
            }
            answer(message);
        }
    }

    private void answer(Heard message) {
        Key kAmf = Kdf5g.kAmf(DerivationLog.NONE, vector.kSeaf(), Supi.parse(vector.supi()), new byte[2]);
        if (message.is("AuthenticationRequest")) {
            send(
                    "ULInformationTransfer",
                    Map.of(
                            "nas.message",
                            "AuthenticationResponse",
                            "nas.res_star",
                            HexFormat.of().formatHex(vector.resStar())));
        } else if (message.get("nas.message").equals("SecurityModeCommand")) {
            nasSecurity.putAll(Map.of(
                    "nas.key_fingerprint",
                    attacker.use(kAmf),
                    "nas.nea",
                    message.get("nas.algorithms.nea"),
                    "nas.nia",
                    message.get("nas.algorithms.nia")));
            sendNas("SecurityModeComplete", NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT, 0);
        } else if (message.is("SecurityModeCommand")) {
            // Its answer has integrity only.
            rrcSecurity.putAll(Map.of(
                    "pdcp.key_fingerprint",
                    attacker.use(Kdf5g.kGnb(DerivationLog.NONE, kAmf, 0)),
                    "pdcp.nea",
                    "0",
                    "pdcp.nia",
                    message.get("algorithms.nia")));
            send("SecurityModeComplete", Map.of());
            rrcSecurity.put("pdcp.nea", message.get("algorithms.nea"));
        }
    }

    /** The cell answers in kind once it has let the connection go. */
    private void leave(Consumer<Heard> inCore) {
        attacker.inject(Topology.UE, cell, Map.of("rnti", rnti, "message", "OutOfSync"));
        attacker.drop(attacker.await(
                each -> each.from().equals(cell) && each.get("rnti").equals(rnti) && each.is("OutOfSync"), inCore));
    }

    private void sendNas(String name, int headerType, int count) {
        Map<String, String> fields = new HashMap<>(nasSecurity);
        fields.putAll(Map.of(
                "nas.message",
                name,
                "nas.header_type",
                Integer.toString(headerType),
                "nas.count",
                Integer.toString(count)));
        send("ULInformationTransfer", fields);
    }

    private void send(String name, Map<String, String> content) {
        Map<String, String> fields = new HashMap<>(content);
        fields.putAll(rrcSecurity);
        fields.putAll(Map.of("rnti", rnti, "message", name, "pdcp.count", Integer.toString(pdcpCount++)));
        attacker.inject(Topology.UE, cell, fields);
    }
}
