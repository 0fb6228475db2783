package io.akelab.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a bug into a node, and requires that the simulation finds it by the check that is meant for it. */
class PlantedBugsTest {
    private static final int MOST_SEEDS = 300;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the AMF does not store its NH | UeContext | chain = requireNonNull(chain).next(this); \
                | if (chain != null) { return chain.next(this); } | service
            the gNB does not store its NH | PathSwitch | ue.unused = pair | NextHop forgotten = pair | service
            the NCC does not wrap | NhChain | (ncc + 1) % NCC_VALUES | ncc + 1 | service
            NAS accepts a replay | NasSecurity | nextReceived = count + 1; | nextReceived = count; | replay
            RRC accepts a replay | Srb | nextReceived = count + 1; | nextReceived = count; | replay
            the AMF releases an association twice | UeAssociation | gone = true; | gone = false; | context
            the gNB keeps a source's context | UeContext | gnb.contexts--; | ; | leak
            the source forwards no data | Tunnel | forward(pdu, target); \
                | if (!pdu.hasPacket()) { forward(pdu, target); } | data
            the AMF discards a request during a handover | UeContext | void whenFree(Runnable request) { \
                | void whenFree(Runnable request) { if (stage() == Stage.CORE_HANDOVER) { return; } | liveness
            a cell keeps NAS back while its core keeps the handover back | Collisions \
                | preparing_n2          carry | preparing_n2          wait | liveness
            a cell does not return the NAS that it cannot deliver | NasTransport | if (!ue.released()) { | if (false) { | liveness
            both ends leave a new K_eNB unbound | Rat | (this == LTE && !sentAsNh) | false | oracle
            both ends drop the mapped flag | NasSecurity | true, ngKsi, (int) | true, ngKsi & ~MAPPED, (int) | oracle
            the target gets a K_gNB that the source has seen | UeContext | long count = freshKGnbCount; \
                | if (freshKGnbCount >= 0) { return amf.rat.initialCellKey(this, security().kAmf(), freshKGnbCount); } long count = -1; | oracle
            """)
    void isCaught(String what, String className, String code, String bug, String check, @TempDir Path folder)
            throws Exception {
        try (Mutant mutant = Mutant.of(folder, className, code, bug)) {
            assertThat(mutant.firstFailure(check, MOST_SEEDS)).as(what).isPresent();
        }
    }
}
