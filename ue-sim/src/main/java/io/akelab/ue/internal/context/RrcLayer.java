package io.akelab.ue.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Srb;
import io.akelab.runtime.security.Suite;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A UE's RRC connection: takes its frames, and notices its end. */
public final class RrcLayer {
    private final Ue ue;

    public @Nullable Connection connection;

    /** While one runs, the connection is suspended. */
    public @Nullable RrcProcedure procedure;

    /** A connection that a cell has granted in place of a re-establishment, and on which nothing has been sent. */
    public boolean unused;

    RrcLayer(Ue ue) {
        this.ue = ue;
    }

    /** The connection, if messages can be sent on it now. */
    @Nullable
    Connection active() {
        return procedure == null ? connection : null;
    }

    /** Sends a NAS procedure's first message on a new connection. It is protected only once it can go. */
    public void connect(HeardCell radio, Supplier<CarriedNas> first) {
        if (unused && connection != null && connection.radio.equals(radio)) {
            unused = false;
            connection.completeSetup(first.get());
        } else {
            disconnect();
            ue.simulator.procedures.setConnectionUp(ue, radio, first);
        }
    }

    public void moveTo(Connection next) {
        if (connection != null) {
            connection.forget();
        }
        connection = next;
        ue.mobility.camp(next.radio);
    }

    void sendNas(CarriedNas nas) {
        Connection current = active();
        if (current != null) {
            current.send(
                    Rrc.Message.newBuilder()
                            .setUplinkTransfer(
                                    Rrc.ULInformationTransfer.newBuilder().setNas(nas.pdu())),
                    nas);
        }
    }

    public void onFrame(Connection on, Rrc.Frame frame) {
        if (procedure != null) {
            return;
        }
        switch (frame.getContentCase()) {
            case SRB1 -> onSignalling(on, frame.getSrb1().toByteArray());
            case DATA -> ue.userPlane.onData(on, frame.getData());
            case OUT_OF_SYNC ->
                onRadioFailure(
                        Ies.Cause.CAUSE_RADIO_CONNECTION_LOST,
                        on.radio.cell + " has stopped serving the UE, so its radio link has failed");
            default -> {}
        }
    }

    public void onCellLost(HeardCell radio) {
        String reason = "the radio link to " + radio.cell + " went down";
        if (procedure != null && procedure.radio.equals(radio)) {
            drop(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, reason);
        } else if (procedure == null && connection != null && connection.radio.equals(radio)) {
            onRadioFailure(Ies.Cause.CAUSE_RADIO_CONNECTION_LOST, reason);
        }
    }

    /** A UE with AS security tries to re-establish, except in UMTS; any other goes idle (TS 38.331 5.3.7.2). */
    public void onRadioFailure(Ies.Cause cause, String reason) {
        HeardCell radio = connection == null || connection.chain == null || !connection.radio.rat.chainsKeys()
                ? null
                : ue.simulator.select(connection.radio);
        if (radio == null) {
            drop(cause, reason);
        } else {
            ue.note("radio_failure", reason);
            ue.simulator.procedures.reestablish(requireNonNull(connection), radio);
        }
    }

    /** Goes idle, and tells NAS why. */
    public void drop(Ies.Cause cause, String reason) {
        if (procedure != null) {
            procedure.fail(cause, reason);
        }
        disconnect();
        ue.mobility.onIdle(cause, reason);
    }

    /** Goes idle. */
    public void disconnect() {
        if (procedure != null) {
            procedure.fail(Ies.Cause.CAUSE_OTHER_PROCEDURE, "the UE dropped its connection");
        }
        if (connection != null) {
            connection.radio.disown(connection.rnti, ue);
        }
        end();
    }

    private void end() {
        if (connection != null) {
            if (ue.standard != null) {
                ue.standard.onReleased();
            }
            connection.forget();
        }
        connection = null;
        unused = false;
        forgetConnection();
    }

    /** What the upper layers hold for one connection. */
    public void forgetConnection() {
        ue.nas.onConnectionEnd();
        ue.userPlane.setBearers(List.of());
        ue.mobility.served = false;
    }

    private void onSignalling(Connection on, byte[] pdu) {
        if (on.srb.discardsAsReplay(ue, pdu)) {
            return;
        }
        Rrc.Message unverified = on.chain == null ? Srb.peek(pdu) : null;
        if (unverified != null && unverified.hasSecurityModeCommand()) {
            onSecurityModeCommand(on, unverified.getSecurityModeCommand(), pdu);
            return;
        }
        Rrc.Message message = on.srb.open(ue, pdu);
        if (message == null) {
            onRadioFailure(
                    Ies.Cause.CAUSE_SECURITY_FAILURE,
                    "a message from " + on.radio.cell
                            + " failed its integrity check, so it was altered or the cell has another key");
        } else if (on.chain != null && ue.variantTakes(message)) {
            return;
        } else if (message.hasDownlinkTransfer()) {
            ue.nas.onPdu(message.getDownlinkTransfer().getNas().toByteArray());
        } else if (message.hasRelease()) {
            Ies.Cause cause = message.getRelease().getCause();
            boolean wasServed = ue.mobility.served;
            end();
            ue.mobility.onReleased(cause, wasServed);
        } else if (message.hasReconfiguration() && on.chain != null) {
            onReconfiguration(on, message.getReconfiguration());
        }
    }

    private void onSecurityModeCommand(Connection on, Rrc.SecurityModeCommand command, byte[] pdu) {
        Suite suite = Suite.read(command.getAlgorithms());
        NhChain chain = suite == null || !ue.accepts(suite, on.radio) ? null : ue.nas.freshKGnb();
        AsKeys keys = chain == null
                ? null
                : new AsKeys(ue, chain.rat(), chain.nh(), 0, requireNonNull(suite), command.getFresh());
        boolean bidDown =
                on.radio.rat == Rat.UMTS && !command.getReplayedCapabilities().equals(ue.subscription.capabilities());
        if (keys == null || bidDown || !on.srb.verifies(keys, pdu)) {
            ue.note(
                    "integrity_failure",
                    "refused an AS Security Mode Command that did not verify, so it was altered or the cell has another key");
            on.send(Rrc.Message.newBuilder().setSecurityModeFailure(Rrc.SecurityModeFailure.getDefaultInstance()));
            return;
        }
        on.secure(new CellKeys(keys, requireNonNull(chain)));
        on.srb.open(ue, pdu);
        on.send(Rrc.Message.newBuilder().setSecurityModeComplete(Rrc.SecurityModeComplete.getDefaultInstance()));
        on.srb.cipher(true, true);
        ue.nas.secured = true;
    }

    private void onReconfiguration(Connection on, Rrc.RRCReconfiguration reconfiguration) {
        if (reconfiguration.hasSync()) {
            ue.simulator.procedures.handOver(on, reconfiguration);
            return;
        }
        ue.userPlane.setBearers(reconfiguration.getDrbsList());
        on.send(Rrc.Message.newBuilder()
                .setReconfigurationComplete(Rrc.RRCReconfigurationComplete.getDefaultInstance()));
        if (!reconfiguration.getNas().isEmpty()) {
            ue.nas.onPdu(reconfiguration.getNas().toByteArray());
        }
    }
}
