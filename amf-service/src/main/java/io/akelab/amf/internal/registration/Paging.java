package io.akelab.amf.internal.registration;

import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.OutsideGnb;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Subject;
import java.util.List;

/** Pages an idle UE in its tracking area (TS 24.501 5.6.2), until it connects. */
public final class Paging extends AmfProcedure {
    public Paging(UeContext ue) {
        super(ue, "paging", Stage.CORE_PAGING);
    }

    public void start() {
        take();
        repeat(
                "ServiceRequest",
                TimerId.T3513,
                this::page,
                () -> fail(Ies.Cause.CAUSE_NO_ANSWER, "the UE did not answer its paging, which was sent five times"));
    }

    private void page() {
        for (Ies.Guti guti : ue.gutis.all()) {
            Subject about = Subject.of(node, () -> List.of(ue.supi, Aliases.guti(guti)));
            for (String cell : cells()) {
                Link link = node.link(cell);
                if (link != null) {
                    N2.Pdu.Builder paging =
                            N2.Pdu.newBuilder().setPaging(N2.Paging.newBuilder().setGuti(guti));
                    link.send((link.isStandard() ? paging.setTac(ue.tac) : paging).build(), about);
                }
            }
        }
    }

    /** The lab's own UEs hear only its own cells, and an outside UE only outside ones. */
    private List<String> cells() {
        return (ue.outsideGnb.isEmpty()
                        ? node.topology().cells().values().stream().filter(cell -> cell.tac() == ue.tac)
                        : ue.amf.outsideGnbs.values().stream()
                                .filter(gnb -> gnb.tacs().contains(ue.tac))
                                .map(OutsideGnb::cell))
                .map(Cell::name)
                .toList();
    }

    /** The UE's own procedure takes over once it has connected. */
    @Override
    public void giveWayTo(Newcomer newcomer) {
        succeed();
    }
}
