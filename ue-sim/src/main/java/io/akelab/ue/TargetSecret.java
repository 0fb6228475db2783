package io.akelab.ue;

import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Proposals;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.runtime.security.WireKeys;
import org.jspecify.annotations.Nullable;

/** Adds the secret that an Xn target has sent through the AMF to the new key (Miller et al. 4.5.3). */
final class TargetSecret implements Variant {
    /** An N2 handover has no secret. A source that strips one gains nothing, since the target's key has it. */
    @Override
    public @Nullable CellKeys onHandover(Connection source, Rrc.RRCReconfiguration command, CellKeys keys) {
        if (command.getNas().isEmpty()) {
            return keys;
        }
        Ue ue = source.ue;
        byte[] pdu = command.getNas().toByteArray();
        Nas.Message message = ue.nas.security != null && NasPdu.headerType(pdu) == NasPdu.INTEGRITY_CIPHERED
                ? ue.nas.security.open(ue, pdu)
                : null;
        Key secret = message == null || !isFor(message.getTargetSecret(), command.getSync()) ? null
                : WireKeys.read(message.getTargetSecret().getKTarget());
        return secret == null
                ? null
                : keys.withKey(
                        ue,
                        Proposals.withTargetSecret(ue, keys.keys().kGnb(), secret),
                        keys.keys().suite());
    }

private static boolean isFor(Nas.TargetSecret secret, Rrc.ReconfigurationWithSync cell) {
 return secret.getPci() == cell.getPci() && (!secret.hasArfcn() || secret.getArfcn() == cell.getArfcn());
}
}
