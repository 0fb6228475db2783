package io.akelab.lab.subscribers;

import com.google.gson.JsonObject;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.Supi;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Subscriptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The forms in which subscribers are written. Each can be imported again. */
public enum ExportFormat {
    CSV,
    YAML,
    OPEN5GS,
    SRSRAN;

    /** The format that a file's name suggests. */
    public static ExportFormat of(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.ya?ml")) {
            return YAML;
        }
        return name.matches(".*\\.jsonl?") ? OPEN5GS : name.equals("user_db.csv") ? SRSRAN : CSV;
    }

    /** A name or plan is a plain word that starts with a letter or digit, so none needs quoting or can be a formula. */
    public void write(List<SubscriberSpec> subscribers, PrintWriter out) {
        boolean routed = this == CSV
                && subscribers.stream()
                        .anyMatch(spec -> !spec.getRoutingIndicator().isEmpty());
        boolean eap = this == CSV
                && subscribers.stream().anyMatch(spec -> !spec.getAuth().isEmpty());
        out.print(
                switch (this) {
                    case CSV ->
                        "name,supi,k,opc,amf,sqn,suci,plan" + (routed ? ",routing_indicator" : "")
                                + (eap ? ",auth\n" : "\n");
                    case YAML -> "subscribers:\n";
                    case OPEN5GS -> "";
                    case SRSRAN -> "# Name,Auth,IMSI,Key,OP_Type,OP/OPc,AMF,SQN,QCI,IP_alloc\n";
                });
        subscribers.forEach(subscriber -> out.print(line(subscriber)
                + (routed ? "," + asText(subscriber.getRoutingIndicator()) : "")
                + (eap ? "," + (subscriber.getAuth().isEmpty() ? Subscriptions.FIVE_G_AKA : subscriber.getAuth()) : "")
                + "\n"));
    }

    /** An apostrophe keeps a spreadsheet from dropping leading zeros. */
    private static String asText(String digits) {
        return digits.length() > 1 && digits.startsWith("0") ? "'" + digits : digits;
    }

    private String line(SubscriberSpec spec) {
        String imsi = Supi.parse(spec.getSupi()).imsi();
        return switch (this) {
            // With imsi- and 0x before them, a spreadsheet does not take these for numbers.
            case CSV ->
                String.join(
                        ",",
                        spec.getName(),
                        spec.getSupi(),
                        "0x" + spec.getK(),
                        "0x" + spec.getOpc(),
                        "0x" + spec.getAmf(),
                        "0x" + spec.getSqn(),
                        Names.of(spec.getSuci()).replace('_', '-'),
                        spec.getPlan());
            case YAML -> {
                JsonObject fields = Json.of(spec);
                fields.remove("usim_only");
                fields.remove("last_authentication");
                yield fields.entrySet().stream()
                        .map(field -> field.getKey() + ": " + field.getValue())
                        .collect(Collectors.joining(", ", "  - {", "}"));
            }
            case OPEN5GS ->
                OPEN5GS_DOCUMENT.formatted(
                        imsi, spec.getK(), spec.getOpc(), spec.getAmf(), Long.toString(Sqn.fromHex(spec.getSqn())));
            case SRSRAN ->
                String.join(
                        ",",
                        spec.getName(),
                        "mil",
                        imsi,
                        spec.getK(),
                        "opc",
                        spec.getOpc(),
                        spec.getAmf(),
                        spec.getSqn(),
                        "9",
                        "dynamic");
        };
    }

    /** With one slice and one session, to the data network {@code internet}, at 1 Gbit/s. */
    private static final String OPEN5GS_DOCUMENT = """
            {"schema_version":1,"imsi":"%s",\
            "security":{"k":"%s","op":null,"opc":"%s","amf":"%s","sqn":{"$numberLong":"%s"}},\
            "ambr":{"downlink":{"value":1,"unit":3},"uplink":{"value":1,"unit":3}},\
            "slice":[{"sst":1,"default_indicator":true,"session":[{"name":"internet","type":3,\
            "qos":{"index":9,"arp":{"priority_level":8,"pre_emption_capability":1,"pre_emption_vulnerability":1}},\
            "ambr":{"downlink":{"value":1,"unit":3},"uplink":{"value":1,"unit":3}}}]}],\
            "access_restriction_data":32,"network_access_mode":0,"subscriber_status":0}""";
}
