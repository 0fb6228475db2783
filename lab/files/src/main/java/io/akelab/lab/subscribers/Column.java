package io.akelab.lab.subscribers;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a column of a table can hold, and the headings that people give it. */
enum Column {
    NAME("name", "ue", "uename", "subscriber", "subscribername"),
    IMSI("imsi", "supi", "imsinumber"),
    K("k", "ki", "key", "kikey", "authkey", "subscriberkey"),
    OPC("opc", "opckey", "opcvalue"),
    OP("op", "opkey", "opvalue"),
    /** Whichever {@link #OP_TYPE} says. */
    OP_OR_OPC("opopc", "opcop", "oporopc"),
    OP_TYPE("optype"),
    AUTH("auth"),
    AMF("amf"),
    SQN("sqn"),
    SUCI("suci"),
    PLAN("plan"),
    ROUTING_INDICATOR("routingindicator", "routingind", "routingid"),
    /** PINs, admin keys and whatever else the lab has no use for. */
    DROPPED;

    private static final Pattern NOISE = Pattern.compile("^#.*:|[(\\[][^()\\[\\]]*+[)\\]]|[^a-z0-9]|hex$");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> headings;

    Column(String... headings) {
        this.headings = Set.of(headings);
    }

    /** Case, spacing, punctuation a remark in brackets and a comment's lead-in make no difference. */
    static Column headed(String heading) {
        String plain = NOISE.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
        return Arrays.stream(values())
                .filter(column -> column.headings.contains(plain))
                .findFirst()
                .orElse(DROPPED);
    }
}
