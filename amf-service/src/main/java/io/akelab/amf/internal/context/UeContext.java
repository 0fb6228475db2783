package io.akelab.amf.internal.context;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.node.Platform;
import io.akelab.runtime.node.Subject;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an AMF holds for one registration of a UE. */
public final class UeContext extends Subject implements Arbiter.Context {
    private static final String KIND = "amf-ue";

    public final AmfState amf;
    public final Gutis gutis = new Gutis(this);
    public final Sessions sessions = new Sessions(this);
    public final Arbiter arbiter = new Arbiter(this);
    public final UplinkNas uplink = new UplinkNas(this);
    public final long createdUnixNanos;

    /** Empty until the UE has proved it. */
    public String supi = "";

    public String plan = "";

    /** The name of the network whose GUTI began this registration; empty if none did. */
    public String networkOfGuti = "";

    public Ies.Capabilities capabilities = Ies.Capabilities.getDefaultInstance();
    public int tac;

    /** The SUCI under which it is being authenticated. */
    public Ies.@Nullable Suci suci;

    public @Nullable NasSecurity security;

    /** The latest NH, while the UE has AS security. */
    public @Nullable NhChain chain;

    /** NH values that preparations have used and the UE has not been seen to reach. */
    public int skippedNh;

    public boolean rekeyNext;

    public @Nullable UeAssociation ran;

    public @Nullable AmfProcedure procedure;

    /** The path switches whose answer waits for the UPFs. */
    public int pathSwitches;

    /** The uplink COUNT of a Security Mode Complete whose K_gNB no cell has been sent, or -1. */
    public long freshKGnbCount = -1;

    /** What the UE is being paged for. Unlike a request of the UE's, it outlives any connection. */
    public @Nullable Runnable afterPaging;

    /** Null unless the UE speaks NAS-5GS. */
    public @Nullable StandardNas standard;

    /** The outside gNB that the UE is, or last was, behind. Empty for a UE of the lab's own. */
    public String outsideGnb = "";

    private final long serial;
    private Platform.@Nullable Timer unreachable;
    private @Nullable UeView view;
    private boolean removed;

    public UeContext(AmfState amf) {
        super(amf.node);
        this.amf = amf;
        serial = node.serial();
        createdUnixNanos = node.unixNanos();
        standard = node.topology().n2().cellsAreStandard() ? new StandardNas(this) : null;
        amf.contexts++;
        node.events().context(this, KIND, serial, false);
    }

    public UeView view() {
        if (view == null) {
            view = new UeView(this);
        }
        return view;
    }

    @Override
    public @Nullable NasCodec nasCodec() {
        return standard == null ? null : amf.nasCodec;
    }

    public NasSecurity security() {
        return requireNonNull(security);
    }

    /** Whether it is an unauthenticated emergency session, which goes by its IMEI. */
    public boolean emergency() {
        return Aliases.isImei(supi);
    }

    boolean removed() {
        return removed;
    }

    /** The algorithms for NAS; null if the UE supports none of the core's. */
    public @Nullable Suite nasSuite() {
        return Suite.choose(node.topology().algorithms(), capabilities);
    }

    public void takeIntoUse(NasSecurity next) {
        if (security != null && !security.equals(next)) {
            uplink.onReplaced(security);
        }
        security = next;
    }

    public UeAssociation ran() {
        return requireNonNull(ran);
    }

    /** Makes this the UE's connection, and returns the one that it replaces, which the caller must release. */
    public @Nullable UeAssociation attach(UeAssociation next) {
        UeAssociation previous = ran;
        if (previous != null) {
            previous.ue = null;
        }
        ran = next;
        next.ue = this;
        outsideGnb = next.link.isOutside() ? next.link.peer() : "";
        if (next.link.isStandard() != (standard != null)) {
            standard = standard == null ? new StandardNas(this) : null;
        }
        stopWatchingReach();
        return previous;
    }

    public CarriedNas protect(Nas.Message.Builder message) {
        if (standard != null) {
            standard.complete(message);
        }
        amf.variants.onSend(this, message);
        return security == null
                ? NasSecurity.plain(this, amf.rat, message.build())
                : security.protect(this, NasPdu.INTEGRITY_CIPHERED, message.build());
    }

    public void sendNas(Nas.Message.Builder message) {
        ran().sendNas(protect(message));
    }

    /** Derives a K_gNB, and starts the NH chain from it. */
    public Key newKGnb(long uplinkCount) {
        Key kGnb = amf.rat.initialCellKey(this, security().kAmf(), uplinkCount);
        restartChain(kGnb);
        return kGnb;
    }

    /** The initial key of a context that NAS uses and the AS does not yet. It is given once, so only one cell sees it. */
    public @Nullable Key takeFreshKGnb() {
        long count = freshKGnbCount;
        freshKGnbCount = -1;
        return count < 0 ? null : amf.rat.initialCellKey(this, security().kAmf(), count);
    }

    /** NH1 only seeds the chain, so the first NH that a gNB gets has NCC 2 (TS 33.501 6.9.2.1.1). */
    public void restartChain(Key kGnb) {
        chain = new NhChain(amf.rat, security().kAmf(), kGnb, 0).next(this);
        skippedNh = 0;
    }

    public NhChain advanceNh() {
        chain = requireNonNull(chain).next(this);
        return chain;
    }

    /** One of its associations has ended. */
    public void onLost(UeAssociation lost, Ies.Cause cause, String reason) {
        boolean serving = lost.equals(ran);
        arbiter.atOnce(() -> {
            if (serving) {
                ran = null;
                chain = null;
                freshKGnbCount = -1;
                sessions.connecting = false;
                uplink.onConnectionEnd();
            }
            if (procedure != null) {
                procedure.onLost(lost, cause, reason);
            }
            if (serving && !removed) {
                // The UE repeats its own requests on its next connection. Orders are decided afresh.
                arbiter.refuse(newcomer -> newcomer != Newcomer.ORDER, cause, reason);
                goIdle();
            }
        });
    }

    private void goIdle() {
        if (!gutis.any()) {
            // It could never be found again.
            remove(
                    Ies.Cause.CAUSE_NORMAL_RELEASE,
                    "the UE's connection ended before its registration had given it a GUTI");
            return;
        }
        sessions.publish(() -> {});
        unreachable = node.schedule(2 * node.nanos(TimerId.T3512), () -> {
            note(
                    "implicit_deregistration",
                    "the UE has missed its periodic registration for two periods of t3512, so the core deregisters it");
            remove(
                    Ies.Cause.CAUSE_DEREGISTERED,
                    "deregistered the UE implicitly, since it stayed silent for two periods of t3512");
        });
    }

    @Override
    public @Nullable Stage stage() {
        return procedure != null ? procedure.stage : pathSwitches > 0 ? Stage.CORE_SWITCHING_PATH : null;
    }

    @Override
    public void standAside() {
        requireNonNull(procedure).standAside();
    }

    @Override
    public void abortFor(Newcomer newcomer) {
        if (procedure != null) {
            procedure.giveWayTo(newcomer);
        }
    }

    /** Serves a request on the present connection, as soon as the table lets it. */
    public void whenFree(Runnable request) {
        arbiter.offer(
                Newcomer.REQUEST,
                () -> {
                    if (chain != null) {
                        request.run();
                    }
                },
                Arbiter.Refusal.SILENT);
    }

    /** Starts what has been waiting for the UE to be free. */
    public void next() {
        if (removed) {
            return;
        }
        Runnable paged = afterPaging;
        if (paged != null && procedure == null) {
            afterPaging = null;
            arbiter.offerFirst(Newcomer.ORDER, paged, (cause, reason) -> paged.run());
        }
        arbiter.reconsider();
        if (stage() == null && chain != null && sessions.gnbInDoubt) {
            sessions.gnbInDoubt = false;
            whenFree(() -> amf.procedures.alignSessions(this));
        }
    }

    /** A NAS COUNT must never wrap, so a new authentication replaces the key well before (TS 24.501 4.4.3.5). */
    void watchCount() {
        if (stage() == null && !removed && chain != null && nearCountLimit()) {
            whenFree(() -> {
                if (nearCountLimit()) {
                    amf.procedures.replaceKey(this);
                }
            });
        }
    }

    private boolean nearCountLimit() {
        return security().highestCount() >= node.topology().policy().nasCountLimit();
    }

    /** Ends the registration and its sessions. */
    public void remove(Ies.Cause cause, String reason) {
        giveAway(cause, reason, false);
    }

    /** Another context has the subscriber now. A UE that is still on this one's connection is released to idle. */
    public void supersede(String reason, boolean sessionsMove) {
        arbiter.atOnce(() -> {
            abortFor(Newcomer.NEW_CONNECTION);
            giveAway(Ies.Cause.CAUSE_NORMAL_RELEASE, reason, sessionsMove);
        });
    }

    /** Forgets the UE. If another context may have taken its sessions over, they are left for that one to claim. */
    public void giveAway(Ies.Cause cause, String reason, boolean sessionsMove) {
        if (removed) {
            return;
        }
        removed = true;
        arbiter.refuse(
                newcomer -> true,
                cause == Ies.Cause.CAUSE_SUCCESSFUL_HANDOVER ? Ies.Cause.CAUSE_HANDOVER_TRIGGERED : cause,
                reason);
        if (procedure != null) {
            procedure.abort(cause, reason);
        }
        if (ran != null) {
            ran.release(cause, reason);
        }
        stopWatchingReach();
        if (!outsideGnb.isEmpty() && security != null) {
            gutis.all().forEach(guti -> amf.retired.keep(guti, security()));
        }
        gutis.clear();
        sessions.end(sessionsMove);
        amf.bySupi.remove(supi, this);
        amf.contexts--;
        node.events().context(this, KIND, serial, true);
        if (afterPaging != null) {
            afterPaging.run();
        }
    }

    private void stopWatchingReach() {
        if (unreachable != null) {
            unreachable.cancel();
            unreachable = null;
        }
    }

    @Override
    public List<String> aliases() {
        return aliasesForLater().get();
    }

    @Override
    protected Supplier<List<String>> aliasesForLater() {
        String known = supi;
        Ies.Suci concealed = suci;
        UeAssociation association = ran;
        return () -> {
            List<String> aliases = new ArrayList<>(3);
            if (!known.isEmpty()) {
                aliases.add(known);
            }
            if (concealed != null) {
                aliases.add(Aliases.suci(concealed));
            }
            if (association != null) {
                aliases.add(association.alias());
            }
            return aliases;
        };
    }
}
