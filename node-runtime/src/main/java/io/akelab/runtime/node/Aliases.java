package io.akelab.runtime.node;

import io.akelab.crypto.Supi;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import java.util.HexFormat;

/** The forms in which events name a UE. Two nodes that know the same identifier write the same text. */
public final class Aliases {
    private static final String IMEI = "imei-";

    private Aliases() {}

    public static String supi(Supi supi) {
        return supi.toString();
    }

    /** Whether it is a permanent identity: a SUPI, or what stands for one in an emergency session. */
    public static boolean isSupi(String alias) {
        return alias.startsWith("imsi-") || isImei(alias);
    }

    public static String imei(String digits) {
        return IMEI + digits;
    }

    public static boolean isImei(String alias) {
        return alias.startsWith(IMEI);
    }

    /** The emergency handset that claims a SUPI. The lab gives it the same digits for an IMEI. */
    public static String handsetOf(String supi) {
        return imei(Supi.parse(supi).imsi());
    }

    /** The SUPI that a UE has or claims. */
    public static Supi claimedBy(String identity) {
        return isImei(identity) ? new Supi(identity.substring(IMEI.length())) : Supi.parse(identity);
    }

    public static String suci(Ies.Suci suci) {
        return "suci/" + HexFormat.of().formatHex(suci.getSchemeOutput().toByteArray());
    }

    /** The identity that a request for a vector names. */
    public static String of(Core.AuthenticationInfo request) {
        return request.hasSuci() ? suci(request.getSuci()) : request.getSupi();
    }

    public static String guti(Ies.Guti guti) {
        return "guti/" + Integer.toHexString(guti.getAmfId()) + "/" + Integer.toHexString(guti.getTmsi());
    }

    public static String access(long contentionId) {
        return "access/" + Long.toHexString(contentionId);
    }

    public static String radio(String cell, int rnti) {
        return "rnti/" + cell + "/" + Integer.toHexString(rnti);
    }

    public static String n2(String amf, int amfUeId) {
        return "n2/" + amf + "/" + Integer.toHexString(amfUeId);
    }
}
