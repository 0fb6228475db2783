package io.akelab.nas.internal;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Bcd;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.Suci;
import io.akelab.crypto.SuciScheme;
import io.akelab.proto.Ies;
import io.akelab.wire.WireException;
import io.akelab.wire.nas.MobileIdentity;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The values of NAS IEs (TS 24.501 9.11), to and from the lab's own types. */
public final class NasIes {
    /** The types of identity (9.11.3.3). */
    public static final int SUCI = 1;

    public static final int IMEI = 3;
    public static final int IMEISV = 5;

    /** The service type of an answer to paging (9.11.3.50). */
    public static final int MOBILE_TERMINATED = 2;

    /** The seconds of each unit of GPRS timer 3, by its code. The last code switches the timer off. */
    private static final int[] TIMER_UNITS = {600, 3600, 36_000, 2, 30, 60, 1_152_000, 0};

    private static final int[] TIMER_UNITS_BY_SIZE = {3, 4, 5, 0, 1, 2, 6};
    private static final int MOST_TIMER_UNITS = 31;

    private NasIes() {}

    /** Bit n of the result stands for session n. */
    public static int status(List<Ies.Session> sessions) {
        return sessions.stream().mapToInt(session -> bit(session.getId())).reduce(0, (a, b) -> a | b);
    }

    public static boolean lists(int status, int session) {
        return (status & bit(session)) != 0;
    }

    private static int bit(int session) {
        return session >= 1 && session <= 15 ? 1 << session : 0;
    }

    /** In each octet of a UE security capability, the top bit is algorithm 0's. */
    public static byte[] capabilities(Ies.Capabilities capabilities) {
        return ByteBuffer.allocate(2 + capabilities.getFurtherOctets().size())
                .put((byte) reversed(capabilities.getNea()))
                .put((byte) reversed(capabilities.getNia()))
                .put(capabilities.getFurtherOctets().toByteArray())
                .array();
    }

    public static Ies.Capabilities capabilities(byte[] value) {
        if (value.length < 2) {
            throw new WireException("a UE security capability has fewer than two octets");
        }
        return Ies.Capabilities.newBuilder()
                .setNea(reversed(value[0]))
                .setNia(reversed(value[1]))
                .setFurtherOctets(ByteString.copyFrom(value, 2, value.length - 2))
                .build();
    }

    private static int reversed(int octet) {
        return Integer.reverse(octet) >>> 24;
    }

    /** The AMF's set and pointer, and the 5G-TMSI. */
    public static long sTmsi(Ies.Guti guti) {
        return ((guti.getAmfId() & 0xffffL) << 32) | Integer.toUnsignedLong(guti.getTmsi());
    }

    public static Ies.Guti guti(Plmn plmn, int region, long sTmsi) {
        return Ies.Guti.newBuilder()
                .setPlmn(ByteString.copyFrom(plmn.toBytes()))
                .setAmfId((region << 16) | (int) (sTmsi >>> 32))
                .setTmsi((int) sTmsi)
                .build();
    }

    static byte[] guti(Ies.Guti guti) {
        return new MobileIdentity.Guti(
                        Plmn.fromBytes(guti.getPlmn().toByteArray()), guti.getAmfId() >>> 16, sTmsi(guti))
                .encode();
    }

    static byte[] suci(Ies.Suci suci) {
        return new MobileIdentity.Concealed(new Suci(
                        Plmn.fromBytes(suci.getPlmn().toByteArray()),
                        suci.getRoutingIndicator(),
                        SuciScheme.ofId(suci.getScheme()).orElseThrow(),
                        suci.getHomeKeyId(),
                        HexFormat.of().formatHex(suci.getSchemeOutput().toByteArray())))
                .encode();
    }

    static Ies.Suci suci(Suci suci) {
        return Ies.Suci.newBuilder()
                .setPlmn(ByteString.copyFrom(suci.plmn().toBytes()))
                .setRoutingIndicator(suci.routingIndicator())
                .setScheme(suci.scheme().id())
                .setHomeKeyId(suci.keyId())
                .setSchemeOutput(ByteString.copyFrom(suci.output()))
                .build();
    }

    /** An IMEI of 15 digits or an IMEISV of 16. The type takes the place of a digit before the first. */
    static byte[] equipment(String digits) {
        byte[] value = Bcd.pack("0" + digits);
        value[0] |= (byte) (digits.length() % 2 == 1 ? 8 | IMEI : IMEISV);
        return value;
    }

    /** The tracking area codes of a TAI list, which has three kinds of part (9.11.3.9). */
    static List<Integer> tacs(byte[] list) {
        List<Integer> tacs = new ArrayList<>();
        for (int at = 0; at < list.length; ) {
            int kind = (list[at] >> 5) & 3;
            int count = (list[at] & 0x1f) + 1;
            int length = kind == 0 ? 4 + 3 * count : kind == 1 ? 7 : 1 + 6 * count;
            if (kind == 3 || at + length > list.length) {
                throw new WireException("a TAI list is malformed");
            }
            for (int i = 0; i < count; i++) {
                int end = at + 7 + (kind == 0 ? 3 * i : kind == 1 ? 0 : 6 * i);
                tacs.add((ByteBuffer.wrap(list).getInt(end - 4) & 0xffffff) + (kind == 1 ? i : 0));
            }
            at += length;
        }
        return tacs;
    }

    /** A GPRS timer 3 (TS 24.008 10.5.7.4a). It rounds down, so that a UE is never late. */
    static int timer(int seconds) {
        int longest = 0;
        for (int unit : TIMER_UNITS_BY_SIZE) {
            int value = (unit << 5) | Math.min(MOST_TIMER_UNITS, seconds / TIMER_UNITS[unit]);
            longest = seconds(value) > seconds(longest) ? value : longest;
        }
        return longest == 0 ? (TIMER_UNITS_BY_SIZE[0] << 5) | 1 : longest;
    }

    static int seconds(int timer) {
        return TIMER_UNITS[timer >> 5] * (timer & MOST_TIMER_UNITS);
    }
}
