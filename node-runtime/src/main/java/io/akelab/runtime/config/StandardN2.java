package io.akelab.runtime.config;

import io.akelab.crypto.Rat;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.N2Spec;
import io.akelab.proto.control.VariantSpec;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a lab speaks NGAP and NAS-5GS in place of protobuf, and with whom. */
public final class StandardN2 {
    /** What an outside gNB is called until its NG Setup. */
    public static final String UNNAMED_GNB = "gnb:unknown";

    /** No node of a lab can have a colon in its name. */
    private static final String OUTSIDE_GNB = "gnb:";

    private static final Pattern ADDRESS =
            Pattern.compile("(?:([A-Za-z0-9.-]{1,253})|\\[([0-9A-Fa-f:.]{2,45})]):([0-9]{1,5})");

    private final Map<String, InetSocketAddress> listen;
    private final Map<String, InetSocketAddress> connect;
    private final boolean ownLinks;
    private final boolean sctp;
    private final int sst;
    private final OptionalInt sd;
    private final long firstGnbId;
    private final boolean knowsHomeKeys;

    StandardN2(LabSpec lab, Collection<Cell> cells) {
        N2Spec spec = lab.getN2();
        List<String> amfs = cells.stream()
                .filter(cell -> cell.rat() == Rat.NR)
                .map(Cell::amf)
                .distinct()
                .toList();
        listen = addresses("n2.listen", spec.getListenMap(), amfs);
        connect = addresses("n2.connect", spec.getConnectMap(), amfs);
        ownLinks = isSecond("n2.encoding", spec.getEncoding(), "protobuf", "ngap");
        sctp = !isSecond("n2.transport", spec.getTransport(), "sctp", "tcp");
        sst = Values.inRange("n2.sst", spec.hasSst() ? spec.getSst() : 1, 0, 255);
        sd = spec.getSd().isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(
                        HexFormat.fromHexDigits(HexFormat.of().formatHex(Values.hex("n2.sd", spec.getSd(), 3))));
        firstGnbId = spec.hasFirstGnbId() ? Integer.toUnsignedLong(spec.getFirstGnbId()) : 1;
        knowsHomeKeys = connect.isEmpty() || lab.getHomeKeysCount() > 0;
        if (firstGnbId + cells.size() > 1L << 32) {
            throw new SpecException("n2.first_gnb_id", "expected an ID that leaves each cell one of 32 bits");
        }
        if (hasOutsideCore()) {
            checkOutsideCore(spec, amfs);
        }
        if (cellsAreStandard()) {
            checkCells(lab, cells);
        }
    }

    /** The name under which the lab shows the outside gNB that has this ID. */
    public static String outsideGnb(long gnbId) {
        return OUTSIDE_GNB + gnbId;
    }

    /** Whether the name is that of somebody else's AMF or gNB. */
    public boolean isOutside(String name) {
        return connect.containsKey(name) || name.startsWith(OUTSIDE_GNB);
    }

    /** Whether the link carries NGAP. */
    public boolean isStandard(Edge edge) {
        return edge.kind() == LinkKind.LINK_KIND_N2 && cellsAreStandard();
    }

    /** Whether any node has an outside peer, or waits for one. */
    public boolean hasOutsidePeers() {
        return !connect.isEmpty() || !listen.isEmpty();
    }

    /** Whether the lab runs only cells and UEs. */
    public boolean hasOutsideCore() {
        return !connect.isEmpty();
    }

    /** Whether the lab's own cells speak NGAP, and its own UEs NAS-5GS. */
    public boolean cellsAreStandard() {
        return ownLinks || hasOutsideCore();
    }

    /** By AMF, where it takes outside gNBs. The addresses are not resolved. */
    public Map<String, InetSocketAddress> listen() {
        return listen;
    }

    /** The outside AMFs. The addresses are not resolved. */
    public Map<String, InetSocketAddress> connect() {
        return connect;
    }

    /** False if NGAP travels in the lab's own frames over TCP. */
    public boolean usesSctp() {
        return sctp;
    }

    public int sst() {
        return sst;
    }

    public OptionalInt sd() {
        return sd;
    }

    public long gnbId(Cell cell) {
        return firstGnbId + cell.id() - 1;
    }

    /** The lab's id of the cell that has this gNB ID, if there is one. */
    public long cellId(long gnbId) {
        return gnbId - firstGnbId + 1;
    }

    /** False if the keys that open a SUCI are an outside core's, and the lab file does not give them. */
    boolean knowsHomeKeys() {
        return knowsHomeKeys;
    }

    private void checkOutsideCore(N2Spec spec, List<String> amfs) {
        if (!listen.isEmpty()) {
            throw new SpecException("n2.listen", "expected none beside n2.connect, since such a lab runs no AMF");
        }
        if (spec.getEncoding().equals("protobuf")) {
            throw new SpecException(
                    "n2.encoding", "expected ngap beside n2.connect, since an outside AMF reads no protobuf");
        }
        for (String amf : amfs) {
            if (!connect.containsKey(amf)) {
                throw new SpecException(
                        "n2.connect", "expected an address for " + amf + " too, since such a lab runs no AMF");
            }
        }
    }

    private static void checkCells(LabSpec lab, Collection<Cell> cells) {
        for (Cell cell : cells) {
            if (cell.rat() != Rat.NR) {
                throw new SpecException(
                        "cells[" + (cell.id() - 1) + "].rat",
                        "expected nr, since the lab has NGAP but no S1AP or RANAP");
            }
        }
        for (int i = 0; i < lab.getCellsCount(); i++) {
            if (lab.getCells(i).getDnnsCount() > 0) {
                throw new SpecException(
                        "cells[" + i + "].dnns",
                        "expected none, since NGAP does not tell a cell a session's data network");
            }
        }
        VariantSpec variants = lab.getVariants();
        if (variants.getSeai()
                || variants.getTargetSecret()
                || variants.getSmartFiltering()
                || variants.getSessionBinding().equals("ue-nonce")
                || variants.getPluginsCount() > 0) {
            throw new SpecException(
                    "variants",
                    "expected none that adds to the messages, since NGAP and NAS-5GS have no room for that;"
                            + " seai, target_secret, smart_filtering, ue-nonce and plug-ins need protobuf");
        }
    }

    private static boolean isSecond(String path, String value, String first, String second) {
        if (!List.of("", first, second).contains(value)) {
            throw new SpecException(path, "expected " + first + " or " + second + ", found " + Names.quote(value));
        }
        return value.equals(second);
    }

    private static Map<String, InetSocketAddress> addresses(String path, Map<String, String> given, List<String> amfs) {
        Map<String, InetSocketAddress> addresses = new TreeMap<>();
        given.forEach((amf, text) -> {
            if (!amfs.contains(amf)) {
                throw new SpecException(path, Names.unknown("AMF", amf, amfs));
            }
            Matcher parts = ADDRESS.matcher(text);
            if (!parts.matches()) {
                throw new SpecException(
                        path + "." + amf, "expected HOST:PORT, such as 127.0.0.1:38412, found " + Names.quote(text));
            }
            addresses.put(
                    amf,
                    InetSocketAddress.createUnresolved(
                            Objects.requireNonNullElse(parts.group(1), parts.group(2)),
                            Values.inRange(path + "." + amf, Integer.parseInt(parts.group(3)), 1, 65_535)));
        });
        return Collections.unmodifiableMap(addresses);
    }
}
