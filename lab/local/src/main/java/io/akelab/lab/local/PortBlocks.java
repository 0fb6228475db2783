package io.akelab.lab.local;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabException;
import io.akelab.proto.control.AddressSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Topology;
import java.io.IOException;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Finds free ports for nodes. A node takes a block of five: four to listen on, and one that this class holds for as
 * long as the lab lives. Only one process can hold it, so labs that start together never pick the same block, and none
 * takes the block of a node that is restarting.
 */
public final class PortBlocks implements AutoCloseable {
    private static final int SIZE = Port.values().length + 1;
    /** From the default addresses up to where systems begin to hand out ports for outgoing connections. */
    private static final int FIRST = 7710;

    private static final int BLOCKS = (32_768 - FIRST) / SIZE;

    private final List<ServerSocket> held = new ArrayList<>();
    private int next;

    /** With {@code usual} the search starts at the default addresses, which a lab then keeps from run to run */
    public PortBlocks(boolean usual) {
        next = usual ? 0 : ThreadLocalRandom.current().nextInt(BLOCKS / 10, BLOCKS);
    }

    /** The lab with a free block for each node whose port it leaves open. */
    public LabSpec assign(LabSpec lab) {
        Map<String, AddressSpec> addresses = new LinkedHashMap<>();
        lab.getAddressesList().forEach(address -> addresses.put(address.getNode(), address));
        LabSpec.Builder placed = lab.toBuilder().clearAddresses();
        for (String node : Topology.of(lab).nodes().keySet()) {
            AddressSpec address = addresses.getOrDefault(
                    node, AddressSpec.newBuilder().setNode(node).build());
            placed.addAddresses(
                    address.hasPort()
                            ? address
                            : address.toBuilder().setPort(take()).build());
        }
        return placed.build();
    }

    private int take() {
        for (int tried = 0; tried < BLOCKS; tried++) {
            int first = FIRST + SIZE * (next++ % BLOCKS);
            try {
                held.add(listen(first + SIZE - 1));
                for (Port port : Port.values()) {
                    listen(first + port.ordinal()).close();
                }
                return first;
            } catch (IOException taken) {
                // Something else is there; the next block may be free.
            }
        }
        throw new LabException("found no free ports on " + Address.LOOPBACK);
    }

    private static ServerSocket listen(int port) throws IOException {
        return new ServerSocket(
                port, 1, new Address(Address.LOOPBACK, port).resolve().getAddress());
    }

    @Override
    public void close() throws IOException {
        for (ServerSocket socket : held) {
            socket.close();
        }
    }
}
