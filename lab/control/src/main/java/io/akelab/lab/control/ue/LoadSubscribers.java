package io.akelab.lab.control.ue;

import io.akelab.crypto.Plmn;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.SuciScheme;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Subscriptions;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The subscribers of loads and measurements: load-1, load-2 and so on. Their keys are public. */
public final class LoadSubscribers {
    public static final int MOST = 9_999_999;

    private static final String NAME = "load-";
    private static final Pattern NUMBERED = Pattern.compile(NAME + "[1-9][0-9]{0,6}");
    private static final String MSIN_START = "99";
    private static final String K_START = "6c6f61642d7465737420756b";
    private static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";

    private LoadSubscribers() {}

    public static String name(int number) {
        return NAME + number;
    }

    /** 0 for any other name. */
    public static int number(String name) {
        return name.startsWith(NAME) && NUMBERED.matcher(name).matches()
                ? Integer.parseInt(name.substring(NAME.length()))
                : 0;
    }

    public static String supi(Plmn plmn, int number) {
        return Subscriptions.numberedSupi(plmn, MSIN_START, number);
    }

    /** Empty for any other SUPI. */
    static String nameOf(Plmn plmn, String supi) {
        String start = "imsi-" + plmn.mcc() + plmn.mnc() + MSIN_START;
        return supi.startsWith(start) && supi.length() > start.length()
                ? name(Integer.parseInt(supi.substring(start.length())))
                : "";
    }

    /** In the form that {@link Subscriptions#normalise} gives. */
    public static SubscriberSpec spec(Plmn plmn, int number) {
        return SubscriberSpec.newBuilder()
                .setName(name(number))
                .setSupi(supi(plmn, number))
                .setK(K_START + HexFormat.of().toHexDigits(number))
                .setOpc(OPC)
                .setSqn(Sqn.hex(0))
                .setAmf("8000")
                .setSuci(Subscriptions.suci(SuciScheme.PROFILE_A))
                .build();
    }
}
