package io.akelab.lab.sim;

import io.akelab.audit.agreement.AgreementChecker;
import io.akelab.audit.agreement.Violation;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.Frame;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.Note;
import io.akelab.runtime.node.Procedure;
import java.time.Duration;
import java.util.function.Consumer;

/** What every event of a virtual lab is held against: the agreement checker, the oracle and, until a fault, liveness. */
final class EventChecks implements Consumer<Event> {
    final AgreementChecker checker;

    private final VirtualLab lab;
    private final KeyOracle oracle;
    private boolean faultless = true;
    private boolean backhaulIntact = true;

    /** A UE that a full cell or a congested core has turned away cannot answer its paging, or is not where it is paged. */
    private boolean turnedAway;

    /** The lab must not have started, and must give it events with keys. */
    EventChecks(VirtualLab lab) {
        this.lab = lab;
        checker = new AgreementChecker(lab.roles(), true, Duration.ZERO);
        oracle = new KeyOracle(lab);
    }

    /** A fault has been armed or an outage begun, so from now on a timer may have to end a procedure. */
    void onFault() {
        faultless = false;
    }

    /** False if a fault has altered a message on a link with no integrity. */
    boolean backhaulIntact() {
        return backhaulIntact;
    }

    @Override
    public void accept(Event event) {
        Frame frame = event.getFrame();
        backhaulIntact &=
                frame.getLink() == LinkKind.LINK_KIND_RADIO || !frame.getFate().equals("corrupted");
        checker.accept(event);
        if (!checker.violations().isEmpty()) {
            Violation first = checker.violations().get(0);
            lab.fail(first.rule().label(), first.event().getNode() + " " + first.text());
        }
        oracle.accept(event);
        if (event.getNote().getTopic().equals("variant_failure")) {
            lab.fail("variant", event.getNote().getText());
        }
        Note note = event.getNote();
        turnedAway |=
                note.getTopic().equals("access_refused") || note.getTopic().equals("congestion");
        if (faultless
                && note.getTopic().equals(Procedure.TIMER_EXPIRED)
                && !(turnedAway && note.getText().startsWith("paging "))) {
            lab.fail(
                    "liveness",
                    "with no fault, at " + event.getNode() + " "
                            + event.getNote().getText());
        }
    }
}
