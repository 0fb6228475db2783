package io.akelab.lab.console.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.audit.internal.RecordingReports;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.LinkView;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.proto.control.TopologyView;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A saved recording as the console's page. */
public final class RecordingPage implements RecordingReports {
    @Override
    public void write(Path file, String title, Recording recording, AuditRequest request, AuditReport report) {
        OutputFiles.checkWritable(file);
        String ue = recording.header().getUe();
        EventHistory history = new EventHistory(1, recording.events().size() + 1);
        recording
                .events()
                .forEach(event -> history.accept(event.toBuilder().setUe(ue).build()));
        TopologyView lab = topology(recording);
        JsonObject run = HtmlReport.run(title, history, lab, List.of(), false);
        List<String> compromised = Stream.of(
                        request.getNodesList().stream().map(node -> "node " + node),
                        request.getLinksList().stream().map(link -> "link " + link),
                        request.getKeysList().stream().map(key -> "key " + key))
                .flatMap(names -> names)
                .toList();
        JsonArray names = new JsonArray();
        compromised.forEach(names::add);
        run.add("compromised", names);
        JsonObject story = run.getAsJsonObject("stories").getAsJsonObject(ue);
        if (story != null) {
            // The history does not know whether the recording began with its lab, which the file's own header says.
            JsonObject audits = HtmlReport.audits(recording, lab);
            audits.add(String.join(",", compromised), Json.of(report));
            story.add("audits", audits);
        }
        OutputFiles.write(file, HtmlReport.page(run));
    }

    /** A recording names every node, but shows only the links that its frames crossed. */
    private static TopologyView topology(Recording recording) {
        RecordingHeader header = recording.header();
        Map<String, NodeView.Builder> nodes = new TreeMap<>();
        header.getRolesMap()
                .forEach((name, role) -> nodes.put(
                        name, NodeView.newBuilder().setName(name).setRole(role).setUp(true)));
        for (Event event : recording.events()) {
            NodeView.Builder from = nodes.get(event.getNode());
            NodeView.Builder to = nodes.get(event.getFrame().getTo());
            LinkKind kind = event.getFrame().getLink();
            if (from != null
                    && to != null
                    && kind != LinkKind.LINK_KIND_RADIO
                    && !dials(from, to)
                    && !dials(to, from)) {
                from.addLinks(LinkView.newBuilder()
                        .setKind(kind)
                        .setPeer(to.getName())
                        .setUp(true));
            }
        }
        TopologyView.Builder lab =
                TopologyView.newBuilder().setPlmn(header.getPlmn()).addAllCells(header.getCellsList());
        nodes.values().forEach(lab::addNodes);
        return lab.build();
    }

    private static boolean dials(NodeView.Builder from, NodeView.Builder to) {
        return from.getLinksList().stream().anyMatch(link -> link.getPeer().equals(to.getName()));
    }
}
