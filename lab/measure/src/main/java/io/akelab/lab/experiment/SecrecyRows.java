package io.akelab.lab.experiment;

import io.akelab.audit.exposure.Compromise;
import io.akelab.lab.experiment.SecrecyTable.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Table 3 of Peltonen et al. The paper lists what must all stay secret; negated, each row is the sets of which any one
 * exposes the key, which is what the audit searches for.
 */
final class SecrecyRows {
    private static final String ANCHOR = "K_SEAF + SUPI";
    private static final String K_AMF = "K_AMF";
    private static final String K_ASME = "K_ASME";
    private static final String OLD_K_AMF = "P(K_AMF)";
    private static final String OLD_K_GNB = "P(K_gNB*)";
    private static final String N26 = "N26";

    private static final Map.Entry<String, String> SET_UP_ON_N2 =
            Map.entry("N2", "The paper's model starts with K_gNB in place; Initial Context Setup carries it over N2.");
    private static final Map.Entry<String, String> NH_ON_N2 =
            Map.entry("N2", "The path switch of an Xn handover carries the next NH over N2.");
    private static final Map.Entry<String, String> NO_PREDECESSOR = Map.entry(
            OLD_K_GNB, "The paper has one row for both derivations; a vertical key has no horizontal predecessor.");
    private static final String ONLY_N26 = "Between systems the paper compromises only N26; ";

    static final List<Row> XN = List.of(
            within5g("K_SEAF", "k_seaf#1", Map.of(), List.of(), Map.of()),
            within5g(K_AMF, "k_amf#1", Map.of(), List.of(ANCHOR), Map.of()),
            within5g("K_gNB", "k_gnb#1", Map.of(K_AMF, "k_amf#1"), List.of(ANCHOR, K_AMF), Map.ofEntries(SET_UP_ON_N2)),
            within5g(
                    "K_gNB* horizontal",
                    "k_gnb#2",
                    Map.of(K_AMF, "k_amf#1", OLD_K_GNB, "k_gnb#1"),
                    List.of(ANCHOR, K_AMF, OLD_K_GNB, "Xn"),
                    Map.ofEntries(SET_UP_ON_N2)),
            within5g(
                    "K_gNB* vertical",
                    "k_gnb#3",
                    Map.of(K_AMF, "k_amf#1", OLD_K_GNB, "k_gnb#2"),
                    List.of(ANCHOR, K_AMF, OLD_K_GNB, "Xn"),
                    Map.ofEntries(NH_ON_N2, NO_PREDECESSOR)));

    static final List<Row> N2 = List.of(
            within5g("K_SEAF", "k_seaf#1", Map.of(), List.of(), Map.of()),
            within5g(K_AMF, "k_amf#2", Map.of(OLD_K_AMF, "k_amf#1"), List.of(ANCHOR, OLD_K_AMF), Map.of()),
            within5g(
                    "K_gNB",
                    "k_gnb#3",
                    Map.of(OLD_K_AMF, "k_amf#1", K_AMF, "k_amf#2"),
                    List.of(ANCHOR, K_AMF, OLD_K_AMF),
                    Map.ofEntries(SET_UP_ON_N2)),
            within5g(
                    "K_gNB*",
                    "k_gnb#4",
                    Map.of(OLD_K_AMF, "k_amf#1", K_AMF, "k_amf#2", OLD_K_GNB, "k_gnb#3"),
                    List.of(ANCHOR, K_AMF, OLD_K_AMF, OLD_K_GNB, "N2"),
                    Map.ofEntries(NO_PREDECESSOR)));

    static final List<Row> TO_4G = List.of(
            betweenSystems(K_AMF, "k_amf#1", List.of(), Map.of()),
            betweenSystems(K_ASME, "k_asme#1", List.of(K_AMF, N26), Map.of()),
            betweenSystems("K_gNB", "k_gnb#1", List.of(K_AMF), Map.ofEntries(SET_UP_ON_N2)),
            betweenSystems(
                    "K_eNB*",
                    "k_enb#1",
                    List.of(K_AMF, K_ASME, N26),
                    Map.of("S1", ONLY_N26 + "the Handover Request carries the NH over S1.")));

    static final List<Row> TO_5G = List.of(
            betweenSystems(K_ASME, "k_asme#1", List.of(N26), Map.of()),
            betweenSystems(K_AMF, "k_amf#1", List.of(K_ASME, N26), Map.of()),
            betweenSystems(
                    "K_eNB",
                    "k_enb#1",
                    List.of(K_ASME, N26),
                    Map.of(
                            "S1",
                            "The paper's model starts with K_eNB in place; Initial Context Setup carries it over S1.")),
            betweenSystems(
                    "K_gNB*",
                    "k_gnb#1",
                    List.of(K_AMF, K_ASME, N26),
                    Map.of("N2", ONLY_N26 + "the Handover Request carries the temporary K_gNB over N2.")));

    private SecrecyRows() {}

    private static Row within5g(
            String label, String key, Map<String, String> keys, List<String> paper, Map<String, String> reasons) {
        Map<Compromise, String> terms = new LinkedHashMap<>();
        terms.put(Compromise.key("k_seaf#1"), "K_SEAF");
        terms.put(Compromise.key("supi"), "SUPI");
        new TreeMap<>(keys).forEach((term, name) -> terms.put(Compromise.key(name), term));
        return row(label, key, terms, Stream.of("Xn", "N2"), paper, reasons);
    }

    private static Row betweenSystems(String label, String key, List<String> paper, Map<String, String> reasons) {
        Map<Compromise, String> terms = new LinkedHashMap<>();
        terms.put(Compromise.key("k_amf#1"), K_AMF);
        terms.put(Compromise.key("k_asme#1"), K_ASME);
        return row(label, key, terms, Stream.of(N26, "N2", "S1"), paper, reasons);
    }

    private static Row row(
            String label,
            String key,
            Map<Compromise, String> terms,
            Stream<String> links,
            List<String> paper,
            Map<String, String> reasons) {
        links.forEach(link -> terms.put(Compromise.link(link), link));
        terms.remove(Compromise.key(key));
        return new Row(label, key, terms, paper, reasons);
    }
}
