package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.Json;
import io.akelab.lab.text.StepText;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.GetUeRequest;
import io.akelab.proto.control.LinkView;
import io.akelab.proto.control.ListUesRequest;
import io.akelab.proto.control.ListUesResponse;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.PartySessions;
import io.akelab.proto.control.SessionView;
import io.akelab.proto.control.TopologyView;
import io.akelab.proto.control.UeView;
import io.akelab.runtime.config.Names;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "status", description = "Shows a running lab's nodes, cells and UEs, or one UE in full.")
final class StatusCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "UE", description = "Shows only this UE, with its sessions.")
    @Nullable
    String ue;

    @Option(names = "--show-keys", description = "Adds the keys that each party holds for the UE named.")
    boolean showKeys;

    @Mixin
    LabOption lab = new LabOption();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        try (LabClient client = lab.connect()) {
            if (ue != null) {
                show(client.query()
                        .getUe(GetUeRequest.newBuilder()
                                .setUe(ue)
                                .setShowKeys(showKeys)
                                .build()));
                return 0;
            }
            TopologyView view = client.query().getTopology(GetTopologyRequest.getDefaultInstance());
            show(client, view, ues(client));
            return view.getReady() ? 0 : Main.FAILED;
        }
    }

    /** Lists the UEs. The status has to be shown even if a node is down and they cannot be listed. */
    private ListUesResponse ues(LabClient client) {
        try {
            ListUesResponse.Builder ues = client.query().listUes(ListUesRequest.getDefaultInstance()).toBuilder();
            for (int i = 0; showKeys && i < ues.getUesCount(); i++) {
                ues.setUes(
                        i,
                        client.query()
                                .getUe(GetUeRequest.newBuilder()
                                        .setUe(ues.getUes(i).getUe())
                                        .setShowKeys(true)
                                        .build()));
            }
            return ues.build();
        } catch (StatusRuntimeException e) {
            client.checkNotLost(e.getStatus());
            if (e.getStatus().getCode() != Status.Code.UNAVAILABLE) {
                throw e;
            }
            output.err()
                    .println("akelab: warning: cannot list the UEs: "
                            + e.getStatus().getDescription());
            return ListUesResponse.getDefaultInstance();
        }
    }

    private void show(UeView view) {
        if (output.json()) {
            output.print(Json.of(view));
            return;
        }
        printUes(List.of(view));
        // An outside core does not show its list.
        PartySessions sessions = view.getSessions();
        for (SessionView session : sessions.getCoreCount() > 0
                        || view.getSessions().getUeList().stream()
                                .allMatch(own -> own.getAddress().isEmpty())
                ? sessions.getCoreList()
                : sessions.getUeList()) {
            output.out()
                    .println("session " + session.getId() + ": " + session.getDnn()
                            + (session.getUpf().isEmpty()
                                    ? " with address " + session.getAddress()
                                    : " at " + session.getUpf())
                            + ", 5QI " + session.getFiveQi());
        }
    }

    private void show(LabClient client, TopologyView view, ListUesResponse ues) {
        if (output.json()) {
            JsonObject json = Json.of(view);
            json.add("ues", Json.of(ues.getUesList()));
            json.addProperty("total_ues", ues.getTotal());
            output.print(json);
            return;
        }
        PrintWriter out = output.out();
        out.printf(
                "The lab at %s is %s. PLMN %s/%s, NEA%s, NIA%s.%n%n",
                client.address(),
                view.getReady() ? "ready" : "not ready",
                view.getPlmn().getMcc(),
                view.getPlmn().getMnc(),
                view.getSecurity().getNea(),
                view.getSecurity().getNia());
        view.getHomeNetworksList()
                .forEach(home -> out.printf("%s/%s is a home network too.%n%n", home.getMcc(), home.getMnc()));
        if (view.getVariantsCount() > 0) {
            out.printf("Variants: %s.%n%n", String.join(", ", view.getVariantsList()));
        }
        Table nodes = new Table("node", "role", "state", ">contexts", "metrics");
        view.getNodesList()
                .forEach(node -> nodes.row(
                        node.getName(),
                        node.getRole(),
                        state(node),
                        node.getOutside() ? "" : node.getContexts(),
                        node.getOutside() ? "(outside the lab)" : node.getMetricsUrl()));
        nodes.print(out);
        out.println();
        Table cells = new Table("cell", "rat", ">pci", ">arfcn", "core", "behaviour", "neighbours");
        view.getCellsList()
                .forEach(cell -> cells.row(
                        cell.getName(),
                        cell.getRat(),
                        cell.getPci(),
                        cell.getArfcn(),
                        cell.getAmf()
                                + cell.getMme()
                                + cell.getSgsn()
                                + (cell.hasPlmn()
                                        ? " in " + cell.getPlmn().getMcc() + "/"
                                                + cell.getPlmn().getMnc()
                                        : ""),
                        cell.getBehaviour(),
                        String.join(", ", cell.getXnCount() > 0 ? cell.getXnList() : cell.getX2List())));
        cells.print(out);
        out.println();
        if (ues.getUesCount() == 0) {
            out.println(
                    "No UE is switched on. 'akelab subscribers list' names them, and 'akelab register' starts one.");
        } else {
            printUes(ues.getUesList());
        }
        if (ues.getTotal() > ues.getUesCount()) {
            out.println("and " + Table.number(ues.getTotal() - ues.getUesCount()) + " more");
        }
    }

    private static String state(NodeView node) {
        List<String> down = node.getLinksList().stream()
                .filter(link -> !link.getUp())
                .map(LinkView::getPeer)
                .toList();
        return !node.getUp() ? "down" : down.isEmpty() ? "up" : "no link to " + String.join(", ", down);
    }

    private void printUes(List<UeView> ues) {
        Table table = new Table("ue", "supi", "state", "cell", "core", ">ncc", "guti", "");
        for (UeView view : ues) {
            table.row(
                    view.getUe(),
                    view.getSupi(),
                    Names.of(view.getState()),
                    view.getCell(),
                    view.getAmf(),
                    view.hasNcc() ? view.getNcc() : "",
                    view.getGuti(),
                    String.join("; ", view.getBusyList()));
        }
        table.print(output.out());
        for (UeView view : ues) {
            if (view.hasKeys()) {
                output.out().printf("%nKeys of %s:%n", view.getUe());
                StepText.printKeys(output.out(), view.getKeys());
            }
        }
    }
}
