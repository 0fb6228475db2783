package io.akelab.spi;

import io.akelab.crypto.Key;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.RecordingHeader;
import java.util.List;

/** An audit that has just run, for a variant that has more to say about it than listening shows. */
public interface AuditView {
    AuditRequest request();

    RecordingHeader header();

    /** The whole recording, with its keys. */
    List<Event> events();

    /** Every value that the eavesdropper takes for a cell's key in 5G. */
    List<Key> cellKeys();
}
