package io.akelab.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.crypto.EapAkaPrime;
import io.akelab.crypto.Key;
import io.akelab.wire.eap.AkaAttribute;
import io.akelab.wire.eap.AkaPrimeMessage;
import io.akelab.wire.eap.EapPacket;
import io.akelab.wire.nas.MobileIdentity;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasType;
import io.akelab.wire.ngap.Ie;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.ProtocolIe;
import io.akelab.wire.per.Type;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A parser either refuses its input with a {@link WireException}, or gives a value that it can write back. */
class ParserFuzzTest {
    @Property(tries = 2000, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyNgapMessageComesBackAsItWasBuilt(@ForAll NgapType type, @ForAll long seed) {
        byte[] octets = new RandomMessages(seed).of(type).encode();

        NgapMessage message = NgapMessage.decode(octets);

        assertThat(message.type()).isEqualTo(type);
        assertThat(message.encode()).isEqualTo(octets);
        message.ies()
                .all()
                .forEach(ie ->
                        assertThat(recode(Ies.byId(ie.id()).type(), ie.value())).isEqualTo(ie.value()));
    }

    @Property(tries = 10_000, seed = "2", shrinking = ShrinkingMode.OFF)
    void damagedNgapIsRefusedOrSettles(@ForAll NgapType type, @ForAll long seed) {
        byte[] octets = damaged(new RandomMessages(seed).of(type).encode(), new Random(seed));
        unlessRefused(() -> NgapMessage.decode(octets), message -> {
            assertThat(NgapMessage.decode(message.encode()).encode()).isEqualTo(message.encode());
            unlessRefused(message::nasPdus, pdus -> assertThat(pdus).doesNotContainNull());
            for (ProtocolIe each : message.ies().all()) {
                Ie<?> ie = Ies.byId(each.id());
                if (ie != null) {
                    unlessRefused(
                            () -> recode(ie.type(), each.value()),
                            once -> assertThat(recode(ie.type(), once)).isEqualTo(once));
                }
            }
        });
    }

    @Property(tries = 10_000, seed = "3", shrinking = ShrinkingMode.OFF)
    void anyNasIsRefusedOrKeptExactly(@ForAll NasType type, @ForAll long seed) {
        byte[] body = smallNumbers(new Random(seed));
        byte[] header = type.isSessionManagement()
                ? new byte[] {0x2e, 1, 1, (byte) type.code()}
                : new byte[] {0x7e, 0, (byte) type.code()};
        byte[] octets = ByteBuffer.allocate(header.length + body.length)
                .put(header)
                .put(body)
                .array();

        unlessRefused(
                () -> NasMessage.decode(octets),
                message -> assertThat(message.encode()).isEqualTo(octets));
        NasMessage salvaged = NasMessage.salvage(octets);
        assertThat(salvaged == null ? octets : salvaged.encode()).isEqualTo(octets);
        unlessRefused(
                () -> MobileIdentity.decode(body),
                identity -> assertThat(MobileIdentity.decode(identity.encode())).isEqualTo(identity));
    }

    @Property(tries = 5000, seed = "4", shrinking = ShrinkingMode.OFF)
    void damagedEapIsRefusedOrKeptExactly(@ForAll long seed) {
        EapAkaPrime keys = new EapAkaPrime(Key.of(new byte[32]), Key.of(new byte[32]));
        byte[] whole = AkaPrimeMessage.of(EapPacket.REQUEST, 1, AkaPrimeMessage.CHALLENGE)
                .with(AkaAttribute.RAND, new byte[16])
                .with(AkaAttribute.KDF_INPUT, new byte[9])
                .with(AkaAttribute.RES, new byte[8])
                .signed(keys)
                .encode();
        byte[] octets = damaged(whole, new Random(seed));

        unlessRefused(() -> AkaPrimeMessage.from(EapPacket.decode(octets)), message -> {
            assertThat(octets).startsWith(message.encode());
            assertThat(message.verifies(keys)).isEqualTo(Arrays.equals(message.encode(), whole));
            for (AkaAttribute attribute : AkaAttribute.values()) {
                unlessRefused(
                        () -> message.find(attribute),
                        value -> assertThat(value == null || value.length < octets.length)
                                .isTrue());
            }
        });
    }

    private static <T> void unlessRefused(Supplier<T> parse, Consumer<T> check) {
        T value;
        try {
            value = parse.get();
        } catch (WireException refused) {
            assertThat(refused.getMessage()).isNotBlank();
            return;
        }
        check.accept(value);
    }

    private static <T> byte[] recode(Type<T> type, byte[] octets) {
        return type.encode(type.decode(octets));
    }

    private static byte[] damaged(byte[] octets, Random random) {
        byte[] copy =
                random.nextInt(8) == 0 ? Arrays.copyOf(octets, 1 + random.nextInt(octets.length + 8)) : octets.clone();
        for (int i = random.nextInt(3); i >= 0; i--) {
            copy[random.nextInt(copy.length)] ^=
                    (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
        }
        return copy;
    }

    /** Mostly small numbers, so that many lengths fit. */
    private static byte[] smallNumbers(Random random) {
        byte[] octets = new byte[random.nextInt(24)];
        for (int i = 0; i < octets.length; i++) {
            octets[i] = (byte) random.nextInt(random.nextInt(3) == 0 ? 256 : 5);
        }
        return octets;
    }
}
