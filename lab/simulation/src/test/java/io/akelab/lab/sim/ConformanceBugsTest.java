package io.akelab.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.internal.conform.Conformance;
import io.akelab.lab.internal.conform.Verdict;
import io.akelab.proto.control.LabSpec;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shows that each case of {@code akelab conform} can fail: on a weakened lab, or with a bug compiled into a node. */
class ConformanceBugsTest {
    private static final String RES_STAR = "TC_RES_STAR_VERIFICATION_FAILURE/";

    /** A change to one class, and the cases that have to fail for it. */
    private record Bug(String what, String className, String code, String bug, List<String> cases) {
        Bug(String what, String className, String code, String bug, String... cases) {
            this(what, className, code, bug, List.of(cases));
        }

        @Override
        public String toString() {
            return what;
        }
    }

    static List<Bug> bugs() {
        return List.of(
                new Bug(
                        "RRC accepts a replay",
                        "Srb",
                        "nextReceived = count + 1;",
                        "nextReceived = count;",
                        "TC-UP-DATA-RRC-REPLAY_gNB"),
                new Bug(
                        "a DRB accepts a replay",
                        "Drb",
                        "nextReceived = count + 1;",
                        "nextReceived = count;",
                        "TC-UP-DATA-REPLAY_gNB"),
                new Bug(
                        "a node passes over its first choice",
                        "Suite",
                        "for (Nia nia : lists.integrity()) {",
                        "for (Nia nia : lists.integrity().subList(1, 3)) {",
                        "TC-AS-alg-select_gNB",
                        "Alg_select_change_gNB/1",
                        "Alg_select_change_gNB/2",
                        "TC_NAS_INT_SELECTION_USE_AMF"),
                new Bug(
                        "the gNB forgets its used DRB ids",
                        "Bearers",
                        "freeId(usedIds)",
                        "freeId(activeIds())",
                        "TC_GNB_KEY_REFRESH_DRB_ID"),
                new Bug(
                        "the gNB does not watch the COUNT",
                        "Tunnel",
                        "boolean nearWrap() {",
                        "boolean nearWrap() { if (drb != null) { return false; }",
                        "TC_GNB_KEY_REFRESH_PDCP_COUNT"),
                new Bug(
                        "the gNB reports no capabilities",
                        "PathSwitch",
                        "request.setCapabilities(ue.capabilities)",
                        "request.clearCapabilities()",
                        "TC-Xn-handover_bid_down_gNB"),
                new Bug(
                        "the AMF challenges again at once",
                        "Authentication",
                        "resynchronised = true;",
                        "resynchronised = true; again.run();",
                        "TC_SYNC_FAIL_SEAF_AMF/A",
                        "TC_SYNC_FAIL_SEAF_AMF/B"),
                new Bug(
                        "the AMF acts on any Authentication Failure",
                        "ProcedureStarter",
                        "case SESSION_REQUEST ->",
                        "case AUTHENTICATION_FAILURE -> new Reauthentication(ue, \"ordered\").start(-1); case SESSION_REQUEST ->",
                        "TC_SYNC_FAIL_SEAF_AMF/C"),
                new Bug(
                        "the AMF goes on whatever the AUSF says",
                        "FiveGAka",
                        "if (!hashMatches) {",
                        "if (confirmed == null) { ue.supi = \"imsi-001011\"; succeed(\"\", Key.of(new byte[32])); } else if (!hashMatches) {",
                        RES_STAR + "A",
                        RES_STAR + "B",
                        RES_STAR + "C",
                        RES_STAR + "D",
                        RES_STAR + "E",
                        RES_STAR + "F"),
                new Bug(
                        "the AMF takes plain NAS",
                        "UplinkNas",
                        "serve(open(pdu));",
                        "serve(NasPdu.headerType(pdu) == NasPdu.PLAIN ? NasSecurity.peek(pdu) : open(pdu));",
                        "TC_AMF_NAS_INTEGRITY_FAILURE/missing"),
                new Bug(
                        "the AMF trusts a path switch",
                        "PathSwitch",
                        "acknowledgement.setCapabilities(ue.capabilities);",
                        "",
                        "TC_BIDDING_DOWN_XN_AMF"),
                new Bug(
                        "the AMF keeps a GUTI",
                        "AmfState",
                        "int freeTmsi() {",
                        "int freeTmsi() { if (node != null) { return 1; }",
                        "TC_5G_GUTI_ALLOCATION_AMF/1"),
                new Bug(
                        "the AMF takes any capabilities",
                        "Registration",
                        "ue.capabilities = request.getCapabilities();",
                        "ue.capabilities = Ies.Capabilities.newBuilder().setNea(15).setNia(15).build();",
                        "TC_UE_SEC_CAP_HANDLING_AMF/1",
                        "TC_UE_SEC_CAP_HANDLING_AMF/2",
                        "TC_UE_SEC_CAPS_AS_CONTEXT_SETUP"),
                new Bug(
                        "the UDM has only Profile A",
                        "Sidf",
                        "key.scheme().id() == suci.getScheme()",
                        "suci.getScheme() == 1",
                        "TC_DE-CONCEAL_SUPI_from_SUCI_UDM"),
                new Bug(
                        "the UDM ignores an AUTS",
                        "VectorRequest",
                        "request.hasResynchronisation()",
                        "false",
                        "33.514-4.2.2.1"),
                new Bug(
                        "the AUSF reports every run as a success",
                        "Run",
                        ".setSuccess(success)",
                        ".setSuccess(true)",
                        "TC_AUTH_STATUS_STORE_UDM"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("bugs")
    void aPlantedBugFailsItsCases(Bug bug, @TempDir Path folder) throws Exception {
        try (Mutant mutant = Mutant.of(folder, bug.className, bug.code, bug.bug)) {
            List<?> results = (List<?>) mutant.loadClass(Conformance.class.getName())
                    .getMethod("run", LabSpec.class, List.class)
                    .invoke(null, LabSpec.getDefaultInstance(), bug.cases);
            assertThat(results)
                    .hasSameSizeAs(bug.cases)
                    .allSatisfy(result -> assertThat(result.toString()).contains("verdict=FAIL, judged=true"));
        }
    }

    @Test
    void theNullAlgorithmsFailEveryCaseThatNoPlantedBugDoes() {
        LabSpec.Builder weakened = LabSpec.newBuilder();
        weakened.getSecurityBuilder().setNea(0).setNia(0);
        List<String> planted =
                bugs().stream().flatMap(bug -> bug.cases.stream()).toList();

        assertThat(Conformance.run(weakened.build(), List.of()))
                .filteredOn(result -> result.verdict() != Verdict.NOT_APPLICABLE && !planted.contains(result.id()))
                .isNotEmpty()
                .allMatch(result -> result.verdict() == Verdict.FAIL && result.judged());
    }
}
