package io.akelab.audit.exposure;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.audit.recording.Recording;
import io.akelab.audit.recording.RecordingFile;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.AuditedKey;
import io.akelab.proto.control.Event;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recordings that version 0.1.0 made of two handovers under a variant. They describe no step, and give what that version said. */
class ReleasedRecordingsTest {
    @ParameterizedTest
    @CsvSource({
        "target_secret, gnb1, xn, exposed safe safe",
        "target_secret, gnb1, n2, exposed exposed exposed",
        "seai, gnb1, n2, exposed safe safe",
        "seai, gnb2, xn, safe exposed safe"
    })
    void giveTheirOldResults(String variant, String node, String link, String verdicts)
            throws IOException, URISyntaxException {
        AuditReport report = audit(variant)
                .run(AuditRequest.newBuilder().addNodes(node).addLinks(link).build());
        assertThat(report.getChainList()).extracting(AuditedKey::getVerdict).containsExactly(verdicts.split(" ", -1));
    }

    @Test
    void seaiStillWarnsOfAnActiveAttacker() throws IOException, URISyntaxException {
        assertThat(audit("seai")
                        .run(AuditRequest.newBuilder().addNodes("gnb1").build())
                        .getNotesList())
                .singleElement()
                .asString()
                .contains("in 2 of 2 SEAI handovers");
    }

    @Test
    void aStepOfAVariantThatTheLabLacksIsUnknown() throws IOException, URISyntaxException {
        Recording recording = read("target_secret");
        List<Event> renamed = recording.events().stream()
                .map(event -> event.getDerivation().getClause().startsWith("Miller")
                        ? event.toBuilder()
                                .setDerivation(event.getDerivation().toBuilder().setClause("A fork's own paper"))
                                .build()
                        : event)
                .toList();
        assertThat(new Audit(new Recording(recording.header(), renamed))
                        .run(AuditRequest.newBuilder().addNodes("gnb1").build())
                        .getChainList())
                .extracting(AuditedKey::getVerdict)
                .containsExactly("exposed", "unknown", "unknown");
    }

    private static Audit audit(String variant) throws IOException, URISyntaxException {
        return new Audit(read(variant));
    }

    private static Recording read(String variant) throws IOException, URISyntaxException {
        return RecordingFile.read(Path.of(ReleasedRecordingsTest.class
                .getResource("/released/" + variant + ".akerec")
                .toURI()));
    }
}
