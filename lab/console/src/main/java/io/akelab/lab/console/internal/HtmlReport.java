package io.akelab.lab.console.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.audit.exposure.Audit;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.ListUesRequest;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeView;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A finished run as the console's page, with the audit of each single compromise worked out beforehand. */
public final class HtmlReport {
    private static final int MOST_UES = 100;
    private static final int EVENTS_PER_UE = 20_000;

    private HtmlReport() {}

    /** A history that holds as much as a report shows. */
    public static EventHistory newHistory() {
        return new EventHistory(MOST_UES, EVENTS_PER_UE);
    }

    /** The page of one run. */
    public static String page(JsonObject run) {
        return page(List.of(run), new JsonObject());
    }

    /** The page of one or more runs. {@code story} has what stands above them: an {@code experiment} or a {@code capture}. */
    public static String page(List<JsonObject> runs, JsonObject story) {
        JsonArray all = new JsonArray();
        runs.forEach(all::add);
        JsonObject saved = story.deepCopy();
        saved.add("runs", all);
        return Page.of(saved);
    }

    /** What the page needs of a run in a lab that is still up. */
    public static JsonObject run(String title, EventHistory history, LabClient client, boolean showKeys) {
        List<UeView> views = client.query()
                .listUes(ListUesRequest.newBuilder().setLimit(MOST_UES).build())
                .getUesList();
        return run(
                title, history, client.query().getTopology(GetTopologyRequest.getDefaultInstance()), views, showKeys);
    }

    /** What the page needs of a run. */
    public static JsonObject run(
            String title, EventHistory history, TopologyView lab, List<UeView> views, boolean showKeys) {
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
        return saved;
    }

    /** The audit of each single compromise, under the name that the page looks it up by. */
    static JsonObject audits(Recording recording, TopologyView lab) {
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
