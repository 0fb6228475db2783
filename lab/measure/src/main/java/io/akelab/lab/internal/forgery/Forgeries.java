package io.akelab.lab.internal.forgery;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import io.akelab.audit.exposure.Audit;
import io.akelab.audit.exposure.Payloads;
import io.akelab.lab.audit.LiveCheck;
import io.akelab.lab.audit.Recordings;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.client.LabException;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.proto.Xn;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.FaultAction;
import io.akelab.proto.control.InjectFaultRequest;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Topology;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Puts forged frames on a lab's own links, and reads from its events what became of each. */
public final class Forgeries implements AutoCloseable {
    private static final long LONGEST_WAIT_SECONDS = 30;
    /** It changes nothing if it is believed. */
    private static final Nas.Message HARMLESS = Nas.Message.newBuilder()
            .setConfigurationUpdateComplete(Nas.ConfigurationUpdateComplete.getDefaultInstance())
            .build();

    /** Who took an imitation of the UE for the UE. */
    public record Believed(boolean byCell, boolean byCore) {}

    private final LabClient client;
    private final Topology topology;
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final LiveCheck watch;

    public Forgeries(LabClient client, Topology topology) {
        this.client = client;
        this.topology = topology;
        watch = LiveCheck.start(client, events::add);
    }

    /** Sends the cell a NAS message in the UE's name, under whatever keys the compromises have given away. */
    public Believed imitateUe(AuditRequest compromised, String cellName) {
        Cell cell = topology.cell(cellName);
        forge(
                Topology.UE,
                cellName,
                new Audit(Recordings.fetch(client, compromised.getUe())).imitateUe(compromised, HARMLESS));
        boolean byCell = verifies(cellName);
        // An SGSN checks nothing itself.
        return new Believed(byCell, byCell && (!cell.rat().chainsKeys() || verifies(cell.amf())));
    }

    /** Whether the core prepares a handover that the UE's cell never asked for. The ids are read if the link shows them. */
    public boolean obeysHandoverRequired(String ue, String source, String target, boolean readable) {
        String core = topology.cell(source).amf();
        N2.Pdu.Builder pdu = N2.Pdu.newBuilder().setRanUeId(0).setAmfUeId(0);
        for (Event event : readable ? Recordings.fetch(client, ue).events() : List.<Event>of()) {
            if (event.getNode().equals(source) && Payloads.of(event.getFrame()) instanceof N2.Pdu seen) {
                pdu.setRanUeId(seen.getRanUeId()).setAmfUeId(seen.getAmfUeId());
            }
        }
        forge(
                source,
                core,
                pdu.setHandoverRequired(N2.HandoverRequired.newBuilder()
                                .setTargetCellId(topology.cell(target).id()))
                        .build());
        return answers(core, Set.of("HandoverRequest", "ForwardRelocationRequest"));
    }

    /** Whether the target makes room for a UE under a key of the forger's choosing. */
    public boolean obeysHandoverRequest(String source, String target) {
        Xn.HandoverRequest.Builder request = Xn.HandoverRequest.newBuilder()
                .setAmfId(topology.amfId(topology.cell(source).amf()))
                .setKey(ByteString.copyFrom(new byte[32]))
                .setCapabilities(Ies.Capabilities.newBuilder().setNea(0b1111).setNia(0b1111));
        forge(source, target, Xn.Pdu.newBuilder().setHandoverRequest(request).build());
        return answers(target, Set.of("HandoverRequestAcknowledge"));
    }

    @Override
    public void close() {
        watch.close();
    }

    /** Leaves only the events that follow the forgery. */
    private void forge(String from, String to, MessageLite frame) {
        client.query()
                .injectFault(InjectFaultRequest.newBuilder()
                        .setAction(FaultAction.FAULT_ACTION_FORGE)
                        .setFrom(from)
                        .setTo(to)
                        .setFrame(HexFormat.of().formatHex(frame.toByteArray()))
                        .build());
        await(event -> event.getNote().getTopic().equals("forged"));
    }

    private boolean verifies(String node) {
        return await(event -> event.getNode().equals(node)
                        && (event.getProtection().getAccepted()
                                || event.getNote().getTopic().equals("integrity_failure")))
                .hasProtection();
    }

    /** Over TLS the forged bytes are no record, so the receiver closes the link. */
    private boolean answers(String node, Set<String> obedient) {
        Event reaction = await(event -> event.getNode().equals(node)
                && (event.hasFrame() || event.getNote().getTopic().equals("link_down")));
        return obedient.contains(reaction.getFrame().getMessage());
    }

    private Event await(Predicate<Event> wanted) {
        try {
            while (true) {
                Event event = events.poll(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
                if (event == null) {
                    throw new LabException(
                            "the lab did not react to a forged frame within " + LONGEST_WAIT_SECONDS + " s");
                }
                if (wanted.test(event)) {
                    return event;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
