package io.akelab.amf;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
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
import org.jspecify.annotations.Nullable;

/** What an AMF holds for one registration of a UE. */
final class UeContext extends Subject implements Arbiter.Context {
    private static final String KIND = "amf-ue";

    final Registry registry;
    final Gutis gutis = new Gutis(this);
    final Sessions sessions = new Sessions(this);
    final Arbiter arbiter = new Arbiter(this);
    final UplinkNas uplink = new UplinkNas(this);
    final long createdUnixNanos;

    /** Empty until the UE has proved it. */
    String supi = "";

    String plan = "";
    Ies.Capabilities capabilities = Ies.Capabilities.getDefaultInstance();
    int tac;

    /** The SUCI under which it is being authenticated. */
    Ies.@Nullable Suci suci;

    @Nullable
    NasSecurity security;

    /** The latest NH, while the UE has AS security. */
    @Nullable
    NhChain chain;

    /** NH values that preparations have used and the UE has not been seen to reach. */
    int skippedNh;

    boolean rekeyNext;

    @Nullable
    RanUe ran;

    @Nullable
    AmfProcedure procedure;

    /** The path switches whose answer waits for the UPFs. */
    int pathSwitches;

    /** The uplink COUNT of a Security Mode Complete whose K_gNB no cell has been sent, or -1. */
    long freshKGnbCount = -1;

    /** What the UE is being paged for. Unlike a request of the UE's, it outlives any connection. */
    @Nullable
    Runnable afterPaging;

    private final long serial;
    private Platform.@Nullable Timer unreachable;
    private @Nullable UeView view;
    private boolean removed;

    UeContext(Registry registry) {
        super(registry.node);
        this.registry = registry;
        serial = node.serial();
        createdUnixNanos = node.unixNanos();
        registry.contexts++;
        node.events().context(this, KIND, serial, false);
    }

    UeView view() {
        if (view == null) {
            view = new UeView(this);
        }
        return view;
    }

    NasSecurity security() {
        return requireNonNull(security);
    }

    /** Whether it is an unauthenticated emergency session, which goes by its IMEI. */
    boolean emergency() {
        return Aliases.isImei(supi);
    }

    boolean removed() {
        return removed;
    }

    /** The algorithms for NAS; null if the UE supports none of the core's. */
    @Nullable
    Suite nasSuite() {
        return Suite.choose(node.topology().algorithms(), capabilities);
    }

    void takeIntoUse(NasSecurity next) {
        if (security != null && !security.equals(next)) {
            uplink.onReplaced(security);
        }
        security = next;
    }

    RanUe ran() {
        return requireNonNull(ran);
    }

    /** Makes this the UE's connection, and returns the one that it replaces, which the caller must release. */
    @Nullable
    RanUe attach(RanUe next) {
        RanUe previous = ran;
        if (previous != null) {
            previous.ue = null;
        }
        ran = next;
        next.ue = this;
        stopWatchingReach();
        return previous;
    }

    CarriedNas protect(Nas.Message.Builder message) {
        registry.variants.onSend(this, message);
        return security == null
                ? NasSecurity.plain(registry.rat, message.build())
                : security.protect(this, NasPdu.INTEGRITY_CIPHERED, message.build());
    }

    void sendNas(Nas.Message.Builder message) {
        ran().sendNas(protect(message));
    }

    /** Derives a K_gNB, and starts the NH chain from it. */
    Key newKGnb(long uplinkCount) {
        Key kGnb = registry.rat.initialCellKey(this, security().kAmf(), uplinkCount);
        restartChain(kGnb);
        return kGnb;
    }

    /** The initial key of a context that NAS uses and the AS does not yet. It is given once, so only one cell sees it. */
    @Nullable
    Key takeFreshKGnb() {
        long count = freshKGnbCount;
        freshKGnbCount = -1;
        return count < 0 ? null : registry.rat.initialCellKey(this, security().kAmf(), count);
    }

    /** NH1 only seeds the chain, so the first NH that a gNB gets has NCC 2 (TS 33.501 6.9.2.1.1). */
    void restartChain(Key kGnb) {
        chain = new NhChain(registry.rat, security().kAmf(), kGnb, 0).next(this);
        skippedNh = 0;
    }

    NhChain advanceNh() {
        chain = requireNonNull(chain).next(this);
        return chain;
    }

    /** One of its associations has ended. */
    void onLost(RanUe lost, Ies.Cause cause, String reason) {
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
            remove(Ies.Cause.CAUSE_NORMAL_RELEASE, "the UE left before it had a GUTI");
            return;
        }
        sessions.publish(() -> {});
        unreachable = node.schedule(2 * node.nanos(TimerId.T3512), () -> {
            note("implicit_deregistration", "the UE has missed its periodic registration");
            remove(Ies.Cause.CAUSE_DEREGISTERED, "the UE was deregistered implicitly");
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
    void whenFree(Runnable request) {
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
    void next() {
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
            whenFree(() -> registry.procedures.alignSessions(this));
        }
    }

    /** A NAS COUNT must never wrap, so a new authentication replaces the key well before (TS 24.501 4.4.3.5). */
    void watchCount() {
        if (stage() == null && !removed && chain != null && nearCountLimit()) {
            whenFree(() -> {
                if (nearCountLimit()) {
                    registry.procedures.replaceKey(this);
                }
            });
        }
    }

    private boolean nearCountLimit() {
        return security().highestCount() >= node.topology().policy().nasCountLimit();
    }

    /** Ends the registration and its sessions. */
    void remove(Ies.Cause cause, String reason) {
        giveAway(cause, reason, false);
    }

    /** Another context has the subscriber now. A UE that is still on this one's connection is released to idle. */
    void supersede(String reason, boolean sessionsMove) {
        arbiter.atOnce(() -> {
            abortFor(Newcomer.NEW_CONNECTION);
            giveAway(Ies.Cause.CAUSE_NORMAL_RELEASE, reason, sessionsMove);
        });
    }

    /** Forgets the UE. If another context may have taken its sessions over, they are left for that one to claim. */
    void giveAway(Ies.Cause cause, String reason, boolean sessionsMove) {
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
        gutis.clear();
        sessions.end(sessionsMove);
        registry.bySupi.remove(supi, this);
        registry.contexts--;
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
        List<String> aliases = new ArrayList<>(3);
        if (!supi.isEmpty()) {
            aliases.add(supi);
        }
        if (suci != null) {
            aliases.add(Aliases.suci(suci));
        }
        if (ran != null) {
            aliases.add(ran.alias());
        }
        return aliases;
    }
}
