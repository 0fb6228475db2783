package io.akelab.wire.nas;

import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.Plmn;
import io.akelab.wire.WireException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values of NAS IEs other than identities (TS 24.501 9.11). */
public final class NasValues {
    /** The ngKSI that says that there is no key. */
    public static final int NO_KEY = 7;
    /** The payload container type of a 5GSM message. */
    public static final int N1_SM_INFORMATION = 1;
    /** The bit of the additional 5G security information that asks for a horizontally derived K_AMF. */
    public static final int HORIZONTAL_DERIVATION = 1;
    /** The bit of the additional 5G security information that asks for the whole initial message. */
    public static final int RETRANSMIT_INITIAL_MESSAGE = 2;

    public static final int MAC_FAILURE = 20;
    public static final int SYNCH_FAILURE = 21;
    public static final int NON_5G_AUTHENTICATION = 26;

    private static final int MEGABITS = 6;

    private NasValues() {}

    /** A 5GMM cause with its meaning, such as {@code #21 synch failure} (9.11.3.2). */
    public static String mobilityCause(int cause) {
        String meaning = switch (cause) {
            case 3 -> " illegal UE";
            case 5 -> " PEI not accepted";
            case 6 -> " illegal ME";
            case 7 -> " 5GS services not allowed";
            case 9 -> " UE identity cannot be derived";
            case 10 -> " implicitly de-registered";
            case 11 -> " PLMN not allowed";
            case 12 -> " tracking area not allowed";
            case 13 -> " roaming not allowed in this tracking area";
            case 15 -> " no suitable cells in tracking area";
            case MAC_FAILURE -> " MAC failure";
            case SYNCH_FAILURE -> " synch failure";
            case 22 -> " congestion";
            case 23 -> " UE security capabilities mismatch";
            case 24 -> " security mode rejected";
            case NON_5G_AUTHENTICATION -> " non-5G authentication unacceptable";
            case 27 -> " N1 mode not allowed";
            case 62 -> " no network slices available";
            case 71 -> " ngKSI already in use";
            case 73 -> " serving network not authorized";
            case 90 -> " payload was not forwarded";
            case 91 -> " DNN not supported or not subscribed in the slice";
            case 95 -> " semantically incorrect message";
            case 96 -> " invalid mandatory information";
            case 97 -> " unknown message type";
            case 98 -> " message type wrong for the state";
            case 111 -> " protocol error";
            default -> "";
        };
        return "#" + cause + meaning;
    }

    /** The selected NAS security algorithms (9.11.3.34). */
    public static int algorithms(Nea nea, Nia nia) {
        return (nea.id() << 4) | nia.id();
    }

    /** An S-NSSAI (9.11.2.8) with no slice differentiator. */
    public static byte[] slice(int sst) {
        return new byte[] {(byte) sst};
    }

    public static byte[] slice(int sst, int sd) {
        return ByteBuffer.allocate(4).putInt((sst << 24) | sd).array();
    }

    /** An NSSAI (9.11.3.37). */
    public static byte[] nssai(List<byte[]> slices) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte[] slice : slices) {
            out.write(slice.length);
            out.writeBytes(slice);
        }
        return out.toByteArray();
    }

    /** The S-NSSAIs of an NSSAI. Throws a {@link WireException} if one runs past the end. */
    public static List<byte[]> slices(byte[] nssai) {
        List<byte[]> parts = new ArrayList<>();
        for (int at = 0; at < nssai.length; ) {
            int end = at + 1 + (nssai[at] & 0xff);
            if (end > nssai.length) {
                throw new WireException("a length in a NAS value runs past its end");
            }
            parts.add(Arrays.copyOfRange(nssai, at + 1, end));
            at = end;
        }
        return parts;
    }

    /** A DNN (9.11.2.1B), whose labels stand behind their lengths as the slices of an NSSAI do. */
    public static byte[] dnn(String name) {
        return nssai(Stream.of(name.split("\\.", -1))
                .map(label -> label.getBytes(StandardCharsets.US_ASCII))
                .toList());
    }

    public static String dnn(byte[] value) {
        return slices(value).stream()
                .map(label -> new String(label, StandardCharsets.US_ASCII))
                .collect(Collectors.joining("."));
    }

    /** A list of 1 to 16 tracking areas of one PLMN (9.11.3.9). */
    public static byte[] taiList(Plmn plmn, List<Integer> tacs) {
        if (tacs.isEmpty() || tacs.size() > 16) {
            throw new IllegalArgumentException("a TAI list has 1 to 16 tracking areas, not " + tacs.size());
        }
        ByteBuffer out = ByteBuffer.allocate(4 + 3 * tacs.size())
                .put((byte) (tacs.size() - 1))
                .put(plmn.toBytes());
        for (int tac : tacs) {
            out.put((byte) (tac >> 16)).putShort((short) tac);
        }
        return out.array();
    }

    /** A PDU session status or an uplink data status (9.11.3.44): bit N of the argument stands for session N. */
    public static byte[] sessionStatus(int sessions) {
        return new byte[] {(byte) sessions, (byte) (sessions >> 8)};
    }

    /** QoS rules (9.11.4.13) with one default rule that sends every packet to this flow. */
    public static byte[] defaultQosRule(int qfi) {
        return new byte[] {1, 0, 6, 0x31, 0x31, 1, 1, (byte) 0xff, (byte) qfi};
    }

    /** A session's aggregate maximum bit rate (9.11.4.14). */
    public static byte[] sessionAmbr(int downlinkMbps, int uplinkMbps) {
        return ByteBuffer.allocate(6)
                .put((byte) MEGABITS)
                .putShort((short) downlinkMbps)
                .put((byte) MEGABITS)
                .putShort((short) uplinkMbps)
                .array();
    }

    /** A PDU address (9.11.4.10) of the type IPv4. */
    public static byte[] pduAddress(byte[] ipv4) {
        return ByteBuffer.allocate(5).put((byte) 1).put(ipv4).array();
    }
}
