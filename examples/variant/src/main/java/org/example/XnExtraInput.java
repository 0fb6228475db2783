package org.example;

import com.google.protobuf.Message;
import io.akelab.proto.Ies;
import io.akelab.proto.Rrc;
import io.akelab.spi.About;
import io.akelab.spi.CellHooks;
import io.akelab.spi.CellNode;
import io.akelab.spi.CellUe;
import io.akelab.spi.Declaration.Model;
import io.akelab.spi.Declaration.Scenario;
import io.akelab.spi.EphemeralKey;
import io.akelab.spi.Field;
import io.akelab.spi.Handset;
import io.akelab.spi.KeyStep;
import io.akelab.spi.KeyStep.Input;
import io.akelab.spi.Setting;
import io.akelab.spi.UeHooks;
import io.akelab.spi.Value;
import io.akelab.spi.Variant;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** Adds one input to the key of an Xn handover: a nonce of the target's, or an ECDH secret of the target and the UE. */
@NullMarked
public final class XnExtraInput implements Variant {
    private static final String NAME = "xn_extra_input";
    private static final Setting<String> INPUT = Setting.choice("input", List.of("nonce", "ecdh"), "The extra input.");
    private static final Field NONCE = new Field("xn_nonce");
    private static final Field PUBLIC_KEY = new Field("xn_public_key");
    private static final KeyStep WITH_NONCE = KeyStep.ofCellKey(NAME, 0xf8, Input.sentIn(NONCE, "the target's nonce"));
    private static final KeyStep WITH_ECDH = KeyStep.ofCellKey(NAME, 0xf9, Input.agreed("ecdh", "the ECDH secret"));

    @Override
    public About about() {
        return About.of(SPI_VERSION, NAME, "An Xn target adds an input to its key.")
                .with(INPUT, NONCE, PUBLIC_KEY, WITH_NONCE, WITH_ECDH)
                .with(new Scenario("scenario.yaml", "With a nonce"), new Scenario("ecdh.yaml", "With ECDH"))
                .with(new Model("xn_extra_input.claims.yaml"));
    }

    @Override
    public CellHooks cell(CellNode cell) {
        boolean withNonce = cell.setting(INPUT).equals("nonce");
        return new CellHooks() {
            /** The serving cell keeps the UE's public key, for the next target. */
            @Override
            public boolean onReceive(@Nullable CellUe ue, String from, Message message) {
                Value publicKey = PUBLIC_KEY.get(message);
                if (ue != null && publicKey != null) {
                    ue.keep(publicKey);
                }
                return false;
            }

            @Override
            public void onDeparture(Departure departure) {
                Value publicKey = departure.ue().kept(Value.class);
                if (publicKey != null) {
                    PUBLIC_KEY.set(departure.request(), publicKey);
                }
            }

            @Override
            public void onArrival(Arrival arrival) {
                Value uePublicKey = PUBLIC_KEY.get(arrival.request());
                if (withNonce && arrival.overXn()) {
                    Value nonce = cell.draw(16);
                    NONCE.set(arrival.command(), nonce);
                    arrival.replaceKey(WITH_NONCE.derive(arrival.ue(), arrival.key(), nonce));
                } else if (uePublicKey != null) {
                    EphemeralKey own = new EphemeralKey(cell);
                    PUBLIC_KEY.set(arrival.command(), own.publicKey());
                    Value secret = own.agree(uePublicKey);
                    if (secret == null) {
                        arrival.refuse(Ies.Cause.CAUSE_SECURITY_FAILURE);
                    } else {
                        arrival.replaceKey(WITH_ECDH.derive(arrival.ue(), arrival.key(), secret));
                    }
                }
            }
        };
    }

    @Override
    public UeHooks ue(Handset ue) {
        boolean withEcdh = ue.node().setting(INPUT).equals("ecdh");
        return new UeHooks() {
            /** Each time that the UE confirms its keys or bearers, it gives its cell a new public key. */
            @Override
            public void onSend(Message.Builder message) {
                if (withEcdh
                        && message instanceof Rrc.Message.Builder rrc
                        && (rrc.hasSecurityModeComplete() || rrc.hasReconfigurationComplete())) {
                    EphemeralKey own = new EphemeralKey(ue.node());
                    ue.keep(own);
                    PUBLIC_KEY.set(rrc, own.publicKey());
                }
            }

            @Override
            public void onHandover(Handover handover) {
                Value nonce = NONCE.get(handover.command());
                Value publicKey = PUBLIC_KEY.get(handover.command());
                EphemeralKey own = ue.kept(EphemeralKey.class);
                Value secret = own == null || publicKey == null ? null : own.agree(publicKey);
                if (nonce != null) {
                    handover.replaceKey(WITH_NONCE.derive(ue, handover.key(), nonce));
                } else if (secret != null) {
                    handover.replaceKey(WITH_ECDH.derive(ue, handover.key(), secret));
                }
            }
        };
    }
}
