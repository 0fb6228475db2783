package io.akelab.lab.console;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.akelab.audit.exposure.Audit;
import io.akelab.audit.exposure.AuditException;
import io.akelab.audit.recording.Recording;
import io.akelab.lab.console.frames.Opened;
import io.akelab.lab.console.internal.EventHistory;
import io.akelab.lab.console.internal.UeEventBuffer;
import io.akelab.lab.control.Lab;
import io.akelab.lab.control.events.EventHub;
import io.akelab.lab.control.events.Interest;
import io.akelab.lab.control.fleet.Loop;
import io.akelab.lab.control.fleet.Refusals;
import io.akelab.lab.control.ue.LoadSubscribers;
import io.akelab.lab.control.ue.Ue;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.DeregisterRequest;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.GetUeRequest;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.ListSubscribersResponse;
import io.akelab.proto.control.MeasureRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.ServiceRequestRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeRequest;
import io.akelab.proto.control.UeView;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Names;
import io.grpc.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the page asks of a running lab. It runs on the control service's loop, and shows no key. */
final class ConsoleApi implements AutoCloseable {
    private static final int MOST_UES = 32;
    private static final int EVENTS_PER_UE = 10_000;
    private static final int MOST_OFFERED = 200;

    private final Lab lab;
    private final EventHistory history = new EventHistory(MOST_UES, EVENTS_PER_UE);
    private final EventHub.Watch watch;

    ConsoleApi(Lab lab) {
        this.lab = lab;
        watch = lab.events.watch(new Interest(true, true, true, true), history);
    }

    CompletableFuture<Void> started() {
        return watch.started();
    }

    /** {@code query} gives a parameter's values. */
    CompletableFuture<JsonElement> get(String path, Function<String, List<String>> query) {
        // The page asks several times a second, and its answers wake every node.
        return lab.events.afterTiming().thenCompose(over -> answer(path, query));
    }

    private CompletableFuture<JsonElement> answer(String path, Function<String, List<String>> query) {
        return switch (path) {
            case "/api/state" -> state(first(query, "ue"));
            case "/api/entries" -> entries(first(query, "ue"), first(query, "from"));
            case "/api/audit" ->
                audit(AuditRequest.newBuilder()
                        .setUe(first(query, "ue"))
                        .addAllNodes(query.apply("node"))
                        .addAllLinks(query.apply("link"))
                        .build());
            default -> throw Refusals.of(Status.Code.NOT_FOUND, "the console has no such page");
        };
    }

    CompletableFuture<JsonElement> post(String path, Function<String, List<String>> query) {
        if (path.equals("/api/measure")) {
            return lab.loads
                    .newJob()
                    .measure(MeasureRequest.getDefaultInstance())
                    .thenApply(Json::of);
        }
        return lab.marked(() -> step(path, query)).thenApply(Json::of);
    }

    private CompletableFuture<StepResult> step(String path, Function<String, List<String>> query) {
        String ue = first(query, "ue");
        String cell = first(query, "cell");
        UeRequest plain = UeRequest.newBuilder().setUe(ue).build();
        return switch (path) {
            case "/api/register" ->
                lab.ueSteps.register(
                        RegisterRequest.newBuilder().setUe(ue).setCell(cell).build());
            case "/api/handover" ->
                lab.handovers.handover(
                        route(first(query, "route")).setUe(ue).setTo(cell).build());
            case "/api/service_request" ->
                lab.ueSteps.serviceRequest(ServiceRequestRequest.newBuilder()
                        .setUe(ue)
                        .setCell(cell)
                        .build());
            case "/api/spend_nh" -> lab.ueSteps.spendNh(plain);
            case "/api/release" -> lab.ueSteps.release(plain);
            case "/api/deregister" ->
                lab.ueSteps.deregister(DeregisterRequest.newBuilder().setUe(ue).build());
            default -> throw Refusals.of(Status.Code.NOT_FOUND, "the console has no such order");
        };
    }

    private static HandoverRequest.Builder route(String route) {
        if (route.equals("n2_rekey")) {
            return HandoverRequest.newBuilder().setRekey(true);
        }
        return Arrays.stream(Via.values())
                .filter(each ->
                        each != Via.UNRECOGNIZED && Names.of(each).equals(route.isEmpty() ? "unspecified" : route))
                .findFirst()
                .map(HandoverRequest.newBuilder()::setVia)
                .orElseGet(() -> HandoverRequest.newBuilder().setRoute(route));
    }

    private CompletableFuture<JsonElement> state(String chosen) {
        CompletableFuture<TopologyView> topology = lab.topology(GetTopologyRequest.getDefaultInstance());
        CompletableFuture<List<UeView>> views = views(chosen);
        CompletableFuture<Set<String>> subscribers = subscribers();
        return CompletableFuture.allOf(topology, views, subscribers).thenApply(done -> {
            views.join().forEach(view -> subscribers.join().add(view.getUe()));
            JsonObject state = history.state(topology.join(), views.join(), subscribers.join());
            state.addProperty("loaded", lab.loads.isRunning());
            return state;
        });
    }

    /** The chosen UE and the first few others, however many the lab holds. */
    private CompletableFuture<List<UeView>> views(String chosen) {
        Stream<String> others =
                lab.sims.switchedOn(MOST_UES).stream().map(Ue::name).filter(ue -> LoadSubscribers.number(ue) == 0);
        return Loop.all(Stream.concat(others, Stream.of(chosen, history.latestUe()))
                        .filter(ue -> !ue.isEmpty())
                        .distinct()
                        .map(ue -> lab.ue(GetUeRequest.newBuilder().setUe(ue).build())
                                .thenApply(List::of)
                                .exceptionally(unknown -> List.of()))
                        .toList())
                .thenApply(views -> views.stream().flatMap(List::stream).toList());
    }

    /**
     * The names to offer: the first page of subscribers, and the first page after those of a load, which may be very
     * many.
     */
    private CompletableFuture<Set<String>> subscribers() {
        return Loop.all(Stream.of("", LoadSubscribers.name(LoadSubscribers.MOST))
                        .map(after -> lab.directory
                                .list(ListSubscribersRequest.newBuilder()
                                        .setPageToken(after)
                                        .setPageSize(MOST_OFFERED)
                                        .build())
                                .exceptionally(arpfDown -> ListSubscribersResponse.getDefaultInstance()))
                        .toList())
                .thenApply(pages -> pages.stream()
                        .flatMap(page -> page.getSubscribersList().stream())
                        .map(SubscriberSpec::getName)
                        .filter(name -> LoadSubscribers.number(name) == 0)
                        .collect(Collectors.toCollection(TreeSet::new)));
    }

    private CompletableFuture<JsonElement> entries(String ue, String from) {
        if (!from.matches("[0-9]{1,18}")) {
            throw Refusals.invalid("from: expected a number");
        }
        UeEventBuffer buffer = history.bufferOf(ue);
        List<Opened> entries = buffer.from(Long.parseLong(from));
        JsonObject json = new JsonObject();
        json.addProperty("next", buffer.end());
        return lab.fleet.loop().offload(() -> {
            json.add("entries", UeEventBuffer.json(entries, false));
            return json;
        });
    }

    private CompletableFuture<JsonElement> audit(AuditRequest request) {
        Refusals.given("ue", "subscriber", request.getUe());
        return lab.topology(GetTopologyRequest.getDefaultInstance()).thenCompose(topology -> {
            Recording recording = history.bufferOf(request.getUe()).recording(topology);
            return lab.fleet.loop().offload(() -> {
                try {
                    return Json.of(new Audit(recording).run(request));
                } catch (AuditException e) {
                    throw Refusals.invalid(String.valueOf(e.getMessage()));
                }
            });
        });
    }

    private static String first(Function<String, List<String>> query, String name) {
        return query.apply(name).stream().findFirst().orElse("");
    }

    @Override
    public void close() {
        watch.close();
    }
}
