package io.akelab.lab.console;

import com.google.gson.JsonObject;
import io.akelab.audit.exposure.Audit;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeView;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A finished run as the console's page, with the audit of each single compromise worked out beforehand. */
final class HtmlReport {
    private HtmlReport() {}

    static String of(String title, EventHistory history, TopologyView lab, List<UeView> views, boolean showKeys) {
        JsonObject stories = new JsonObject();
        for (String ue : history.ues()) {
            JsonObject story = new JsonObject();
            story.add("entries", UeEventBuffer.json(history.bufferOf(ue).from(0), showKeys));
            story.add("audits", audits(history.bufferOf(ue).recording(lab), lab));
            stories.add(ue, story);
        }
        JsonObject saved = new JsonObject();
        saved.addProperty("title", title);
        saved.add("state", history.state(lab, views, new TreeSet<>(history.ues())));
        saved.add("stories", stories);
        return Page.of(saved);
    }

    /** The audit of each single compromise, under the name that the page looks it up by. */
    private static JsonObject audits(Recording recording, TopologyView lab) {
        Audit audit = new Audit(recording);
        JsonObject audits = new JsonObject();
        audits.add("", Json.of(audit.run(AuditRequest.getDefaultInstance())));
        Set<String> involved = recording.events().stream().map(Event::getNode).collect(Collectors.toSet());
        for (NodeView node : lab.getNodesList()) {
            if (involved.contains(node.getName())) {
                audits.add(
                        "node " + node.getName(),
                        Json.of(audit.run(AuditRequest.newBuilder()
                                .addNodes(node.getName())
                                .build())));
            }
            node.getLinksList().stream()
                    .filter(link -> link.getKind() != LinkKind.LINK_KIND_RADIO)
                    .filter(link -> involved.contains(node.getName()) || involved.contains(link.getPeer()))
                    .map(link -> node.getName() + "-" + link.getPeer())
                    .forEach(link -> audits.add(
                            "link " + link,
                            Json.of(audit.run(
                                    AuditRequest.newBuilder().addLinks(link).build()))));
        }
        return audits;
    }
}
