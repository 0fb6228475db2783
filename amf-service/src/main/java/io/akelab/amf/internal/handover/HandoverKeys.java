package io.akelab.amf.internal.handover;

import io.akelab.amf.internal.context.UeContext;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.KdfInterworking;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.runtime.security.NhChain;

/**
 * What the source AMF derives for a handover through the core (TS 33.501 6.9.2.3.3, 8.3.2; TS 33.401 9.2.1).
 *
 * @param hop the next NH; or, under a new or mapped key, the first place on its chain that a cell may have
 * @param rekeyCount the downlink NAS COUNT that derived that key, or -1 if the key stays
 * @param afterAuthentication whether {@code hop} is the initial K_gNB of a K_AMF that NAS uses already, and the AS not yet
 */
record HandoverKeys(NhChain hop, long rekeyCount, boolean afterAuthentication) {
    HandoverKeys(NhChain hop, long rekeyCount) {
        this(hop, rekeyCount, false);
    }

    /** Neither the NH nor the COUNT is given back if the handover fails, so no key is ever made twice. */
    static HandoverKeys derive(UeContext ue, Rat target) {
        Rat rat = ue.amf.rat;
        if (rat == Rat.NR && target == Rat.NR) {
            return within5g(ue);
        }
        if (target.ordinal() <= rat.ordinal()) {
            return new HandoverKeys(ue.advanceNh(), -1);
        }
        long count = ue.security().spendCount();
        if (target == Rat.UMTS) {
            Key ckIk = KdfInterworking.umtsKeysForHandover(ue, ue.security().kAmf(), count)
                    .joined();
            return new HandoverKeys(NhChain.forHandover(ue, target, ckIk), count);
        }
        Key kAsme = KdfInterworking.kAsmeForHandover(ue, ue.security().kAmf(), count);
        return new HandoverKeys(NhChain.forHandover(ue, target, kAsme).next(ue).next(ue), count);
    }

    private static HandoverKeys within5g(UeContext ue) {
        int limit = ue.node.topology().policy().rekeyAfterSkippedNh();
        boolean forced = limit > 0 && ue.skippedNh >= limit;
        if (forced && !ue.rekeyNext) {
            ue.note(
                    "forced_rekey",
                    "failed preparations have skipped " + ue.skippedNh
                            + " NH values, so this handover starts a new chain");
        }
        if (!forced && !ue.rekeyNext) {
            Key fresh = ue.takeFreshKGnb();
            if (fresh != null) {
                return new HandoverKeys(new NhChain(Rat.NR, ue.security().kAmf(), fresh, 0), -1, true);
            }
            ue.skippedNh++;
            return new HandoverKeys(ue.advanceNh(), -1);
        }
        ue.rekeyNext = false;
        long count = ue.security().spendCount();
        Key kAmf = Kdf5g.kAmfForHandover(ue, ue.security().kAmf(), count);
        return new HandoverKeys(NhChain.forHandover(ue, Rat.NR, kAmf), count);
    }

    boolean rekeys() {
        return rekeyCount >= 0;
    }
}
