package io.akelab.lab.experiment;

import com.google.gson.JsonObject;
import io.akelab.proto.control.InterceptStart;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.MessageSelector;
import io.akelab.proto.control.Suci;
import io.akelab.proto.control.VariantSpec;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A privacy attack, tried on each UE of a lab with one cell. Its result has the attacker's {@link Guesses}. */
record PrivacyTrial(String name, String title, VariantSpec variants, Suci scheme, Attack attack) implements Trial {
    static final String CELL = "gnb1";

    /** The runs of an experiment have the same subscribers, so that they can be compared. */
    private static final long SEED = 33_501;

    /** How many MSINs there are. */
    static final long MSINS = 10_000_000_000L;

    /** What the attacker reaches, and what it does. */
    interface Attack {
        InterceptStart.Builder reach();

        /** It ends the lab's story after the first UEs, since the others only add to the figures. */
        Guesses run(AttackedLab lab, List<String> ues);
    }

    PrivacyTrial(String name, String title, Attack attack) {
        this(name, title, VariantSpec.getDefaultInstance(), Suci.SUCI_PROFILE_A, attack);
    }

    PrivacyTrial under(VariantSpec.Builder changed) {
        return new PrivacyTrial(name, title, changed.build(), scheme, attack);
    }

    PrivacyTrial under(Suci changed) {
        return new PrivacyTrial(name, title, variants, changed, attack);
    }

    /** An attacker with a radio, and no key. */
    static InterceptStart.Builder onRadio(String... messages) {
        return InterceptStart.newBuilder()
                .addSelect(MessageSelector.newBuilder()
                        .setLink(LinkKind.LINK_KIND_RADIO)
                        .addAllMessages(List.of(messages)));
    }

    @Override
    public JsonObject run(Stage stage) {
        List<String> ues = IntStream.rangeClosed(1, stage.ues())
                .mapToObj(number -> "ue" + number)
                .toList();
        try (AttackedLab lab = new AttackedLab(stage, name, title, lab(ues), attack.reach())) {
            Guesses guesses = attack.run(lab, ues);
            JsonObject json = lab.finish();
            json.add("guesses", guesses.json());
            return json;
        }
    }

    /** Identities, keys and SQNs are drawn at random, so that the order of the UEs tells nothing of them. */
    private LabSpec lab(List<String> ues) {
        SplittableRandom random = new SplittableRandom(SEED);
        LabSpec.Builder lab = LabSpec.newBuilder().setVariants(variants);
        lab.addCellsBuilder().setName(CELL);
        long[] msins = random.longs(MSINS / 10, 9 * MSINS / 10)
                .distinct()
                .limit(ues.size())
                .toArray();
        for (int i = 0; i < ues.size(); i++) {
            lab.addSubscribersBuilder()
                    .setName(ues.get(i))
                    .setSupi("imsi-00101" + msins[i])
                    .setK(hex(random, 16))
                    .setOpc(hex(random, 16))
                    .setSqn(hex(random, 4))
                    .setSuci(scheme);
        }
        return lab.build();
    }

    private static String hex(SplittableRandom random, int octets) {
        byte[] bytes = new byte[octets];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
