package io.akelab.audit.exposure;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Supi;
import io.akelab.nas.internal.EapChallenge;
import io.akelab.proto.Ies;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** What one readable message holds that is of use. Fields are known by their names, in whichever message. */
final class ObservedValues {
    private static final int KEY_OCTETS = 32;

    final List<KeyCandidate> keys = new ArrayList<>();
    final List<ByteString> nasPdus = new ArrayList<>();
    final List<ByteString> autns = new ArrayList<>();
    final List<ByteString> abbas = new ArrayList<>();
    final List<ByteString> containers = new ArrayList<>();
    final List<Integer> freshes = new ArrayList<>();
    final List<Supi> supis = new ArrayList<>();

    /** Every field of octets, since any may be an input of a variant's step. */
    final List<ByteString> octets = new ArrayList<>();

    /** Such as "HandoverRequest from gnb1 to gnb2". */
    final String source;

    private final Plmn plmn;

    ObservedValues(Plmn plmn, String source) {
        this.plmn = plmn;
        this.source = source;
    }

    ObservedValues read(Message message) {
        message.getAllFields().forEach((field, value) -> {
            for (Object item : value instanceof List<?> items ? items : List.of(value)) {
                read(field, item);
            }
        });
        readAdded(message.getUnknownFields(), true);
        return this;
    }

    /** A plug-in's fields are known by their numbers alone, so each is taken for whatever it could be. */
    private void readAdded(UnknownFieldSet fields, boolean mayNest) {
        fields.asMap().values().stream()
                .flatMap(field -> field.getLengthDelimitedList().stream())
                .forEach(value -> {
                    octets.add(value);
                    if (value.size() == KEY_OCTETS) {
                        keys.add(new KeyCandidate(
                                KeyKind.K_GNB, Key.of(value.toByteArray()), null, "read in " + source));
                    }
                    if (NasPdu.headerType(value.toByteArray()) > NasPdu.PLAIN) {
                        nasPdus.add(value);
                    }
                    Empty inner = mayNest ? Payloads.parse(Empty.parser(), value.toByteArray()) : null;
                    if (inner != null) {
                        readAdded(inner.getUnknownFields(), false);
                    }
                });
    }

    void addSupi(String text) {
        if (text.matches("imsi-[0-9]{7,15}")) {
            supis.add(Supi.parse(text));
        }
    }

    private void read(FieldDescriptor field, Object value) {
        if (value instanceof Ies.Suci suci) {
            readSuci(suci);
        } else if (value instanceof Message inner) {
            read(inner);
        } else if (value instanceof ByteString bytes) {
            octets.add(bytes);
            readOctets(field.getName(), bytes);
        } else if (field.getName().equals("supi")) {
            addSupi(value.toString());
        } else if (field.getName().equals("imsi")) {
            addSupi("imsi-" + value.toString().replace("imsi-", ""));
        } else if (field.getName().equals("fresh") && value instanceof Integer fresh) {
            freshes.add(fresh);
        }
    }

    private void readOctets(String field, ByteString value) {
        switch (field) {
            case "nas" -> nasPdus.add(value);
            case "autn" -> autns.add(value);
            case "eap" ->
                Optional.ofNullable(EapChallenge.read(value)).ifPresent(challenge -> autns.add(challenge.autn()));
            case "abba" -> abbas.add(value);
            case "nas_container" -> containers.add(value);
            default ->
                KeyKind.named(field.equals("key") ? "k_gnb" : field)
                        .filter(kind -> value.size() == KEY_OCTETS)
                        .ifPresent(kind -> keys.add(
                                new KeyCandidate(kind, Key.of(value.toByteArray()), null, "read in " + source)));
        }
    }

    /** The null scheme conceals nothing: its output is the MSIN in BCD, low digit first. */
    private void readSuci(Ies.Suci suci) {
        if (suci.getScheme() == SuciScheme.NULL_SCHEME.id()) {
            String swapped = HexFormat.of().formatHex(suci.getSchemeOutput().toByteArray());
            Plmn home = homeOf(suci);
            addSupi("imsi-" + home.mcc() + home.mnc()
                    + swapped.replaceAll("(.)(.)", "$2$1").replace("f", ""));
        }
    }

    /** A SUCI shows its home network in the clear. */
    private Plmn homeOf(Ies.Suci suci) {
        try {
            return Plmn.fromBytes(suci.getPlmn().toByteArray());
        } catch (IllegalArgumentException malformed) {
            return plmn;
        }
    }
}
