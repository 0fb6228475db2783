package io.akelab.lab.experiment;

import io.akelab.lab.experiment.BackhaulTable.Row;
import java.util.List;

/** Tables 1 to 4 of Copet et al. Their row for the secrecy of keys is split by key. */
final class BackhaulTables {
    private static final int SOURCE = 0;
    private static final int TARGET = 1;
    private static final int NEXT = 2;

    static final List<Trial> ALL = List.of(
            new BackhaulTable(
                    "backhaul-lte-to-umts",
                    "Table 1: LTE to UMTS",
                    List.of("enb1-mme1"),
                    List.of("mme1"),
                    List.of(),
                    List.of(
                            anchor("TT"),
                            key("K_eNB", SOURCE, "TF"),
                            key("CK', IK'", TARGET, "TT"),
                            payload("LTE payload", SOURCE, "TF"),
                            payload("UMTS payload", TARGET, "TT"),
                            forward("TT"),
                            backward("TF"),
                            guessing("LTE payload", SOURCE, "TF"),
                            guessing("UMTS payload", TARGET, "TT"),
                            new Row("Auth. MS-eNB", "TF", BackhaulRun::sourceAuthentic),
                            new Row("Auth. MS-MME", "TT", run -> run.coreAuthentic(SOURCE)),
                            new Row("Auth. MS-RNC", "TT", BackhaulRun::targetAuthentic),
                            handoverRequired("-F"))),
            new BackhaulTable(
                    "backhaul-umts-to-lte",
                    "Table 2: UMTS to LTE",
                    List.of("enb1-mme1"),
                    List.of("sgsn1"),
                    List.of(),
                    List.of(
                            anchor("TT"),
                            key("CK, IK", SOURCE, "TT"),
                            key("K_eNB", TARGET, "TF"),
                            payload("LTE payload", TARGET, "TF"),
                            payload("UMTS payload", SOURCE, "TT"),
                            forward("FF"),
                            backward("TT"),
                            guessing("LTE payload", TARGET, "TF"),
                            guessing("UMTS payload", SOURCE, "TT"),
                            new Row("Auth. MS-eNB", "TF", BackhaulRun::targetAuthentic),
                            new Row("Auth. MS-MME", "TT", run -> run.coreAuthentic(TARGET)),
                            new Row("Auth. MS-RNC", "TT", BackhaulRun::sourceAuthentic))),
            new BackhaulTable(
                    "backhaul-x2",
                    "Table 3: X2, from enb1 to enb2",
                    List.of("enb1-enb2", "enb1-mme1", "enb2-mme1"),
                    List.of("mme1"),
                    List.of(0, 4),
                    List.of(
                            anchor("TTTTTTTT"),
                            key("K_eNB", SOURCE, "TTFFTTFF"),
                            key("K_eNB*", TARGET, "TTFFFFFF"),
                            new Row(
                                    "Secrecy of NH2",
                                    "TTTFTTFT",
                                    run -> run.keySecret(NEXT),
                                    "NH2 crosses only the target's S1, so it leaks exactly when that link is open. The paper's text agrees."),
                            payload("payload 1", SOURCE, "TTFFTTFF"),
                            payload("payload 2", TARGET, "TT??FF??"),
                            forward("FFFFFFFF"),
                            backward("TTFFTTFF"),
                            guessing("payload 1", SOURCE, "TTFFTTFF"),
                            guessing("payload 2", TARGET, "TTFFFFFF"),
                            new Row("Auth. MS-SeNB", "TT??TT??", BackhaulRun::sourceAuthentic),
                            new Row("Auth. MS-TeNB", "TTFFFFFF", BackhaulRun::targetAuthentic),
                            handoverRequired("--------"),
                            new Row(
                                    "Forged Handover Request refused",
                                    "----FFFF",
                                    BackhaulRun::refusesHandoverRequest))),
            new BackhaulTable(
                    "backhaul-s1",
                    "Table 4: S1, from enb1 to enb2",
                    List.of("enb1-mme1", "enb2-mme1"),
                    List.of("mme1"),
                    List.of(),
                    List.of(
                            anchor("TT??"),
                            key("K_eNB", SOURCE, "TT??"),
                            key("NH2 and K_eNB*", TARGET, "T???"),
                            payload("payload 1", SOURCE, "TT??"),
                            payload("payload 2", TARGET, "T?T?"),
                            forward("TFTF"),
                            backward("TTFF"),
                            guessing("payload 1", SOURCE, "TTFF"),
                            guessing("payload 2", TARGET, "TFTF"),
                            new Row("Auth. MS-SeNB", "TT??", BackhaulRun::sourceAuthentic),
                            new Row("Auth. MS-TeNB", "TFTF", BackhaulRun::targetAuthentic),
                            handoverRequired("--FF"))));

    private BackhaulTables() {}

    private static Row anchor(String paper) {
        return new Row("Secrecy of K_ASME", paper, BackhaulRun::anchorSecret);
    }

    private static Row key(String name, int hop, String paper) {
        return new Row("Secrecy of " + name, paper, run -> run.keySecret(hop));
    }

    private static Row payload(String name, int hop, String paper) {
        return new Row("Secrecy of " + name, paper, run -> run.payloadSecret(hop));
    }

    /** Under a stream cipher, a guess at a packet can be checked exactly when the packet can be deciphered. */
    private static Row guessing(String name, int hop, String paper) {
        return new Row("No guessing of " + name, paper, run -> run.payloadSecret(hop));
    }

    private static Row forward(String paper) {
        return new Row("Forward secrecy", paper, run -> run.survivesLeak(TARGET, SOURCE));
    }

    private static Row backward(String paper) {
        return new Row("Backward secrecy", paper, run -> run.survivesLeak(SOURCE, TARGET));
    }

    /** The paper has it in its text, and not in a table. */
    private static Row handoverRequired(String paper) {
        return new Row("Forged Handover Required refused", paper, BackhaulRun::refusesHandoverRequired);
    }
}
