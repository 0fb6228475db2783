package io.akelab.lab.deploy;

import com.google.gson.JsonObject;
import io.akelab.crypto.Plmn;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.internal.BackgroundLoad;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.Json;
import io.akelab.lab.internal.command.CommandOutput;
import io.akelab.lab.internal.command.RunningLabOption;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.GetTopologyRequest;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.TopologyView;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.Values;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code akelab traffic}: it takes ordinary steps, so a user's {@code load} or {@code bench} can run beside it. */
@Command(
        name = "traffic",
        description = {
            "Keeps a few UEs of its own moving in a running lab, so that the dashboards have something to show.",
            "With AKELAB_TRAFFIC=off it does nothing."
        })
public final class TrafficCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(TrafficCommand.class);
    private static final int UES = BackgroundLoad.UES.size();
    /** Keeps the SUPIs apart from the default subscribers' and a load's. */
    private static final String MSIN_PREFIX = "77";

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    @Option(names = "--rate", paramLabel = "N", description = "Steps a second, 1 to 1000. Default: ${DEFAULT-VALUE}.")
    int rate = 5;

    @Option(names = "--steps", paramLabel = "N", description = "Stops after this many. Default: never.")
    long steps = Long.MAX_VALUE;

    @Option(names = "--stay", description = "With AKELAB_TRAFFIC=off, waits to be stopped instead of ending.")
    boolean stay;

    @Mixin
    RunningLabOption lab = new RunningLabOption();

    @Mixin
    CommandOutput output = new CommandOutput();

    @Override
    public Integer call() throws InterruptedException {
        Values.inRange("--rate", rate, 1, 1000);
        if (steps < 1) {
            throw new InputException("--steps: expected at least 1");
        }
        if (System.getenv().getOrDefault("AKELAB_TRAFFIC", "").matches("(?i)off|0|false|no")) {
            output.err().println("AKELAB_TRAFFIC has turned the background load off.");
            if (stay) {
                Thread.currentThread().join();
            }
            return 0;
        }
        try (LabClient client = lab.connect()) {
            List<Tour> tours = tours(client);
            Queue<Tour> headStart = headStart(tours);
            long failed = 0;
            for (long step = 0; step < steps; step++) {
                Tour early = headStart.poll();
                boolean ok = take(early == null ? tours.get((int) (step % UES)) : early);
                failed += ok ? 0 : 1;
                Thread.sleep(!ok ? PATIENCE.toMillis() : early == null ? 1000L / rate : 0);
            }
            JsonObject json = new JsonObject();
            json.addProperty("steps", steps);
            json.addProperty("failed", failed);
            output.out().println(output.json() ? Json.indented(json) : steps + " steps, " + failed + " failed");
            return failed == 0 ? 0 : 1;
        }
    }

    /** Spreads the UEs evenly over their round. In step with each other, they would make every rate a burst. */
    private static Queue<Tour> headStart(List<Tour> tours) {
        Queue<Tour> turns = new ArrayDeque<>();
        for (int i = 0; i < UES; i++) {
            turns.addAll(Collections.nCopies(tours.get(i).length() * (UES - i) / UES, tours.get(i)));
        }
        return turns;
    }

    private static List<Tour> tours(LabClient client) throws InterruptedException {
        TopologyView topology = client.query().getTopology(GetTopologyRequest.getDefaultInstance());
        while (!topology.getReady()) {
            Thread.sleep(PATIENCE.toMillis());
            topology = client.query().getTopology(GetTopologyRequest.getDefaultInstance());
        }
        Plmn plmn = new Plmn(topology.getPlmn().getMcc(), topology.getPlmn().getMnc());
        List<Tour> tours = new ArrayList<>();
        for (int n = 1; n <= UES; n++) {
            String name = BackgroundLoad.UES.get(n - 1);
            subscribe(client, name, Subscriptions.numberedSupi(plmn, MSIN_PREFIX, n));
            tours.add(new Tour(client.control(), topology.getCellsList(), name, new SplittableRandom(n)));
        }
        return tours;
    }

    private static void subscribe(LabClient client, String name, String supi) {
        SubscriberSpec.Builder subscriber = SubscriberSpec.newBuilder()
                .setName(name)
                .setSupi(supi)
                .setK(newKey())
                .setOpc(newKey());
        try {
            client.query()
                    .addSubscribers(AddSubscribersRequest.newBuilder()
                            .addSubscribers(subscriber)
                            .build());
        } catch (StatusRuntimeException e) {
            // The store has kept it from an earlier run.
            if (e.getStatus().getCode() != Status.Code.ALREADY_EXISTS) {
                throw e;
            }
        }
    }

    private static String newKey() {
        byte[] key = new byte[16];
        new SecureRandom().nextBytes(key);
        return HexFormat.of().formatHex(key);
    }

    private static boolean take(Tour tour) {
        try {
            StepResult result = tour.step();
            if (!result.getOk()) {
                LOG.warn("{} of {} failed: {}", result.getStep(), result.getUe(), result.getReason());
            }
            return result.getOk();
        } catch (StatusRuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                LOG.warn("a step was refused: {}", e.getMessage());
            }
            return false;
        }
    }
}
