package io.akelab.amf.internal.context;

import io.akelab.crypto.Rat;
import io.akelab.proto.N2;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.node.NodeContext;
import java.util.List;

/** Somebody else's gNB, as its NG Setup has described it. The AMF knows nothing of its radio. */
public record OutsideGnb(Cell cell, List<Integer> tacs) {
    public static OutsideGnb of(NodeContext amf, N2.NGSetupRequest request) {
        return new OutsideGnb(
                new Cell(
                        request.getGnb(),
                        Rat.NR,
                        request.getCellId(),
                        0,
                        0,
                        request.getTacs(0),
                        amf.name(),
                        List.of(),
                        Cell.Behaviour.HONEST,
                        Integer.MAX_VALUE,
                        amf.topology().nea(),
                        amf.topology().nia(),
                        amf.topology().networkOf(amf.name())),
                List.copyOf(request.getTacsList()));
    }
}
