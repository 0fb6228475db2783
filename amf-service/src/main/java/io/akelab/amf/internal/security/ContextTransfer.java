package io.akelab.amf.internal.security;

import static java.util.Objects.requireNonNull;

import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.proto.Core;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.Suite;
import io.akelab.runtime.security.WireKeys;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A UE's context as one AMF, MME or SGSN hands it to another. */
public final class ContextTransfer {
    private ContextTransfer() {}

    /** Whether both nodes are AMFs. */
    public static boolean isN14(NodeContext node, String peer) {
        return node.role() == Role.AMF && node.topology().names(Role.AMF).contains(peer);
    }

    public static Core.UeContext.Builder write(UeContext ue) {
        ue.amf.nativeContexts.forget(ue);
        return write(ue.security())
                .setSupi(ue.supi)
                .setPlan(ue.plan)
                .setCapabilities(ue.capabilities)
                .addAllSessions(ue.sessions.list())
                .setSessionVersion(ue.sessions.version());
    }

    public static Core.UeContext.Builder write(NasSecurity security) {
        return withKey(Core.UeContext.newBuilder(), security.rat(), security.kAmf())
                .setNgksi(security.ngKsi())
                .setAlgorithms(security.suite().write())
                .setUplinkCount((int) security.nextReceived())
                .setDownlinkCount((int) security.nextSent());
    }

    public static Core.UeContext.Builder withKey(Core.UeContext.Builder context, Rat rat, Key key) {
        return WireKeys.write(rat, key, context::setKAmf, context::setKAsme, context::setCkIk);
    }

    /** The system of its key. */
    public static Rat ratOf(Core.UeContext context) {
        return context.hasKAsme() ? Rat.LTE : context.hasCkIk() ? Rat.UMTS : Rat.NR;
    }

    /** Fills a new context in, but for its security, and gives the key; null, with nothing changed, if it is malformed. */
    public static @Nullable Key read(Core.UeContext context, UeContext ue, String from) {
        Key key = key(context);
        List<String> upfs = ue.node.topology().names(Role.UPF);
        if (key == null
                || !Aliases.isSupi(context.getSupi())
                || !context.getSessionsList().stream().allMatch(session -> upfs.contains(session.getUpf()))) {
            return null;
        }
        ue.supi = context.getSupi();
        ue.plan = context.getPlan();
        ue.capabilities = context.getCapabilities();
        ue.claim(Claim.CLAIM_RECEIVED, ratOf(context).anchorName(), key, from);
        ue.sessions.takeOver(context.getSessionsList(), context.getSessionVersion());
        return key;
    }

    /** Null unless the key and all else that NAS security needs are well formed. */
    public static @Nullable Key key(Core.UeContext context) {
        boolean usable = Suite.read(context.getAlgorithms()) != null
                && NasSecurity.isKsi(context.getNgksi())
                && Integer.toUnsignedLong(context.getUplinkCount() | context.getDownlinkCount()) <= NasPdu.MAX_COUNT;
        return usable ? WireKeys.read(ratOf(context), context.getKAmf(), context.getKAsme(), context.getCkIk()) : null;
    }

    /** The NAS security of a context that {@link #read} has passed. A mapped key has COUNTs, but is yet to be agreed. */
    public static NasSecurity security(Core.UeContext context, UeContext ue, Key key, boolean mapped) {
        Suite suite = requireNonNull(Suite.read(context.getAlgorithms()));
        NasSecurity security = new NasSecurity(ue, ratOf(context), key, context.getNgksi(), suite, Direction.DOWNLINK);
        if (mapped) {
            security.resume(context.getDownlinkCount(), context.getUplinkCount());
        } else {
            security.adopt(context.getDownlinkCount(), context.getUplinkCount());
        }
        return security;
    }
}
