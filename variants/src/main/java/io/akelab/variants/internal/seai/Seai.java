package io.akelab.variants.internal.seai;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.spi.About;
import io.akelab.spi.AuditView;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.CoreHooks;
import io.akelab.spi.CoreNode;
import io.akelab.spi.CoreUe;
import io.akelab.spi.Declaration;
import io.akelab.spi.Handset;
import io.akelab.spi.UeHooks;
import io.akelab.spi.Variant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SEAI handover, with the repairs that docs/variants.md lists: a UE takes a ticket to the target by itself. */
public final class Seai implements Variant {
    @Override
    public About about() {
        return About.of(SPI_VERSION, "seai", "Cells issue tickets, with which a UE turns to a target by itself.")
                .with(
                        SeaiProtocol.ROUTE,
                        SeaiProtocol.HANDOVER_KEY,
                        SeaiProtocol.SEAL_KEY,
                        SeaiProtocol.CELL_KEY,
                        new Declaration.Topic("stale_ticket"));
    }

    @Override
    public CellHooks cell(CellNode cell) {
        return new SeaiCell(cell);
    }

    /** The AMF gives its cells the key that seals tickets, and releases the source, with which the target never speaks. */
    @Override
    public CoreHooks core(CoreNode core) {
        ByteString kTicket = core.draw(SeaiProtocol.OCTETS).octets();
        return new CoreHooks() {
            @Override
            public void onSend(@Nullable CoreUe ue, Message.Builder message) {
                if (message instanceof N2.Pdu.Builder pdu && pdu.hasSetupResponse()) {
                    pdu.getSetupResponseBuilder().setKTicket(kTicket);
                }
            }

            @Override
            public void onPathSwitch(PathSwitch pathSwitch) {
                if (!pathSwitch.request().hasTicketIssuer()) {
                    return;
                }
                if (pathSwitch.request().getTicketIssuer()
                        == pathSwitch.source().id()) {
                    pathSwitch.withoutXn();
                } else {
                    pathSwitch
                            .ue()
                            .note(
                                    "stale_ticket",
                                    "refused a path switch whose ticket is from a cell that the UE has left");
                    pathSwitch.refuse(Ies.Cause.CAUSE_SECURITY_FAILURE);
                }
            }
        };
    }

    @Override
    public UeHooks ue(Handset ue) {
        return new SeaiUe(ue);
    }

    @Override
    public List<String> auditNotes(AuditView audit) {
        return new TicketExposure(audit).note().stream().toList();
    }
}
