package io.akelab.wire.nas;

/**
 * A row of a message's table (TS 24.007 11.2).
 *
 * @param iei the identifier of an optional IE; a half-octet one is in the high four bits. 0 for a mandatory IE
 * @param octets the size of a value in the format {@link Format#FIXED}
 */
record NasField(NasIe ie, int iei, Format format, int octets) {
    /** How a value is delimited. */
    enum Format {
        /** Four bits. Of two mandatory ones, the first is the low half of the octet. */
        HALF,
        FIXED,
        /** Behind a length of one octet. */
        SHORT,
        /** Behind a length of two octets. */
        LONG
    }

    static NasField half(NasIe ie) {
        return new NasField(ie, 0, Format.HALF, 1);
    }

    static NasField v(NasIe ie, int octets) {
        return tv(0, ie, octets);
    }

    static NasField lv(NasIe ie) {
        return new NasField(ie, 0, Format.SHORT, 0);
    }

    static NasField lvE(NasIe ie) {
        return new NasField(ie, 0, Format.LONG, 0);
    }

    /** An optional IE of a fixed size, which cannot be skipped unless it is known. */
    static NasField tv(int iei, NasIe ie, int octets) {
        return new NasField(ie, iei, Format.FIXED, octets);
    }

    /** An optional IE whose format follows from its identifier. */
    static NasField optional(int iei, NasIe ie) {
        return new NasField(ie, iei, formatOf(iei), 1);
    }

    /** The rule by which a receiver skips an IE that it does not know (TS 24.007 11.2.4). */
    static Format formatOf(int iei) {
        return iei >= 0x80 ? Format.HALF : iei >= 0x70 ? Format.LONG : Format.SHORT;
    }

    boolean mandatory() {
        return iei == 0;
    }
}
