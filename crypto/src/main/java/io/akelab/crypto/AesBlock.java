package io.akelab.crypto;

/**
 * Encryption of one block with AES-128 (FIPS 197). Most messages are a block or two under a new key, and the JDK and Bouncy
 * Castle both take longer to allocate and set up a key than this takes in all. Like Bouncy Castle's, it looks up a table, so
 * its time is not constant.
 */
final class AesBlock {
    private static final int ROUNDS = 10;

    /** SubBytes and MixColumns of a column's first octet. Those of the others are rotations of it. */
    private static final int[] ROUND = roundTable();

    private final int[] schedule = new int[4 * (ROUNDS + 1)];

    // The two halves of the last result.
    long high;
    long low;

    /** KeyExpansion (5.2). */
    void setKey(long keyHigh, long keyLow) {
        int a = (int) (keyHigh >>> 32);
        int b = (int) keyHigh;
        int c = (int) (keyLow >>> 32);
        int d = (int) keyLow;
        for (int at = 0, constant = 1; at < schedule.length; at += 4, constant = twice(constant)) {
            schedule[at] = a;
            schedule[at + 1] = b;
            schedule[at + 2] = c;
            schedule[at + 3] = d;
            a ^= Integer.rotateLeft(substitute(d, d, d, d), 8) ^ (constant << 24);
            b ^= a;
            c ^= b;
            d ^= c;
        }
    }

    /** Cipher (5.1). The order of each call's columns is ShiftRows. */
    void encrypt(long blockHigh, long blockLow) {
        int a = (int) (blockHigh >>> 32) ^ schedule[0];
        int b = (int) blockHigh ^ schedule[1];
        int c = (int) (blockLow >>> 32) ^ schedule[2];
        int d = (int) blockLow ^ schedule[3];
        for (int at = 4; at < 4 * ROUNDS; at += 4) {
            int first = mix(a, b, c, d) ^ schedule[at];
            int second = mix(b, c, d, a) ^ schedule[at + 1];
            int third = mix(c, d, a, b) ^ schedule[at + 2];
            d = mix(d, a, b, c) ^ schedule[at + 3];
            a = first;
            b = second;
            c = third;
        }
        high = withLastKey(substitute(a, b, c, d), substitute(b, c, d, a), 4 * ROUNDS);
        low = withLastKey(substitute(c, d, a, b), substitute(d, a, b, c), 4 * ROUNDS + 2);
    }

    private long withLastKey(int left, int right, int at) {
        return ((long) (left ^ schedule[at]) << 32) | Integer.toUnsignedLong(right ^ schedule[at + 1]);
    }

    private static int mix(int a, int b, int c, int d) {
        return ROUND[a >>> 24]
                ^ Integer.rotateRight(ROUND[(b >>> 16) & 0xff], 8)
                ^ Integer.rotateRight(ROUND[(c >>> 8) & 0xff], 16)
                ^ Integer.rotateRight(ROUND[d & 0xff], 24);
    }

    /** SubBytes alone. The two middle octets of a table entry are the S-box's value. */
    private static int substitute(int a, int b, int c, int d) {
        return ((ROUND[a >>> 24] << 8) & 0xff000000)
                | (ROUND[(b >>> 16) & 0xff] & 0xff0000)
                | (ROUND[(c >>> 8) & 0xff] & 0xff00)
                | ((ROUND[d & 0xff] >>> 8) & 0xff);
    }

    private static int twice(int octet) {
        return (octet << 1) ^ ((octet >>> 7) * 0x11b);
    }

    /** The S-box is the inverse in GF(2^8), found here among the powers of 3, and then an affine map (5.1.1). */
    private static int[] roundTable() {
        int[] powers = new int[255];
        for (int i = 0, power = 1; i < powers.length; i++, power ^= twice(power)) {
            powers[i] = power;
        }
        int[] inverses = new int[256];
        for (int i = 0; i < powers.length; i++) {
            inverses[powers[i]] = powers[(powers.length - i) % powers.length];
        }
        int[] table = new int[256];
        for (int octet = 0; octet < table.length; octet++) {
            int x = inverses[octet];
            int shifted = x ^ (x << 1) ^ (x << 2) ^ (x << 3) ^ (x << 4);
            int s = (shifted ^ (shifted >>> 8) ^ 0x63) & 0xff;
            table[octet] = (twice(s) << 24) | (s << 16) | (s << 8) | (twice(s) ^ s);
        }
        return table;
    }
}
