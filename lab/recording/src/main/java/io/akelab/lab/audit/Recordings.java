package io.akelab.lab.audit;

import io.akelab.audit.recording.Recording;
import io.akelab.lab.client.LabClient;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.GetRecordingRequest;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.proto.control.RecordingPart;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Fetches recordings from a lab. */
public final class Recordings {
    private Recordings() {}

    public static Recording fetch(LabClient client, String ue) {
        Iterator<RecordingPart> parts = client.query()
                .getRecording(GetRecordingRequest.newBuilder().setUe(ue).build());
        RecordingHeader header = parts.next().getHeader();
        List<Event> events = new ArrayList<>();
        parts.forEachRemaining(part -> events.addAll(part.getEventsList()));
        return new Recording(header, events);
    }
}
