package io.akelab.lab.scenario;

import com.google.protobuf.Descriptors.FieldDescriptor;
import io.akelab.lab.client.LabClient;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.GetUeRequest;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.ListSubscribersRequest;
import io.akelab.proto.control.NodeView;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.TopologyView;
import io.akelab.runtime.config.Algorithms;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Topology;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Fits a scenario to a lab that is already running, and so was not built from the scenario's file. */
public final class RunningLab {
    /** Keeps a request well below gRPC's limit on a message. */
    private static final int SUBSCRIBERS_PER_CALL = 5_000;

    private static final Set<String> COMPARED = Set.of("plmn", "security", "cells", "subscribers");

    private final LabClient client;
    private final Scenario scenario;
    private final LabSpec spec;
    private final TopologyView view;

    public RunningLab(LabClient client, Scenario scenario) {
        this.client = client;
        this.scenario = scenario;
        this.spec = scenario.lab().spec();
        this.view = client.query().getTopology(GetTopologyRequest.getDefaultInstance());
    }

    /** A sentence for each thing that the file asks for and the lab does not have. */
    public List<String> differences() {
        Topology file = scenario.lab().topology();
        Topology lab = Topology.of(LabSpec.newBuilder()
                .setPlmn(view.getPlmn())
                .setSecurity(view.getSecurity())
                .addAllCells(view.getCellsList().stream()
                        .map(cell ->
                                cell.toBuilder().clearDnns().clearBehaviour().build())
                        .toList())
                .build());
        List<String> found = new ArrayList<>();
        if (spec.hasPlmn()) {
            compare(found, "the PLMN", file, lab, Topology::plmn);
        }
        if (spec.hasSecurity()) {
            compare(found, "security", file, lab, topology -> inWords(topology.algorithms()));
        }
        for (CellSpec named : spec.getCellsList()) {
            Cell theirs = lab.cells().get(named.getName());
            if (theirs == null) {
                found.add("the lab has no cell " + named.getName());
            } else {
                compareCell(found, file.cell(named.getName()), theirs);
                String behaviour = view.getCellsList().stream()
                        .filter(cell -> cell.getName().equals(named.getName()))
                        .findFirst()
                        .orElseThrow()
                        .getBehaviour();
                compare(
                        found,
                        named.getName() + "'s behaviour",
                        file.behaviourOf(named.getName()),
                        behaviour,
                        name -> name);
                if (named.hasSecurity()) {
                    compare(
                            found,
                            named.getName() + "'s security",
                            file,
                            lab,
                            topology -> inWords(topology.algorithms(named.getName())));
                }
            }
        }
        List<String> ignored = spec.getAllFields().keySet().stream()
                .map(FieldDescriptor::getName)
                .filter(name -> !COMPARED.contains(name))
                .toList();
        if (!ignored.isEmpty()) {
            found.add("the lab keeps its own " + String.join(", ", ignored));
        }
        return found;
    }

    /** Checks the scenario's names against the lab's, and only then adds the file's subscribers to it. */
    public void prepare() {
        new KnownNames(
                        ues(),
                        view.getCellsList().stream().map(CellSpec::getName).toList(),
                        view.getNodesList().stream().map(NodeView::getName).toList())
                .check(scenario);
        List<SubscriberSpec> all = spec.getSubscribersList();
        for (int from = 0; from < all.size(); from += SUBSCRIBERS_PER_CALL) {
            client.query()
                    .addSubscribers(AddSubscribersRequest.newBuilder()
                            .addAllSubscribers(all.subList(from, Math.min(all.size(), from + SUBSCRIBERS_PER_CALL)))
                            .setReplace(true)
                            .build());
        }
    }

    /** A lab may hold a million subscribers, so it is asked about each name, and listed only to suggest one. */
    private Set<String> ues() {
        Set<String> known = new LinkedHashSet<>();
        spec.getSubscribersList().forEach(subscriber -> known.add(subscriber.getName()));
        List<String> used = scenario.rounds().stream()
                .flatMap(List::stream)
                .map(Step::ue)
                .filter(ue -> !ue.isEmpty())
                .distinct()
                .toList();
        for (String ue : used) {
            if (!known.contains(ue) && !labHas(ue)) {
                client.query()
                        .listSubscribers(ListSubscribersRequest.getDefaultInstance())
                        .getSubscribersList()
                        .forEach(subscriber -> known.add(subscriber.getName()));
                break;
            }
            known.add(ue);
        }
        return known;
    }

    private boolean labHas(String ue) {
        try {
            client.query().getUe(GetUeRequest.newBuilder().setUe(ue).build());
            return true;
        } catch (StatusRuntimeException e) {
            client.checkNotLost(e.getStatus());
            // Only NOT_FOUND shows that the name is unknown. The node may just be down, until the scenario starts it.
            return e.getStatus().getCode() != Status.Code.NOT_FOUND;
        }
    }

    private static void compareCell(List<String> found, Cell file, Cell lab) {
        String of = file.name() + "'s ";
        compare(found, of + "pci", file, lab, Cell::pci);
        compare(found, of + "arfcn", file, lab, Cell::arfcn);
        compare(found, of + "xn", file, lab, Cell::xn);
        compare(found, of + "amf", file, lab, Cell::amf);
        compare(found, of + "plmn", file, lab, Cell::plmn);
        compare(found, of + "tac", file, lab, Cell::tac);

        compare(
                found,
                of + "capacity",
                file,
                lab,
                cell -> cell.capacity() == Integer.MAX_VALUE ? "unlimited" : cell.capacity());
    }

    /** The whole priority lists, unless the lab reports only its first choices. */
    private String inWords(Algorithms lists) {
        return view.getSecurity().getNeaOrderCount() > 0
                ? lists.toString()
                : lists.ciphering().get(0) + " with " + lists.integrity().get(0);
    }

    private static <T> void compare(List<String> found, String what, T file, T lab, Function<T, Object> part) {
        if (!part.apply(file).equals(part.apply(lab))) {
            found.add(what + " is " + part.apply(file) + " in the file, but " + part.apply(lab) + " in the lab");
        }
    }
}
