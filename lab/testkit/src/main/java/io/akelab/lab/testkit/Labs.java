package io.akelab.lab.testkit;

import io.akelab.lab.files.LabFile;
import io.akelab.lab.files.YamlValue;
import io.akelab.lab.local.LocalLab;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Topology;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/**
 * Starts labs that a test describes at run time. They are closed when the test ends, or when the class does if this was
 * a parameter of a {@code @BeforeAll} method.
 */
public final class Labs {
    private final Deque<TestLab> started = new ConcurrentLinkedDeque<>();

    Labs() {}

    /** Reads the text of a lab file. Blank text is the default lab. */
    public static LabSpec parse(String yaml) {
        return yaml.isBlank()
                ? LabSpec.getDefaultInstance()
                : LabFile.of(YamlValue.parse("lab.yaml", yaml)).spec();
    }

    /** Starts the lab that the text of a lab file describes, in this JVM. */
    public TestLab start(String yaml) {
        return start(parse(yaml));
    }

    /** Starts a lab in this JVM, on free ports and with a store that ends with it. */
    public TestLab start(LabSpec lab) {
        return start(lab, LocalLab.Settings.quick(lab, false));
    }

    /** Starts a lab on this machine, with a choice of JVMs, store and ports. */
    public TestLab start(LabSpec lab, LocalLab.Settings settings) {
        return keep(new LocalHost(LocalLab.start(lab, settings)));
    }

    /** Starts a lab in one container. The container chooses the nodes' addresses and the folder of credentials. */
    public TestLab startInContainer(LabSpec lab, String image) {
        // A wrong lab is reported at once, and not from a container's log.
        Topology.of(lab);
        try {
            Class.forName("org.testcontainers.containers.GenericContainer", false, Labs.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new ExtensionConfigurationException(
                    "a lab in a container needs org.testcontainers:testcontainers among the test's dependencies", e);
        }
        return keep(new ContainerHost(lab, image));
    }

    private TestLab keep(LabHost host) {
        TestLab lab = new TestLab(host);
        started.push(lab);
        return lab;
    }

    /** Closes the newest first, and all of them even if one fails. */
    void closeAll() {
        TestLab lab = started.poll();
        if (lab != null) {
            try {
                lab.close();
            } finally {
                closeAll();
            }
        }
    }
}
