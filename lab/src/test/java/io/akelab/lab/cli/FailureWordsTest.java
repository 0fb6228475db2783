package io.akelab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.node.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A failure gives its cause in words, and what to do next. */
class FailureWordsTest {
    @TempDir
    Path folder;

    @Test
    void noCauseIsShownByItsNameAlone() {
        for (Ies.Cause cause : Ies.Cause.getDescriptor().getValues().stream()
                .map(Ies.Cause::valueOf)
                .toList()) {
            assertThat(Causes.words(cause)).isNotEqualTo(Names.of(cause).replace('_', ' '));
        }
        for (Nas.Cause cause : Nas.Cause.getDescriptor().getValues().stream()
                .skip(1)
                .map(Nas.Cause::valueOf)
                .toList()) {
            assertThat(Causes.words(cause)).contains("(#" + cause.getNumber() + "), which means that ");
        }
    }

    @Test
    void aTimeOutNamesItsTimerAndHowToLengthenIt() throws IOException {
        Cli run = Cli.run("run", Files.writeString(folder.resolve("lost.yaml"), """
                lab: {timers: {txn_reloc_prep: 100ms}}
                steps:
                  - register: {ue: ue1, cell: gnb1}
                  - inject_fault: {action: drop, message: HandoverRequest, from: gnb1}
                  - handover: {ue: ue1, to: gnb2, via: xn}
                """));
        assertThat(run.out())
                .contains(
                        "gnb2 did not answer the Handover Request in time (txn_reloc_prep expired)",
                        "next: A message was lost or late",
                        "give txn_reloc_prep more time");
    }

    @Test
    void aWrongKeyComesWithTheFieldsToCorrect() throws IOException {
        String k = "11".repeat(16);
        JsonObject step = Cli.run("run", "--json", Files.writeString(folder.resolve("wrong.yaml"), """
                lab:
                  subscribers: [{name: ue1, supi: imsi-001010000000001, k: "%s", opc: "%s", usim_k: "%s"}]
                steps:
                  - register: {ue: ue1, cell: gnb1}
                """.formatted(
                                k, k, "22".repeat(16))))
                .json()
                .getAsJsonArray("steps")
                .get(0)
                .getAsJsonObject();
        assertThat(step.get("reason").getAsString()).contains("wrong K");
        assertThat(step.get("next_step").getAsString()).contains("usim_k");
    }
}
