package io.akelab.lab.audit;

import io.akelab.audit.exposure.Audit;
import io.akelab.audit.exposure.AuditException;
import io.akelab.audit.recording.Recording;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.RecordRequest;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.proto.control.RecordingPart;
import io.akelab.proto.control.TopologyView;
import io.akelab.runtime.config.Names;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Keeps the events of the UEs that users record, and audits them. Any thread may call it. */
public final class Recorder implements Consumer<Event> {
    private static final int MOST_UES = 16;
    /** About a thousand handovers. */
    private static final int MOST_EVENTS = 50_000;
    /** Packets only add to a count, so a long stream must not crowd out the signalling. */
    private static final int MOST_PACKETS = 2_000;

    private static final int EVENTS_PER_PART = 200;

    private static final class Tape {
        final RecordingHeader header;
        final List<Event> events = new ArrayList<>();
        int packets;

        Tape(RecordingHeader header) {
            this.header = header;
        }
    }

    private final Map<String, Tape> tapes = new HashMap<>();

    /** Whether the lab has to feed it: every event, named, with proof and keys. */
    public synchronized boolean active() {
        return !tapes.isEmpty();
    }

    /** Begins a UE's recording afresh, or ends it. */
    public synchronized void order(RecordRequest request, TopologyView lab) {
        tapes.remove(request.getUe());
        if (request.getStop()) {
            return;
        }
        if (tapes.size() >= MOST_UES) {
            throw Status.RESOURCE_EXHAUSTED
                    .withDescription("the lab records " + MOST_UES + " UEs already; stop one of them")
                    .asRuntimeException();
        }
        // Other UEs' events are left out, so a checker must not take the recording for a whole lab's.
        tapes.put(
                request.getUe(),
                new Tape(Recording.header(lab)
                        .setUe(request.getUe())
                        .setFromStart(false)
                        .build()));
    }

    @Override
    public synchronized void accept(Event event) {
        if (event.hasDropped()) {
            tapes.values().forEach(tape -> append(tape, event));
            return;
        }
        Tape tape = tapes.get(event.getUe());
        if (tape != null
                && !event.hasTransition()
                && (!event.getFrame().getUserPlane() || tape.packets++ < MOST_PACKETS)) {
            append(tape, event);
        }
    }

    /** A UE's recording, in messages that are each well within gRPC's limit. */
    public List<RecordingPart> parts(String ue) {
        Recording recording = recording(ue);
        List<RecordingPart> parts = new ArrayList<>(
                List.of(RecordingPart.newBuilder().setHeader(recording.header()).build()));
        List<Event> events = recording.events();
        for (int from = 0; from < events.size(); from += EVENTS_PER_PART) {
            parts.add(RecordingPart.newBuilder()
                    .addAllEvents(events.subList(from, Math.min(events.size(), from + EVENTS_PER_PART)))
                    .build());
        }
        return parts;
    }

    /** It can take seconds, so it must not run on an event loop. */
    public AuditReport audit(AuditRequest request) {
        try {
            return new Audit(recording(request.getUe())).run(request);
        } catch (AuditException e) {
            throw Status.INVALID_ARGUMENT.withDescription(e.getMessage()).asRuntimeException();
        }
    }

    private synchronized Recording recording(String ue) {
        Tape tape = tapes.get(ue);
        if (tape == null) {
            throw Status.FAILED_PRECONDITION
                    .withDescription("the lab is not recording " + Names.quote(ue)
                            + "; order 'record' for it before the steps to audit")
                    .asRuntimeException();
        }
        if (tape.events.size() >= MOST_EVENTS) {
            throw Status.RESOURCE_EXHAUSTED
                    .withDescription(
                            "the recording of " + ue + " is full at " + MOST_EVENTS + " events; record a shorter run")
                    .asRuntimeException();
        }
        return new Recording(tape.header, tape.events);
    }

    private static void append(Tape tape, Event event) {
        if (tape.events.size() < MOST_EVENTS) {
            tape.events.add(event);
        }
    }
}
