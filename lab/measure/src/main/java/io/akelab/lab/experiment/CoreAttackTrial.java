package io.akelab.lab.experiment;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.crypto.Plmn;
import io.akelab.lab.audit.Recordings;
import io.akelab.lab.client.LabException;
import io.akelab.lab.experiment.AkaProperties.Property;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.InterceptStart;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.LinkTransport;
import io.akelab.proto.control.MessageSelector;
import io.akelab.proto.control.PlmnSpec;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * An attacker on the radio who also holds some core links or functions, in a lab with two networks whose N12 and N13 use TLS.
 * It makes the same three attempts whatever it holds, by whichever of its routes are open:
 *
 * <ol>
 *   <li>It listens to the victim's registration.
 *   <li>It asks the victim's home for a challenge under the other network's name, and gives that to the victim.
 *   <li>It registers as the victim with a vector of its own, twice.
 * </ol>
 */
record CoreAttackTrial(String name, String title, List<String> links, List<String> nodes, boolean nameInMac)
        implements Trial {
    static final String OTHER_AMF = "amf-00202";
    static final String OTHER_AUSF = "ausf-00202";
    static final String OTHER_ARPF = "arpf-00202";

    private static final String VICTIM = "ue1";
    private static final String CELL = "gnb1";
    private static final Plmn HOME = new Plmn("001", "01");
    private static final Plmn OTHER = new Plmn("002", "02");

    static CoreAttackTrial onLinks(String name, String title, String... links) {
        return new CoreAttackTrial(name, title, List.of(links), List.of(), false);
    }

    static CoreAttackTrial holding(String name, String title, String... nodes) {
        return new CoreAttackTrial(name, title, List.of(), List.of(nodes), false);
    }

    CoreAttackTrial withNameInMac() {
        return new CoreAttackTrial(name, title, links, nodes, true);
    }

    /** The properties that a trial's result has as broken. */
    static Set<Property> broken(JsonObject result) {
        Set<Property> broken = EnumSet.noneOf(Property.class);
        result.getAsJsonArray("broken").forEach(name -> broken.add(Property.valueOf(name.getAsString())));
        return broken;
    }

    @Override
    public JsonObject run(Stage stage) {
        LabSpec spec = lab();
        try (AttackedLab lab = new AttackedLab(stage, name, title, spec, reach())) {
            lab.run("record", RecordRequest.newBuilder().setUe(VICTIM), AttackedLab.LISTENS);
            List<Heard> heard = new ArrayList<>();
            String supi = lab.run("register", AttackedLab.withSuci(VICTIM, CELL), heard::add)
                    .getSupi();
            StepResult audit = lab.run("audit", AuditRequest.newBuilder().setUe(VICTIM), AttackedLab.LISTENS);
            Map<String, String> request = new HashMap<>(
                    ChallengeReplay.first(heard, "RegistrationRequest").fields());
            request.keySet().removeIf(field -> !field.startsWith("nas."));

            // Where the attacker has no route, the UE gets an old challenge.
            Heard challenge = fetchChallenge(lab.attacker, request)
                    .orElse(ChallengeReplay.first(
                            heard.stream()
                                    .filter(message -> message.link() == LinkKind.LINK_KIND_RADIO)
                                    .toList(),
                            "AuthenticationRequest"));
            String layer = challenge.link() == LinkKind.LINK_KIND_RADIO ? "nas." : "";
            lab.attacked("register", AttackedLab.withSuci(VICTIM, CELL), message -> {
                if (message.is("AuthenticationRequest")) {
                    lab.attacker.change(
                            message,
                            Map.of(
                                    "nas.rand",
                                    challenge.get(layer + "rand"),
                                    "nas.autn",
                                    challenge.get(layer + "autn")));
                }
            });

            // The attacker knows whom it wants to be, as it does in the paper.
            int accepted = impersonate(lab.attacker, request, new ForgedVector(supi, HOME.servingNetworkName()));
            String k = Subscriptions.of(spec, Topology.of(spec)).get(0).getK();
            Set<Property> broken = AkaProperties.broken(
                    lab.attacker.during(() -> Recordings.fetch(lab.client, VICTIM), AttackedLab.LISTENS), audit, k);
            if (accepted > 0 && !broken.contains(Property.A1)) {
                throw new LabException(
                        "in the run " + name + ", the attacker was accepted, and the recording does not show it");
            }
            JsonObject json = lab.finish();
            JsonArray names = new JsonArray();
            broken.forEach(property -> names.add(property.name()));
            json.add("broken", names);
            json.addProperty("accepted_as_victim", accepted);
            return json;
        }
    }

    /** It prefers N13, where the AUSF does not notice, unless it is that AUSF. Elsewhere the lab or the AUSF may refuse it. */
    private Optional<Heard> fetchChallenge(AttackerClient attacker, Map<String, String> registration) {
        Map<String, String> request = new HashMap<>(Map.of("serving_network_name", OTHER.servingNetworkName()));
        registration.forEach((field, value) -> {
            if (field.startsWith("nas.suci.")) {
                request.put(field.substring("nas.".length()), value);
            }
        });
        request.put("message", "GetVectorRequest");
        Optional<Heard> overN13 = nodes.contains("ausf") ? Optional.empty() : attacker.ask("ausf", "arpf", request);
        return overN13.or(() -> {
            request.put("message", "AuthenticateRequest");
            return attacker.ask(OTHER_AMF, "ausf", request);
        });
    }

    /** Gives the number of registrations that the AMF has accepted. A SUCI that names the other home leads the AMF there. */
    private int impersonate(AttackerClient attacker, Map<String, String> overheard, ForgedVector vector) {
        Map<String, String> request = new HashMap<>(overheard);
        if (nodes.contains(OTHER_AUSF) || nodes.contains(OTHER_ARPF)) {
            request.put("nas.suci.plmn", HexFormat.of().formatHex(OTHER.toBytes()));
        }
        Consumer<Heard> inCore = message -> {
            vector.poseAsAusf(attacker, message);
            vector.poseAsArpf(attacker, message);
        };
        int accepted = 0;
        for (int attempt = 0; attempt < 2; attempt++) {
            accepted += new FalseUe(attacker, CELL, vector).register(request, inCore) ? 1 : 0;
        }
        return accepted;
    }

    /** A selector that names no link stands for those that the attacker can reach. */
    private InterceptStart.Builder reach() {
        return PrivacyTrial.onRadio()
                .addSelect(MessageSelector.newBuilder()
                        .addAllMessages(List.of(
                                "AuthenticateRequest",
                                "ConfirmRequest",
                                "ConfirmResponse",
                                "GetVectorRequest",
                                "GetVectorResponse",
                                "ConfirmResultRequest")))
                .addAllLinks(links)
                .addAllNodes(nodes);
    }

    private LabSpec lab() {
        PlmnSpec other =
                PlmnSpec.newBuilder().setMcc(OTHER.mcc()).setMnc(OTHER.mnc()).build();
        LabSpec.Builder lab = LabSpec.newBuilder().addHomeNetworks(other);
        lab.addCellsBuilder().setName(CELL);
        lab.addCellsBuilder().setName("gnb2").setPlmn(other);
        lab.addLinksBuilder().setKind(LinkKind.LINK_KIND_N12).setTransport(LinkTransport.LINK_TRANSPORT_TLS);
        lab.addLinksBuilder().setKind(LinkKind.LINK_KIND_N13).setTransport(LinkTransport.LINK_TRANSPORT_TLS);
        lab.getVariantsBuilder().setNetworkNameInMac(nameInMac);
        return lab.build();
    }
}
