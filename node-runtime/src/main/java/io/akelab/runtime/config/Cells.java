package io.akelab.runtime.config;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Plmn;
import io.akelab.crypto.Rat;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads the cells of a lab description. */
public final class Cells {
    private static final int MOST_CELLS = 1008;

    /** The cells of a lab description that gives none. */
    public static final List<CellSpec> DEFAULTS = List.of(
            CellSpec.newBuilder().setName("gnb1").addXn("gnb2").addXn("gnb3").build(),
            CellSpec.newBuilder().setName("gnb2").addXn("gnb3").build(),
            CellSpec.newBuilder().setName("gnb3").build(),
            CellSpec.newBuilder().setName("gnb4").setArfcn(640_000).build());

    private Cells() {}

    static List<CellSpec> specs(LabSpec lab) {
        return lab.getCellsCount() == 0 ? DEFAULTS : lab.getCellsList();
    }

    /** The lists of the cell at this place in the description, given the lab's. */
    static Algorithms algorithms(int index, CellSpec spec, Algorithms ofLab) {
        Algorithms own = ofLab.with("cells[" + index + "].security", spec.getSecurity());
        return CellFields.of(spec).rat() == Rat.UMTS ? own.inUmts() : own;
    }

    static Map<String, Cell> read(LabSpec lab, Plmn own, Algorithms ofLab) {
        List<CellSpec> specs = new ArrayList<>(specs(lab));
        List<Plmn> networks = new ArrayList<>();
        if (specs.size() > MOST_CELLS) {
            throw new SpecException("cells", "expected at most " + MOST_CELLS + " cells, one for each PCI");
        }
        for (int i = 0; i < specs.size(); i++) {
            CellFields.check("cells[" + i + "]", specs.get(i));
            networks.add(network("cells[" + i + "].plmn", specs.get(i), own));
            if (!networks.get(i).equals(own) && specs.get(i).getAmf().isEmpty()) {
                specs.set(
                        i,
                        specs.get(i).toBuilder()
                                .setAmf(Networks.nodeName(Role.AMF, networks.get(i)))
                                .build());
            }
        }
        Map<String, Set<String>> neighbours = neighbours(specs);
        List<String> cores = specs.stream()
                .map(spec -> CellFields.of(spec).core())
                .distinct()
                .toList();
        Map<String, Cell> cells = new LinkedHashMap<>();
        for (int i = 0; i < specs.size(); i++) {
            CellSpec spec = specs.get(i);
            String path = "cells[" + i + "]";
            CellFields fields = CellFields.of(spec);
            Rat rat = fields.rat();
            Algorithms algorithms = algorithms(i, spec, ofLab);
            Cell cell = new Cell(
                    spec.getName(),
                    rat,
                    i + 1,
                    Values.inRange(
                            path + ".pci",
                            spec.hasPci() ? spec.getPci() : (i + 1) % (rat.maxPci() + 1),
                            0,
                            rat.maxPci()),
                    Values.inRange(
                            path + ".arfcn",
                            spec.hasArfcn() ? spec.getArfcn() : fields.defaultArfcn(),
                            0,
                            rat.maxArfcn()),
                    Values.inRange(
                            path + ".tac",
                            spec.hasTac() ? spec.getTac() : cores.indexOf(fields.core()) + 1,
                            0,
                            0xffffff),
                    Names.checkNode(path + "." + fields.coreField(), fields.core()),
                    List.copyOf(requireNonNull(neighbours.get(spec.getName()))),
                    behaviour(path + ".behaviour", spec.getBehaviour()),
                    spec.hasCapacity()
                            ? Values.inRange(path + ".capacity", spec.getCapacity(), 0, Integer.MAX_VALUE)
                            : Integer.MAX_VALUE,
                    algorithms.ciphering().get(0),
                    algorithms.integrity().get(0),
                    networks.get(i));
            cells.values().forEach(other -> checkDistinct(path, cell, other));
            cells.put(cell.name(), cell);
        }
        return cells;
    }

    private static Plmn network(String path, CellSpec spec, Plmn own) {
        Plmn network = spec.hasPlmn() ? Networks.read(path, spec.getPlmn()) : own;
        if (!network.equals(own) && CellFields.of(spec).rat() != Rat.NR) {
            throw new SpecException(
                    path, "expected the lab's own network, " + own + ", since a visited network has only 5G cells");
        }
        return network;
    }

    private static void checkDistinct(String path, Cell cell, Cell other) {
        if (!other.plmn().equals(cell.plmn()) && other.amf().equals(cell.amf())) {
            throw new SpecException(
                    path + ".amf",
                    "expected an AMF of the cell's own network, but " + cell.amf() + " serves " + other.name() + " in "
                            + other.plmn());
        }
        if (!other.plmn().equals(cell.plmn()) && cell.xn().contains(other.name())) {
            throw new SpecException(
                    path + ".xn",
                    "expected neighbours of the cell's own network, but " + other.name() + " is in " + other.plmn());
        }

        if (other.rat() != cell.rat() && other.amf().equals(cell.amf())) {
            throw new SpecException(
                    path,
                    "expected a core node of the cell's own system, but " + other.name() + " has " + cell.amf()
                            + " too");
        }
        if (other.rat() == cell.rat() && other.pci() == cell.pci() && other.arfcn() == cell.arfcn()) {
            throw new SpecException(
                    path + ".pci",
                    "expected a PCI of its own on its frequency, but " + other.name() + " has " + cell.pci() + " on "
                            + cell.arfcn() + " too");
        }
        if (other.tac() == cell.tac() && !other.amf().equals(cell.amf())) {
            throw new SpecException(
                    path + ".tac",
                    "expected a tracking area with one AMF, but " + other.name() + " of " + other.amf() + " has "
                            + cell.tac() + " too");
        }
    }

    private static Map<String, Set<String>> neighbours(List<CellSpec> specs) {
        Map<String, Set<String>> neighbours = new LinkedHashMap<>();
        Map<String, Rat> rats = new HashMap<>();
        specs.forEach(spec -> rats.put(spec.getName(), CellFields.of(spec).rat()));
        for (int i = 0; i < specs.size(); i++) {
            String path = "cells[" + i + "].name";
            if (neighbours.put(Names.checkNode(path, specs.get(i).getName()), new TreeSet<>()) != null) {
                throw new SpecException(
                        path,
                        "expected a name of its own, but another cell is "
                                + Names.quote(specs.get(i).getName()) + " too");
            }
        }
        for (int i = 0; i < specs.size(); i++) {
            CellSpec spec = specs.get(i);
            CellFields fields = CellFields.of(spec);
            for (int j = 0; j < fields.neighbours().size(); j++) {
                String path = "cells[" + i + "]." + fields.neighboursField() + "[" + j + "]";
                String name = fields.neighbours().get(j);
                Set<String> theirs = neighbours.get(name);
                if (theirs == null) {
                    throw new SpecException(path, Names.unknown("cell", name, neighbours.keySet()));
                }
                if (name.equals(spec.getName())) {
                    throw new SpecException(path, "expected another cell; a cell has no link to itself");
                }
                if (rats.get(name) != fields.rat()) {
                    throw new SpecException(
                            path,
                            "expected a cell whose rat is " + fields.rat().key() + ", as " + spec.getName() + "'s is");
                }
                theirs.add(spec.getName());
                requireNonNull(neighbours.get(spec.getName())).add(name);
            }
        }
        return neighbours;
    }

    private static Cell.Behaviour behaviour(String path, String name) {
        if (name.isEmpty() || name.equals(Cell.Behaviour.HONEST.key())) {
            return Cell.Behaviour.HONEST;
        }
        EnabledVariants.find(path, name, true);
        return Arrays.stream(Cell.Behaviour.values())
                .filter(known -> known.key().equals(name))
                .findFirst()
                .orElse(Cell.Behaviour.PLUG_IN);
    }
}
