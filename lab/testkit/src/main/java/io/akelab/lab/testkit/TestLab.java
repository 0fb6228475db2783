package io.akelab.lab.testkit;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.proto.control.ControlGrpc;
import org.jspecify.annotations.Nullable;

/** A lab that is ready, and a client of it. The extension closes it, but a test may do so sooner. */
public final class TestLab implements AutoCloseable {
    private final LabHost host;
    private @Nullable LabClient client;
    private boolean closed;

    TestLab(LabHost host) {
        this.host = host;
    }

    /** Where the control API listens. */
    public Address address() {
        return host.address();
    }

    /** The lab's one shared client, which is closed with it. */
    public synchronized LabClient client() {
        if (client == null) {
            client = connect();
        }
        return client;
    }

    /** A stub on the shared client. */
    public ControlGrpc.ControlBlockingStub control() {
        return client().control();
    }

    /** Opens a further client, which the caller closes. */
    public synchronized LabClient connect() {
        if (closed) {
            throw new IllegalStateException("the lab has been closed");
        }
        return host.connect();
    }

    /**
     * Serves the console until the lab is closed, and gives its URL.
     *
     * @throws UnsupportedOperationException if the lab is in a container
     */
    public String serveConsole(Address at) {
        return host.serveConsole(at);
    }

    /** Begins the warm-up of the nodes' JVMs, for a test that looks at times. A result's {@code warm} says whether it counts. */
    public void warmUp() {
        host.warmUp();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            if (client != null) {
                client.close();
                client = null;
            }
            host.stop();
        }
    }
}
