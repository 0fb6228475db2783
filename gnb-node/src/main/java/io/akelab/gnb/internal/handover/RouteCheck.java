package io.akelab.gnb.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.gnb.internal.context.CellState;
import io.akelab.gnb.internal.context.RadioConnection;
import io.akelab.gnb.internal.context.UeContext;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.internal.variant.UeServices;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.Causes;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.Procedure;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.WireKeys;
import io.akelab.spi.Declaration;
import io.akelab.spi.RouteAccess;
import io.akelab.spi.Ue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The target's check of a UE that turns to it by a variant's route. It makes no context for one that fails. */
public final class RouteCheck extends Procedure implements RouteAccess.Check {
    private final Access access;
    private final CellState gnb;
    private final String route;
    private final UeServices stranger;
    private @Nullable RouteTarget admitted;

    private RouteCheck(Access access, Declaration.Route route) {
        super(access.subject, route.check());
        this.access = access;
        this.route = route.name();
        gnb = access.gnb;
        stranger = new UeServices(access.subject);
    }

    /** Shows the variants a first message that is none of the standard's. */
    public static void offer(CellState gnb, Link link, long contentionId, Rrc.Message message) {
        Access access = new Access(gnb, link, contentionId, message);
        gnb.variants.hooks.each(access.subject, access::endCheck, hooks -> {
            if (access.check == null) {
                hooks.onAccess(access);
            }
        });
        access.endCheck("the variant's onAccess hook has neither refused nor answered the UE");
    }

    @Override
    public Ue ue() {
        return stranger;
    }

    @Override
    public void refuse(String cause, String reason) {
        reject(Ies.Cause.CAUSE_SECURITY_FAILURE, new Declaration.Topic(cause).name(), reason);
    }

    @Override
    public boolean hasRoomFor(Ies.Capabilities capabilities) {
        Ies.Cause refusal =
                gnb.suiteFor(capabilities) == null ? Ies.Cause.CAUSE_ALGORITHMS_NOT_SUPPORTED : gnb.refusal();
        if (refusal != null) {
            reject(refusal, Names.of(refusal), gnb.cell.name() + " refused the UE: " + Causes.words(refusal));
        }
        return refusal == null;
    }

    @Override
    public RouteAccess.Admitted admit(int amfUeId, Ies.Capabilities capabilities, Key key, int ncc) {
        if (ended() || !NhChain.isNcc(ncc) || WireKeys.read(WireKeys.write(key)) == null || !hasRoomFor(capabilities)) {
            throw new IllegalStateException(
                    "a UE is admitted once, with a key of 32 octets and an NCC of 0 to 7, where hasRoomFor holds");
        }
        succeed();
        UeContext ue = new UeContext(gnb);
        ue.moveTo(RadioConnection.accessed(ue, access.link, access.contentionId));
        ue.bindAmfUeId(amfUeId, 0);
        ue.capabilities = capabilities;
        admitted = new RouteTarget(ue, route, gnb.keys(ue, key, ncc, requireNonNull(gnb.suiteFor(capabilities))));
        return admitted;
    }

    private void reject(Ies.Cause told, String cause, String reason) {
        if (!ended()) {
            fail(cause, reason);
            access.link.send(
                    Rrc.Frame.newBuilder()
                            .setContentionId(access.contentionId)
                            .setSrb0(Rrc.Message.newBuilder()
                                    .setReject(Rrc.RRCReject.newBuilder().setCause(told)))
                            .build(),
                    access.subject);
        }
    }

    @Override
    protected void onEnd(boolean success) {}

    private static final class Access implements RouteAccess {
        private final CellState gnb;
        private final Link link;
        private final long contentionId;
        private final Rrc.Message request;
        private final Subject subject;
        private @Nullable RouteCheck check;

        Access(CellState gnb, Link link, long contentionId, Rrc.Message request) {
            this.gnb = gnb;
            this.link = link;
            this.contentionId = contentionId;
            this.request = request;
            subject = Subject.of(gnb.node, () -> List.of(Aliases.access(contentionId)));
        }

        @Override
        public Rrc.Message request() {
            return request;
        }

        @Override
        public Check begin(Declaration.Route route) {
            if (check == null) {
                check = new RouteCheck(this, route);
            }
            return check;
        }

        /** Leaves nothing open behind a variant that has stopped half-way. */
        void endCheck(String reason) {
            if (check != null) {
                check.reject(Ies.Cause.CAUSE_VARIANT_FAILURE, Names.of(Ies.Cause.CAUSE_VARIANT_FAILURE), reason);
                if (check.admitted != null && !check.admitted.answered()) {
                    check.admitted.ue.release(Ies.Cause.CAUSE_VARIANT_FAILURE, reason);
                }
            }
        }
    }
}
