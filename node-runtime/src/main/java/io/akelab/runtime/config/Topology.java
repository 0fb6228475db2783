package io.akelab.runtime.config;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Rat;
import io.akelab.proto.Core;
import io.akelab.proto.control.AddressSpec;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.PlmnSpec;
import io.akelab.proto.control.ReplicaSpec;
import io.akelab.spi.Declaration;
import io.akelab.spi.internal.Enabled;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What every node may know of its lab: nodes, cells, links, timers and policy. It holds no secret. */
public final class Topology {
    /** Stands for a UE, or for every UE simulator, where a node's name is expected. */
    public static final String UE = "ue";
    /** The name of the control service. */
    public static final String CONTROL = "lab";
    /** The name of a caller that is no part of the lab, and of the certificate for users' clients. */
    public static final String CLIENT = "client";
    /** The name of the lab CA's own folder among the credentials. */
    public static final String AUTHORITY = "authority";

    private static final int FIRST_PORT = 7710;
    private static final int PORT_STRIDE = 5;
    private static final int MOST_REPLICAS = 64;
    private static final String LOOPBACK = "127.0.0.1";

    private final Plmn plmn;
    private final Algorithms nasAlgorithms;
    private final Map<String, Algorithms> cellAlgorithms = new HashMap<>();
    /** Only of the cells that do not admit every data network. */
    private final Map<String, List<String>> cellDnns = new HashMap<>();

    private final Networks networks;
    private final Routes routes;
    private final Map<String, Cell> cells;
    private final List<Cell> cellsById;
    private final List<String> cores;
    private final Plans plans;
    private final Policy policy;
    private final Variants variants;
    private final EnabledVariants enabled;
    private final List<Variants.Label> labels;
    private final OptionalLong seed;
    private final AccessRules access;
    private final StandardN2 n2;
    private final boolean allowsInterception;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<Role, List<String>> names = new EnumMap<>(Role.class);
    private final List<Edge> edges;
    private final Map<TimerId, Duration> timers = new EnumMap<>(TimerId.class);

    private Topology(LabSpec lab) {
        plmn = readPlmn(lab.getPlmn());
        nasAlgorithms = Algorithms.DEFAULT.with("security", lab.getSecurity());
        cells = Cells.read(lab, plmn, nasAlgorithms);
        networks = new Networks(lab, plmn, cells.values());
        cellsById = List.copyOf(cells.values());
        plans = new Plans(lab);
        n2 = new StandardN2(lab, cellsById);
        for (int i = 0; i < cells.size(); i++) {
            readCellChoices(i, Cells.specs(lab).get(i));
        }
        policy = Policy.read(lab.getPolicy());
        variants = Variants.read(lab.getVariants());
        enabled = new EnabledVariants(lab);
        seed = lab.hasSeed() ? OptionalLong.of(lab.getSeed()) : OptionalLong.empty();
        labels = Stream.concat(
                        Stream.concat(enabled.labels(), nullIntegrityLabels()),
                        seed.stream()
                                .mapToObj(number -> new Variants.Label("seed=" + Long.toUnsignedString(number), true)))
                .toList();
        access = AccessRules.read(lab.getAccess());
        // Whatever an attacker put on the radio link, a cell would pass on to an outside core.
        allowsInterception = !n2.hasOutsideCore()
                && (!lab.getAccess().hasIntercept() || lab.getAccess().getIntercept());
        ReplicaSpec replicas = lab.getReplicas();
        if (!n2.hasOutsideCore()) {
            addNodes(Role.ARPF, "replicas.arpf", replicas("arpf", replicas.hasArpf() ? replicas.getArpf() : 1));
            addNodes(Role.AUSF, "replicas.ausf", replicas("ausf", replicas.hasAusf() ? replicas.getAusf() : 1));
        }
        addNodes(Role.UE_SIM, "replicas.ue_sim", replicas("ue-sim", replicas.hasUeSim() ? replicas.getUeSim() : 1));
        addNodes(Role.UPF, "plans", n2.hasOutsideCore() ? List.of() : plans.upfs());
        for (Rat rat : Rat.values()) {
            List<Cell> ofRat =
                    cellsById.stream().filter(cell -> cell.rat() == rat).toList();
            addNodes(
                    Role.coreOf(rat),
                    "cells",
                    ofRat.stream()
                            .map(Cell::amf)
                            .filter(amf -> !n2.isOutside(amf))
                            .distinct()
                            .toList());
            addNodes(Role.cellOf(rat), "cells", ofRat.stream().map(Cell::name).toList());
        }
        routes = new Routes(lab, names);
        for (Role role : n2.hasOutsideCore() ? List.<Role>of() : List.of(Role.ARPF, Role.AUSF)) {
            List<String> own = names(role);
            addNodes(role, "home_networks", networks.further(role));
            names.put(
                    role,
                    Stream.concat(own.stream(), networks.further(role).stream()).toList());
        }
        cores = nodes.values().stream()
                .filter(node -> node.role().isCore())
                .map(Node::name)
                .toList();
        if (cores.size() > MOST_REPLICAS) {
            throw new SpecException(
                    "cells",
                    "expected at most " + MOST_REPLICAS
                            + " AMFs, MMEs and SGSNs, as many as an AMF pointer tells apart");
        }
        Map<String, AddressSpec> addresses = new HashMap<>();
        for (int i = 0; i < lab.getAddressesCount(); i++) {
            String node = lab.getAddresses(i).getNode();
            readAddress(
                    "addresses[" + i + "]",
                    addresses.merge(
                            node,
                            lab.getAddresses(i),
                            (earlier, later) ->
                                    earlier.toBuilder().mergeFrom(later).build()));
        }
        edges = Edges.of(lab, nodes, networks, cells.values());
        for (Edge edge : edges) {
            if (edge.tls() && n2.isStandard(edge)) {
                throw new SpecException(
                        "links",
                        "expected no TLS between " + edge.from() + " and " + edge.to()
                                + ", since standard N2 has none");
            }
        }
        for (TimerId id : TimerId.values()) {
            timers.put(id, id.defaultLength());
        }
        lab.getTimersMap().forEach(this::readTimer);
    }

    /**
     * Checks a lab description, apart from its secrets, which {@link Subscriptions} checks.
     *
     * @throws SpecException if it is wrong
     */
    public static Topology of(LabSpec lab) {
        return new Topology(lab);
    }

    /** The lab's own network: the first home network, and that of each cell which names no other. */
    public Plmn plmn() {
        return plmn;
    }

    /** The lab's own comes first. */
    public List<Plmn> homeNetworks() {
        return networks.homes;
    }

    /** The network that a node belongs to. The UE simulators, the UPFs and a caller from outside count as the lab's own. */
    public Plmn networkOf(String node) {
        return networks.of(node);
    }

    /** The home network of a SUPI; the lab's own if it has none here. */
    public Plmn homeOf(String supi) {
        return networks.homeOf(supi);
    }

    /** The same for the SUCI or SUPI of a request for a vector. */
    public Plmn homeOf(Core.AuthenticationInfo request) {
        return networks.homeOf(request);
    }

    /** The AUSFs or ARPFs of a home network. */
    public List<String> names(Role role, Plmn home) {
        return names(role).stream().filter(node -> networkOf(node).equals(home)).toList();
    }

    /** The lab's first choice. */
    public Nea nea() {
        return nasAlgorithms.ciphering().get(0);
    }

    /** The lab's first choice. */
    public Nia nia() {
        return nasAlgorithms.integrity().get(0);
    }

    /** The lab's priority lists, from which its cores choose for NAS. */
    public Algorithms algorithms() {
        return nasAlgorithms;
    }

    /** The priority lists of a cell that is known to exist. */
    public Algorithms algorithms(String cell) {
        return requireNonNull(cellAlgorithms.get(cell), cell);
    }

    /** The data networks whose sessions the cell admits; empty if it admits all. */
    public List<String> admittedDnns(String cell) {
        return cellDnns.getOrDefault(cell, List.of());
    }

    /** The AUSFs or ARPFs of the home network that serve a request for a vector. Only a SUCI has a routing indicator. */
    public List<String> serving(Role role, Core.AuthenticationInfo request) {
        Plmn home = networks.homeOf(request);
        return home.equals(plmn) ? routes.serving(role, request.getSuci().getRoutingIndicator()) : names(role, home);
    }

    public StandardN2 n2() {
        return n2;
    }

    /** The nodes that keep the subscribers. With an outside core those are only USIMs, and a UE simulator keeps them. */
    public List<String> subscriberStores() {
        return n2.hasOutsideCore() ? names(Role.UE_SIM).subList(0, 1) : names(Role.ARPF);
    }

    public Plans plans() {
        return plans;
    }

    public Policy policy() {
        return policy;
    }

    public Variants variants() {
        return variants;
    }

    /** The variants that are on at a node. Those of plug-ins come first, and a cell's behaviour last. */
    public List<Enabled> variantsAt(String node) {
        return Stream.concat(
                        enabled.ofLab.stream()
                                .sorted(Comparator.comparing(
                                        each -> each.loaded().builtIn())),
                        Stream.ofNullable(enabled.behaviours.get(node)))
                .toList();
    }

    /** The name of a cell's behaviour, as a lab file has it. */
    public String behaviourOf(String cell) {
        Enabled behaviour = enabled.behaviours.get(cell);
        return behaviour == null
                ? Cell.Behaviour.HONEST.key()
                : behaviour.loaded().name();
    }

    /** The routes that the lab's variants add. */
    public List<String> variantRoutes() {
        return enabled.ofLab.stream()
                .flatMap(each -> each.about().declared(Declaration.Route.class).stream())
                .map(Declaration.Route::name)
                .toList();
    }

    /** Each variant and rogue behaviour that is on, each place that allows NIA0, and the seed. */
    public List<Variants.Label> labels() {
        return labels;
    }

    /** If there is one, every random value of the lab follows from it. */
    public OptionalLong seed() {
        return seed;
    }

    public AccessRules access() {
        return access;
    }

    /** Whether callers may attack the lab's own links. */
    public boolean allowsInterception() {
        return allowsInterception;
    }

    public Duration timer(TimerId id) {
        return requireNonNull(timers.get(id));
    }

    public Map<String, Cell> cells() {
        return Collections.unmodifiableMap(cells);
    }

    /** A cell that is known to exist. */
    public Cell cell(String name) {
        return requireNonNull(cells.get(name), name);
    }

    public Optional<Cell> cellWithId(long id) {
        return id >= 1 && id <= cellsById.size() ? Optional.of(cellsById.get((int) id - 1)) : Optional.empty();
    }

    /** The first, where cells on several frequencies have it. */
    public Optional<Cell> cellWithPci(Rat rat, int pci) {
        return cellsWithPci(rat, pci).stream().findFirst();
    }

    /** A PCI is unique only on its own frequency. */
    public List<Cell> cellsWithPci(Rat rat, int pci) {
        return cellsById.stream()
                .filter(cell -> cell.rat() == rat && cell.pci() == pci)
                .toList();
    }

    public Map<String, Node> nodes() {
        return Collections.unmodifiableMap(nodes);
    }

    /** A node that is known to exist. */
    public Node node(String name) {
        return requireNonNull(nodes.get(name), name);
    }

    public List<String> names(Role role) {
        return names.getOrDefault(role, List.of());
    }

    public List<Edge> edges() {
        return edges;
    }

    /** The link between two nodes, whichever dials it; {@link #UE} stands for the first UE simulator. */
    public Optional<Edge> edge(String a, String b) {
        String first = a.equals(UE) ? names(Role.UE_SIM).get(0) : a;
        String second = b.equals(UE) ? names(Role.UE_SIM).get(0) : b;
        return edges.stream()
                .filter(edge -> !first.equals(second) && edge.touches(first) && edge.touches(second))
                .findFirst();
    }

    /** Every AMF, MME and SGSN. */
    public List<String> cores() {
        return cores;
    }

    /** An AMF's region (1), set (1) and pointer, as a GUTI holds them. */
    public int amfId(String amf) {
        return 1 << 16 | 1 << 6 | cores.indexOf(amf);
    }

    public Optional<String> amfWithId(int id) {
        return cores.stream().filter(amf -> amfId(amf) == id).findFirst();
    }

    private void readCellChoices(int index, CellSpec spec) {
        cellAlgorithms.put(spec.getName(), Cells.algorithms(index, spec, nasAlgorithms));
        if (spec.getDnnsCount() > 0) {
            cellDnns.put(
                    spec.getName(),
                    spec.getDnnsList().stream()
                            .map(dnn -> plans.known("cells[" + index + "].dnns", dnn))
                            .toList());
        }
    }

    private Stream<Variants.Label> nullIntegrityLabels() {
        Stream<String> places = nasAlgorithms.allowsNullIntegrity()
                ? Stream.of("nia0")
                : cells.keySet().stream()
                        .filter(cell -> algorithms(cell).allowsNullIntegrity())
                        .map(cell -> "nia0=" + cell);
        return places.map(name -> new Variants.Label(name, true));
    }

    private static Plmn readPlmn(PlmnSpec spec) {
        String mcc = spec.getMcc().isEmpty() ? "001" : spec.getMcc();
        String mnc = spec.getMnc().isEmpty() ? "01" : spec.getMnc();
        return Networks.read(
                "plmn", PlmnSpec.newBuilder().setMcc(mcc).setMnc(mnc).build());
    }

    private static List<String> replicas(String name, int count) {
        Values.inRange("replicas." + name.replace('-', '_'), count, 1, MOST_REPLICAS);
        return IntStream.rangeClosed(1, count)
                .mapToObj(n -> n == 1 ? name : name + n)
                .toList();
    }

    private void addNodes(Role role, String path, List<String> added) {
        for (String name : added) {
            if (nodes.containsKey(name)
                    || n2.isOutside(name)
                    || List.of(UE, CONTROL, CLIENT, AUTHORITY).contains(name)) {
                throw new SpecException(
                        path,
                        "expected a name that no other part of the lab has, but " + Names.quote(name) + " is taken");
            }
            int port = FIRST_PORT + PORT_STRIDE * nodes.size();
            nodes.put(name, new Node(name, role, LOOPBACK, port, LOOPBACK, port));
        }
        names.put(role, added);
    }

    private void readAddress(String path, AddressSpec spec) {
        Node node = nodes.get(spec.getNode());
        if (node == null) {
            throw new SpecException(path + ".node", Names.unknown("node", spec.getNode(), nodes.keySet()));
        }
        int last = 65_536 - Port.values().length;
        String host = spec.getHost().isEmpty() ? node.host() : checkHost(path + ".host", spec.getHost());
        int port = spec.hasPort() ? Values.inRange(path + ".port", spec.getPort(), 1, last) : node.firstPort();
        nodes.put(
                node.name(),
                new Node(
                        node.name(),
                        node.role(),
                        host,
                        port,
                        spec.getBindHost().isEmpty() ? host : checkHost(path + ".bind_host", spec.getBindHost()),
                        spec.hasBindPort() ? Values.inRange(path + ".bind_port", spec.getBindPort(), 1, last) : port));
    }

    private static String checkHost(String path, String host) {
        if (!host.matches("[A-Za-z0-9.:-]{1,253}")) {
            throw new SpecException(path, "expected a host name or an IP address, found " + Names.quote(host));
        }
        return host;
    }

    private void readTimer(String key, com.google.protobuf.Duration value) {
        List<String> keys = Arrays.stream(TimerId.values()).map(TimerId::key).toList();
        int index = keys.indexOf(key.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new SpecException("timers." + key, Names.unknown("timer", key, keys));
        }
        Duration length = Values.duration("timers." + key, value);
        if (length.toMillis() < 1) {
            throw new SpecException("timers." + key, "expected at least 1ms");
        }
        timers.put(TimerId.values()[index], length);
    }
}
