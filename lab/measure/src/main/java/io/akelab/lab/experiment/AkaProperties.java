package io.akelab.lab.experiment;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.akelab.audit.exposure.Payloads;
import io.akelab.audit.recording.Recording;
import io.akelab.proto.Core;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.proto.control.Claim;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.security.NasSecurity;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Holds one subscriber's recording against the properties that Cremers and Dehnel-Wild ask of 5G-AKA. It goes by what the
 * nodes really did, and takes no word of the attacker's. A UE has accepted a challenge once it has derived K_AUSF from it.
 */
final class AkaProperties {
    /** By the paper's names. */
    enum Property {
        /** K stays secret. */
        S1,
        /** K_SEAF stays secret. */
        S2,
        /** The AMF and the UE agree on who the UE is. */
        A1,
        /** The UE and the AMF agree on the serving network. */
        A2,
        /** The AUSF and the AMF agree on who the UE is. */
        A3,
        /** The UE and its AUSF agree on the home network. */
        A4,
        /** The UE and its home network agree on the serving network. */
        A5,
        /** They all agree on K_SEAF. */
        A6,
        /** No K_SEAF is used twice. */
        A7
    }

    private final List<Event> events;
    private final Map<String, String> roles;

    private AkaProperties(List<Event> events, Map<String, String> roles) {
        this.events = events;
        this.roles = roles;
    }

    /** {@code audit} is of the subscriber's own registration, and {@code k} is its K in hex. */
    static Set<Property> broken(Recording recording, StepResult audit, String k) {
        AkaProperties run =
                new AkaProperties(recording.events(), recording.header().getRolesMap());
        Set<Property> broken = EnumSet.noneOf(Property.class);
        for (Property property : Property.values()) {
            if (!run.holds(property, audit, k)) {
                broken.add(property);
            }
        }
        return broken;
    }

    private boolean holds(Property property, StepResult audit, String k) {
        List<String> atAmf = anchorsReceived();
        List<String> atUe =
                derived("ue-sim", "k_seaf").map(KeyDerivation::getFingerprint).toList();
        return switch (property) {
            case S1 ->
                events.stream()
                        .noneMatch(event -> hex(event.getFrame().getPayload()).contains(k));
            case S2 ->
                audit.getAudit().getCoreCount() > 0
                        && audit.getAudit().getCoreList().stream()
                                .allMatch(key -> key.getVerdict().equals("safe"));
            case A1 -> atUe.containsAll(atAmf);
            case A2 -> acceptedAmong(sent("amf").flatMap(AkaProperties::challengeToUe));
            case A3 ->
                derived("ausf", "k_seaf")
                        .map(KeyDerivation::getFingerprint)
                        .toList()
                        .containsAll(atAmf);
            case A4 ->
                acceptedAmong(sent("ausf")
                        .flatMap(message -> message instanceof Core.ServingVector vector
                                ? Stream.of(vector.getAutn())
                                : Stream.empty()));
            case A5 ->
                derived("arpf", "k_ausf")
                        .map(KeyDerivation::getFingerprint)
                        .toList()
                        .containsAll(derived("ue-sim", "k_ausf")
                                .map(KeyDerivation::getFingerprint)
                                .toList());
            case A6 -> atUe.containsAll(atAmf) && atAmf.containsAll(atUe);
            case A7 -> atAmf.stream().distinct().count() == atAmf.size();
        };
    }

    /** Whether each challenge that the UE has accepted has one of these AUTNs. */
    private boolean acceptedAmong(Stream<ByteString> autns) {
        List<String> issued = autns.map(AkaProperties::hex).toList();
        return derived("ue-sim", "k_ausf")
                .allMatch(
                        step -> issued.stream().anyMatch(autn -> autn.startsWith(step.getInputsOrThrow("sqn_xor_ak"))));
    }

    /** The fingerprint of each K_SEAF that an AMF has taken for the subscriber's. */
    private List<String> anchorsReceived() {
        return events.stream()
                .map(Event::getClaim)
                .filter(claim -> claim.getClaim() == Claim.CLAIM_RECEIVED
                        && claim.getKey().equals("k_seaf"))
                .map(claim -> claim.getFingerprint())
                .toList();
    }

    private Stream<KeyDerivation> derived(String role, String key) {
        return at(role).map(Event::getDerivation).filter(step -> step.getKey().equals(key));
    }

    /** What nodes of this role have really sent. */
    private Stream<Message> sent(String role) {
        return at(role).filter(
                        event -> event.hasFrame() && !event.getFrame().getFate().equals("injected"))
                .flatMap(event -> Stream.ofNullable(Payloads.of(event.getFrame())));
    }

    private Stream<Event> at(String role) {
        return events.stream().filter(event -> role.equals(roles.get(event.getNode())));
    }

    private static Stream<ByteString> challengeToUe(Message message) {
        Nas.Message nas = message instanceof N2.Pdu pdu
                ? NasSecurity.peek(pdu.getDownlinkNas().getNas().toByteArray())
                : null;
        return nas == null
                ? Stream.empty()
                : Stream.of(nas.getAuthenticationRequest().getAutn());
    }

    private static String hex(ByteString octets) {
        return HexFormat.of().formatHex(octets.toByteArray());
    }
}
