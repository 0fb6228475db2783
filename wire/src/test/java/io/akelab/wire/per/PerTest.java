package io.akelab.wire.per;

import static io.akelab.wire.per.Types.bits;
import static io.akelab.wire.per.Types.enumerated;
import static io.akelab.wire.per.Types.extensibleInteger;
import static io.akelab.wire.per.Types.extensibleSequence;
import static io.akelab.wire.per.Types.integer;
import static io.akelab.wire.per.Types.numberInOctets;
import static io.akelab.wire.per.Types.octets;
import static io.akelab.wire.per.Types.printable;
import static io.akelab.wire.per.Types.sequence;
import static io.akelab.wire.per.Types.sequenceOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.wire.WireException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The encodings are worked out by hand from X.691. */
class PerTest {
    private static final HexFormat HEX = HexFormat.of();
    /** A leading bit shows whether the field after it is aligned. */
    private static final Type<Long> FLAG = integer("flag", 0, 1);

    @ParameterizedTest
    @CsvSource({
        "7,5,d0",
        "254,1,8080",
        "255,1,8001",
        "256,1,800001",
        "65535,258,800102",
        "4294967295,1,8001",
        "4294967295,65536,c0010000",
        "1099511627775,1099511627775,c0ffffffffff"
    })
    void aWholeNumberTakesTheFormOfItsRange(long max, long value, String hex) {
        assertAfterFlag(integer("n", 0, max), value, hex);
    }

    @ParameterizedTest
    @CsvSource({"63,bf", "64,c00140", "128,c0020080", "-1,c001ff"})
    void aNumberBeyondAnExtensibleRangeIsUnconstrained(long value, String hex) {
        assertAfterFlag(extensibleInteger("n", 0, 63), value, hex);
    }

    @ParameterizedTest
    @CsvSource({"b,a0", "c,c000", "extension-5,c280", "extension-64,e00140"})
    void anEnumerationKeepsExtensionsThatItDoesNotKnow(String value, String hex) {
        assertAfterFlag(enumerated("e", "a b ... c"), value, hex);
    }

    @Test
    void aStringIsAlignedUnlessItIsFixedAndShort() {
        assertAfterFlag(numberInOctets("s", 2), 0xffffL, "ffff80");
        assertAfterFlag(numberInOctets("s", 3), 0x010203L, "80010203");
        assertAfterFlag(bits("s", Size.of(22, 32)), Bits.of(1, 22), "80000004");
        assertAfterFlag(bits("s", Size.of(16).orMore()), Bits.of(1, 17), "c011000080");
        assertAfterFlag(printable("s", Size.of(1, 150).orMore()), "ab", "80406162");
    }

    @ParameterizedTest
    @CsvSource({"127,7f,1", "128,8080,2", "16383,bfff,2", "16384,c1,2", "40000,c2,3", "90000,c4,4"})
    void aLongValueIsFragmented(int length, String start, int lengthOctets) {
        byte[] value = new byte[length];
        new Random(length).nextBytes(value);

        byte[] encoded = octets("s").encode(value);

        assertThat(encoded).startsWith(HEX.parseHex(start)).hasSize(length + lengthOctets);
        assertThat(octets("s").decode(encoded)).isEqualTo(value);
    }

    @Test
    void aLongListIsFragmented() {
        Type<List<Long>> list = sequenceOf("l", Size.of(1, 65536), FLAG);
        List<Long> items = LongStream.range(0, 16385).map(i -> i % 2).boxed().toList();

        assertThat(list.encode(items)).hasSize(1 + 2048 + 2);
        assertThat(list.decode(list.encode(items))).isEqualTo(items);
    }

    @Test
    void aSequenceKeepsAdditionsThatItDoesNotKnow() {
        SequenceType type = extensibleSequence("s", FLAG);
        // Extended; the flag; two additions, of which the second is present and is the octet aa.
        byte[] octets = HEX.parseHex("c0a001aa");

        Struct value = type.decode(octets);

        assertThat(value.get(FLAG)).isOne();
        assertThat(type.encode(value)).isEqualTo(octets);
    }

    @Test
    void aValueThatBreaksItsTypeIsRefused() {
        assertThatThrownBy(() -> FLAG.encode(2L)).hasMessage("flag must be from 0 to 1, not 2");
        assertThatThrownBy(() -> sequence("s", FLAG).of()).hasMessage("s needs flag");
        assertThatThrownBy(() -> octets("o", Size.of(3)).encode(new byte[2]))
                .hasMessage("the size of o must be 3, not 2");
        assertThatThrownBy(() -> integer("n", 0, 2).decode(HEX.parseHex("c0"))).isInstanceOf(WireException.class);
        assertThatThrownBy(() -> octets("o").decode(HEX.parseHex("c401")))
                .hasMessage("o is malformed: the octets end too soon");
    }

    private static <T> void assertAfterFlag(Type<T> type, T value, String hex) {
        SequenceType both = sequence("both", FLAG, type);
        assertThat(HEX.formatHex(both.encode(both.of(FLAG.is(1L), type.is(value)))))
                .isEqualTo(hex);
        assertThat(both.decode(HEX.parseHex(hex)).get(type)).isEqualTo(value);
    }
}
