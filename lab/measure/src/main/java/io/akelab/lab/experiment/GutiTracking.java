package io.akelab.lab.experiment;

import io.akelab.proto.control.InterceptStart;
import io.akelab.proto.control.UeRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The attacker calls each subscriber once, and notes the GUTI that is paged. Later the network pages them all in an order
 * that the attacker does not know, and it says whose each paging is. It only listens.
 */
record GutiTracking() implements PrivacyTrial.Attack {
    @Override
    public InterceptStart.Builder reach() {
        return PrivacyTrial.onRadio("Paging");
    }

    @Override
    public Guesses run(AttackedLab lab, List<String> ues) {
        Map<String, String> called = new HashMap<>();
        for (String ue : ues) {
            lab.run("register", AttackedLab.withSuci(ue, PrivacyTrial.CELL), AttackedLab.LISTENS);
            called.put(page(lab, ue), ue);
            lab.endStory();
        }
        List<String> shuffled = new ArrayList<>(ues);
        Collections.shuffle(shuffled);
        Guesses guesses = new Guesses(1.0 / ues.size());
        for (String ue : shuffled) {
            // For a GUTI that it does not know, any name is as good as another.
            guesses.add(called.getOrDefault(page(lab, ue), ues.get(0)), ue);
        }
        return guesses;
    }

    /** The UE goes idle and is paged. Gives the TMSI that the cell calls out. */
    private static String page(AttackedLab lab, String ue) {
        List<Heard> heard = new ArrayList<>();
        lab.run("release", UeRequest.newBuilder().setUe(ue), AttackedLab.LISTENS);
        lab.run("page", UeRequest.newBuilder().setUe(ue), heard::add);
        return ChallengeReplay.first(heard, "Paging").get("guti.tmsi");
    }
}
