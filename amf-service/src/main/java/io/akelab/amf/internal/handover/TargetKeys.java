package io.akelab.amf.internal.handover;

import com.google.protobuf.ByteString;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.security.ContextTransfer;
import io.akelab.crypto.Direction;
import io.akelab.crypto.FromUmtsContainer;
import io.akelab.crypto.KdfInterworking;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.proto.Core;
import io.akelab.proto.control.Claim;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.NextHop;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Suite;
import org.jspecify.annotations.Nullable;

/**
 * The keys with which the target's core prepares a handover.
 *
 * @param security the NAS context from the UE's arrival on
 * @param hop what the target cell gets: an NH, or else the start of a new chain
 * @param container tells the UE of a new anchor key; empty if there is none, or the UE knows of it
 * @param startsChain whether {@code hop} is the start of a chain that the target's core begins
 */
record TargetKeys(NasSecurity security, NhChain hop, ByteString container, boolean startsChain) {
    /** Within one system. With a new K_AMF, {@code security} is the context under that key. */
    static TargetKeys of(UeContext ue, NasSecurity security, HandoverKeys keys) {
        return keys.rekeys()
                ? afterContainer(security, keys.hop(), security.container(ue, keys.rekeyCount()))
                : new TargetKeys(security, keys.hop(), ByteString.EMPTY, keys.afterAuthentication());
    }

    /** Takes another core's request into a new context. Null if it is malformed, or from a system that does not adjoin. */
    static @Nullable TargetKeys read(UeContext ue, Core.CreateUeContextRequest request, String from) {
        Rat rat = ue.amf.rat;
        Core.UeContext context = request.getContext();
        Rat keyRat = ContextTransfer.ratOf(context);
        NextHop next = keyRat == Rat.UMTS ? null : NextHop.read(request.getNextHop());
        // The older system's key is mapped here; the newer one's, at the source.
        boolean mapsHere = keyRat.ordinal() == rat.ordinal() + 1;
        Key key = (keyRat == rat || mapsHere) && (next != null || keyRat == Rat.UMTS)
                ? ContextTransfer.read(context, ue, from)
                : null;
        if (key == null) {
            return null;
        }
        if (next != null) {
            ue.claim(Claim.CLAIM_RECEIVED, "nh", next.nh(), from);
        }
        if (mapsHere) {
            Suite suite = ue.nasSuite();
            if (suite == null) {
                return null;
            }
            return next == null
                    ? fromUmts(ue, key, context.getNgksi(), suite)
                    : fromEps(ue, key, next, context.getNgksi(), suite);
        }
        NhChain hop = next == null ? new NhChain(rat, key, key, 0) : new NhChain(rat, key, next.nh(), next.ncc());
        boolean mapped = rat != Rat.NR && request.hasRekeyCount();
        NasSecurity security = ContextTransfer.security(context, ue, key, mapped);
        return of(
                ue,
                security,
                new HandoverKeys(
                        hop,
                        request.hasRekeyCount() && !mapped ? Integer.toUnsignedLong(request.getRekeyCount()) : -1));
    }

    /** TS 33.501 8.4.2. */
    private static TargetKeys fromEps(UeContext ue, Key kAsme, NextHop next, int ksi, Suite suite) {
        Key kAmf = KdfInterworking.kAmfForHandover(ue, kAsme, next.nh());
        NasSecurity security = new NasSecurity(ue, Rat.NR, kAmf, ksi | NasSecurity.MAPPED, suite, Direction.DOWNLINK);
        return afterContainer(
                security, NhChain.forHandover(ue, Rat.NR, kAmf), security.containerFromEps(ue, next.ncc()));
    }

    /** TS 33.401 9.2.2. */
    private static TargetKeys fromUmts(UeContext ue, Key ckIk, int ksi, Suite suite) {
        FromUmtsContainer container = new FromUmtsContainer(
                ue.node.random().nextInt(), suite.nea().id(), suite.nia().id(), ksi & ~NasSecurity.MAPPED);
        Key kAsme = container.map(ue, ckIk);
        return new TargetKeys(
                new NasSecurity(ue, Rat.LTE, kAsme, ksi | NasSecurity.MAPPED, suite, Direction.DOWNLINK),
                NhChain.forHandover(ue, Rat.LTE, kAsme),
                ByteString.copyFrom(container.toBytes()),
                true);
    }

    /** A 5G container uses downlink COUNT 0 (TS 24.501 4.4.3.1). */
    private static TargetKeys afterContainer(NasSecurity security, NhChain hop, ByteString container) {
        security.resume(1, 0);
        return new TargetKeys(security, hop, container, true);
    }
}
