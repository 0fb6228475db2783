package io.akelab.lab.experiment;

import io.akelab.lab.text.StepText;
import io.akelab.proto.control.DataResult;
import io.akelab.proto.control.StepResult;
import io.akelab.proto.control.UeState;
import io.akelab.proto.control.Usage;
import io.akelab.runtime.config.Names;
import java.util.StringJoiner;

/** What came of a step, without the times and sizes that differ from run to run. */
final class StepSummary {
    private StepSummary() {}

    static String of(StepResult result) {
        StringJoiner parts = new StringJoiner("; ").setEmptyValue("done");
        if (!result.getOk()) {
            parts.add("fails: " + StepText.reason(result));
        } else if (result.hasAudit()) {
            parts.add(String.join(", ", result.getVerdictsList()).replace("exposed", "EXPOSED"));
        } else if (result.hasData()) {
            DataResult data = result.getData();
            parts.add(data.getSent() + " packets sent"
                    + (data.getReceived() + data.getLost() == 0 ? "" : ", " + data.getReceived() + " received"));
        } else if (!result.getKind().isEmpty()) {
            parts.add(result.getKind() + (result.hasNcc() ? ", NCC " + result.getNcc() : "") + ", "
                    + result.getMessages() + " messages");
        } else if (result.getStep().equals("settle") && result.getSessions().getUpfCount() > 0) {
            parts.add(usage(result.getUe(), result.getSessions().getUpf(0).getUsage()));
        } else if (result.hasSession()) {
            parts.add("session " + result.getSession());
        } else if (result.getState() != UeState.UE_STATE_UNSPECIFIED) {
            parts.add(Names.of(result.getState()) + (result.getCell().isEmpty() ? "" : " in " + result.getCell()));
        }
        if (result.getOk()) {
            // The last note says how things ended; the others are about the way there.
            result.getNotesList().stream().reduce((earlier, later) -> later).ifPresent(parts::add);
        }
        return parts.toString();
    }

    private static String usage(String ue, Usage usage) {
        return ue + " is billed for " + usage.getUplinkPackets() + " packets"
                + (usage.getRefusedPackets() == 0 ? "" : ", and the UPF refused " + usage.getRefusedPackets());
    }
}
