package io.akelab.lab.experiment;

import io.akelab.proto.control.InterceptStart;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.MessageSelector;
import io.akelab.proto.control.StepResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A dishonest cell looks for the SUPI in all that it relays or can open during a registration. It also asks the UE for its
 * identity in the AMF's name, before NAS security is on.
 */
record SupiSearch() implements PrivacyTrial.Attack {
    @Override
    public InterceptStart.Builder reach() {
        InterceptStart.Builder reach = InterceptStart.newBuilder().addNodes(PrivacyTrial.CELL);
        for (LinkKind link : List.of(LinkKind.LINK_KIND_RADIO, LinkKind.LINK_KIND_N2)) {
            reach.addSelect(MessageSelector.newBuilder().setLink(link));
        }
        return reach;
    }

    @Override
    public Guesses run(AttackedLab lab, List<String> ues) {
        Guesses guesses = new Guesses(1.0 / PrivacyTrial.MSINS);
        for (String ue : ues) {
            List<Heard> heard = new ArrayList<>();
            StepResult result = lab.run("register", AttackedLab.withSuci(ue, PrivacyTrial.CELL), message -> {
                boolean asked = heard.stream().anyMatch(earlier -> earlier.is("IdentityResponse"));
                heard.add(message);
                if (!asked && message.link() == LinkKind.LINK_KIND_N2 && message.is("AuthenticationRequest")) {
                    heard.add(askIdentity(lab.attacker, message, heard));
                }
            });
            guesses.add(
                    heard.stream()
                            .flatMap(message -> msinIn(message).stream())
                            .findFirst()
                            .orElse(""),
                    result.getSupi().substring("imsi-00101".length()));
            lab.endStory();
        }
        return guesses;
    }

    /** The AMF's challenge waits meanwhile, and the AMF never sees the answer. */
    private static Heard askIdentity(AttackerClient attacker, Heard challenge, List<Heard> heard) {
        attacker.inject(
                challenge.from(),
                challenge.to(),
                Map.of(
                        "message",
                        "DownlinkNASTransport",
                        "amf_ue_id",
                        challenge.get("amf_ue_id"),
                        "ran_ue_id",
                        challenge.get("ran_ue_id"),
                        "nas.message",
                        "IdentityRequest"));
        Heard answer = attacker.await(
                message -> message.link() == LinkKind.LINK_KIND_N2 && message.is("IdentityResponse"), heard::add);
        attacker.drop(answer);
        return answer;
    }

    /** The digits after the network's, from a field that is a SUPI or an IMSI, or from a SUCI that reads as ten digits. */
    private static Optional<String> msinIn(Heard message) {
        return message.fields().entrySet().stream()
                .map(field -> field.getKey().endsWith("scheme_output")
                        ? field.getValue().replaceAll("(.)(.)", "$2$1")
                        : field.getKey().matches(".*(supi|imsi)")
                                ? field.getValue().replaceFirst("^(imsi-)?[0-9]{5}", "")
                                : "")
                .filter(digits -> digits.matches("[0-9]{10}"))
                .findFirst();
    }
}
