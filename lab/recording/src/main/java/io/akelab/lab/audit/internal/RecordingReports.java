package io.akelab.lab.audit.internal;

import io.akelab.audit.recording.Recording;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import java.nio.file.Path;

/** Saves a recording as a page. The console provides it as a service, since that module depends on this one. */
public interface RecordingReports {
    /** The page opens on {@code report}, which is the audit of {@code request}. */
    void write(Path file, String title, Recording recording, AuditRequest request, AuditReport report);
}
