package io.akelab.lab.testkit;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.local.LocalLab;

/** A lab in the test's own JVM, or in child JVMs. */
record LocalHost(LocalLab lab) implements LabHost {
    @Override
    public Address address() {
        return lab.address();
    }

    @Override
    public LabClient connect() {
        return lab.connect();
    }

    @Override
    public String serveConsole(Address at) {
        return lab.serveConsole(at);
    }

    @Override
    public void warmUp() {
        lab.warmUp();
    }

    @Override
    public void stop() {
        lab.close();
    }
}
