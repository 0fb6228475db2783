package io.akelab.lab.testkit;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;

/** Where a test's lab runs: on this machine, or in a container. */
interface LabHost {
    Address address();

    LabClient connect();

    String serveConsole(Address at);

    void warmUp();

    void stop();
}
