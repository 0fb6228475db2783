package io.akelab.arpf.store;

import io.akelab.arpf.store.StoreException.Kind;
import io.akelab.crypto.Supi;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The conflict rules of {@link SubscriberStore#add}, which every store applies before it changes anything. */
final class Admission {
    private Admission() {}

    static void checkDistinct(List<Subscriber> subscribers) {
        Set<String> names = new HashSet<>();
        Set<Supi> supis = new HashSet<>();
        for (Subscriber subscriber : subscribers) {
            if (!names.add(subscriber.name())) {
                throw conflict("the name " + subscriber.name() + " is given twice");
            }
            if (!supis.add(subscriber.supi())) {
                throw conflict(subscriber.supi() + " is given twice");
            }
        }
    }

    /** The account to store for a subscriber, given the accounts that now hold its SUPI and its name, and a deleted one's counter. */
    static Account admit(
            Subscriber subscriber,
            @Nullable Account sameSupi,
            @Nullable Account sameName,
            Account.@Nullable Counter deleted,
            boolean replace) {
        if (sameName != null && !sameName.subscriber().supi().equals(subscriber.supi())) {
            throw conflict("the name " + subscriber.name() + " already belongs to "
                    + sameName.subscriber().supi());
        }
        if (sameSupi == null) {
            return deleted == null ? Account.of(subscriber) : deleted.resumedBy(subscriber);
        }
        if (!replace) {
            throw conflict(subscriber.supi() + " already exists, as "
                    + sameSupi.subscriber().name());
        }
        return sameSupi.replacedBy(subscriber);
    }

    private static StoreException conflict(String message) {
        return new StoreException(Kind.CONFLICT, message);
    }
}
