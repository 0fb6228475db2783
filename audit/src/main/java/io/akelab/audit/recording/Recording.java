package io.akelab.audit.recording;

import io.akelab.proto.control.Event;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.proto.control.TopologyView;
import java.util.List;

/** The events of a run, with the public facts of its lab. */
public record Recording(RecordingHeader header, List<Event> events) {
    public static final int VERSION = 1;

    public Recording {
        events = List.copyOf(events);
    }

    /** For events that begin when the lab looks like this. */
    public static RecordingHeader.Builder header(TopologyView lab) {
        RecordingHeader.Builder header = RecordingHeader.newBuilder()
                .setVersion(VERSION)
                .setPlmn(lab.getPlmn())
                .addAllCells(lab.getCellsList())
                .setFromStart(lab.getNodesList().stream().allMatch(node -> node.getContexts() == 0));
        // An outside node reports none of its keys, so an audit cannot say what its compromise would show.
        lab.getNodesList().stream()
                .filter(node -> !node.getOutside())
                .forEach(node -> header.putRoles(node.getName(), node.getRole()));
        return header;
    }
}
