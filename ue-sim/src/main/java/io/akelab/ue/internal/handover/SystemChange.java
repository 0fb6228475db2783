package io.akelab.ue.internal.handover;

import static java.util.Objects.requireNonNull;

import io.akelab.crypto.Direction;
import io.akelab.crypto.FromEpsContainer;
import io.akelab.crypto.FromUmtsContainer;
import io.akelab.crypto.KdfInterworking;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.proto.Rrc;
import io.akelab.runtime.security.AsKeys;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Suite;
import io.akelab.ue.internal.context.CellKeys;
import io.akelab.ue.internal.context.Connection;
import io.akelab.ue.internal.context.Ue;
import org.jspecify.annotations.Nullable;

/** The UE's keys after a handover into another system: a mapped NAS context, and the target cell's key. */
record SystemChange(NasSecurity nas, CellKeys cell) {
    /** Null if the command's container is malformed or does not verify, or the systems do not adjoin. */
    static @Nullable SystemChange derive(Connection source, Rat target, Rrc.RRCReconfiguration command, Suite suite) {
        NasSecurity old = source.ue.nas.security;
        if (old == null || !old.rat().adjoins(target)) {
            return null;
        }
        byte[] container = command.getMasterKeyUpdate().getNasContainer().toByteArray();
        Mapping mapping = new Mapping(source, old, command, suite);
        if (old.rat() == Rat.UMTS) {
            return FromUmtsContainer.parse(container).map(mapping::fromUmts).orElse(null);
        }
        if (target == Rat.NR) {
            return FromEpsContainer.parse(container)
                    .map(fields -> mapping.fromEps(fields, container))
                    .orElse(null);
        }
        int mask = target == Rat.LTE ? 0xff : 0xf;
        long count = container.length == 1 ? NasPdu.estimateCount(old.nextReceived(), container[0], mask) : -1;
        if (count < 0 || count >= NasPdu.MAX_COUNT) {
            return null;
        }
        return target == Rat.LTE ? mapping.toEps(count) : mapping.toUmts(count);
    }

    private record Mapping(Connection source, NasSecurity old, Rrc.RRCReconfiguration command, Suite suite) {
        /** TS 33.501 8.3.2. Both NAS COUNTs run on. */
        SystemChange toEps(long count) {
            Ue ue = source.ue;
            Key kAsme = KdfInterworking.kAsmeForHandover(ue, old.kAmf(), count);
            NasSecurity nas = new NasSecurity(
                    ue, Rat.LTE, kAsme, old.ngKsi() | NasSecurity.MAPPED, old.suite(), Direction.UPLINK);
            nas.resume(old.nextSent(), count + 1);
            NhChain chain = NhChain.forHandover(ue, Rat.LTE, kAsme)
                    .advanceTo(ue, command.getMasterKeyUpdate().getNcc());
            Rrc.ReconfigurationWithSync cell = command.getSync();
            Key key = Rat.LTE.targetKey(ue, chain.nh(), true, cell.getPci(), cell.getArfcn());
            return new SystemChange(nas, new CellKeys(new AsKeys(ue, Rat.LTE, key, chain.ncc(), suite, 0), chain));
        }

        /** TS 33.401 9.2.1. */
        SystemChange toUmts(long count) {
            Key ckIk = KdfInterworking.umtsKeysForHandover(source.ue, old.kAmf(), count)
                    .joined();
            return restart(new NasSecurity(
                    source.ue, Rat.UMTS, ckIk, old.ngKsi() & ~NasSecurity.MAPPED, old.suite(), Direction.UPLINK));
        }

        /** TS 33.501 8.4.2. */
        @Nullable
        SystemChange fromEps(FromEpsContainer fields, byte[] container) {
            Ue ue = source.ue;
            Key nh = requireNonNull(source.chain).advanceTo(ue, fields.epsNcc()).nh();
            NasSecurity nas = mapped(
                    Rat.NR,
                    KdfInterworking.kAmfForHandover(ue, old.kAmf(), nh),
                    fields.nea(),
                    fields.nia(),
                    fields.ksi());
            return nas != null && nas.acceptsContainer(ue, container) ? restart(nas) : null;
        }

        /** TS 33.401 9.2.2. */
        @Nullable
        SystemChange fromUmts(FromUmtsContainer fields) {
            NasSecurity nas =
                    mapped(Rat.LTE, fields.map(source.ue, old.kAmf()), fields.nea(), fields.nia(), fields.ksi());
            return nas == null ? null : restart(nas);
        }

        private @Nullable NasSecurity mapped(Rat rat, Key key, int nea, int nia, int ksi) {
            Suite algorithms = Suite.of(nea, nia);
            return algorithms == null || !source.ue.acceptsForNas(algorithms)
                    ? null
                    : new NasSecurity(source.ue, rat, key, ksi | NasSecurity.MAPPED, algorithms, Direction.UPLINK);
        }

        private SystemChange restart(NasSecurity nas) {
            NhChain chain = NhChain.forHandover(source.ue, nas.rat(), nas.kAmf());
            return new SystemChange(nas, CellKeys.restarted(source.ue, chain, true, command.getSync(), suite));
        }
    }
}
