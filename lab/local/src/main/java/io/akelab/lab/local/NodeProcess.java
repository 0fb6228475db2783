package io.akelab.lab.local;

import com.google.protobuf.StringValue;
import io.akelab.lab.nodes.Nodes;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.host.NodeHost;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The main class of a node's own JVM. Its lab and its store come on standard input, where no other user can read them.
 * It ends when that pipe closes, which the system does even for a parent that is killed.
 */
public final class NodeProcess {
    /** Starts the line that says the node is listening. Any other line that starts {@link #FAILED} says why not. */
    static final String STARTED = "node started";

    static final String FAILED = "node failed: ";
    private static final Duration GRACE = Duration.ofSeconds(2);

    private NodeProcess() {}

    public static void main(String[] arguments) throws IOException {
        Logging.configure();
        LabSpec lab = LabSpec.parseDelimitedFrom(System.in);
        StringValue store = StringValue.parseDelimitedFrom(System.in);
        if (lab == null || store == null) {
            return;
        }
        // Ctrl-C reaches every process of the terminal at once, but the parent may still need its nodes to finish.
        CountDownLatch closed = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> await(closed)));
        int status = 0;
        try {
            NodeHost host = start(lab, arguments[0], store.getValue());
            System.out.println(STARTED);
            System.in.transferTo(OutputStream.nullOutputStream());
            host.close();
        } catch (RuntimeException e) {
            System.out.println(FAILED + e.getMessage());
            status = 1;
        }
        closed.countDown();
        System.exit(status);
    }

    /** Starts the one node of this JVM, as {@link Nodes#start} does. The control service can have it warmed up. */
    public static NodeHost start(LabSpec lab, String name, String store) {
        return Nodes.start(lab, name, store, new JvmWarmUp(lab, name::equals));
    }

    private static void await(CountDownLatch closed) {
        try {
            closed.await(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
