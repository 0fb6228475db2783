package io.akelab.audit.exposure;

import io.akelab.audit.recording.Recording;
import io.akelab.crypto.Key;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.spi.AuditView;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.util.ArrayList;
import java.util.List;

/** Asks the variants what they have to add to an audit's report. */
record VariantNotes(AuditRequest request, RecordingHeader header, List<Event> events, List<Key> cellKeys)
        implements AuditView {
    static List<String> of(Recording recording, AuditRequest request, Knowledge known) {
        VariantNotes view = new VariantNotes(
                request,
                recording.header(),
                recording.events(),
                known.keys(KeyKind.K_GNB).stream().map(KeyCandidate::key).toList());
        List<String> notes = new ArrayList<>();
        for (Loaded loaded : Catalogue.get().all()) {
            try {
                notes.addAll(List.copyOf(loaded.variant().auditNotes(view)));
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
                notes.add("the variant " + loaded.name() + " could not add its notes, since it threw " + failure);
            }
        }
        return notes;
    }
}
