package io.akelab.arpf;

import com.google.protobuf.ByteString;
import io.akelab.arpf.store.SubscriberStore;
import io.akelab.crypto.Ecies;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.SuciScheme;
import io.akelab.proto.Admin;
import io.akelab.proto.control.HomeKeySpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.node.NodeContext;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The home network's private keys: the lab's own, and for a profile that has none there, one kept in the store. */
final class HomeKeys {
    record Entry(int id, SuciScheme scheme, Key privateKey) {
        Admin.HomeKey publicPart() {
            return Admin.HomeKey.newBuilder()
                    .setId(id)
                    .setScheme(scheme.id())
                    .setPublicKey(ByteString.copyFrom(Ecies.publicKey(scheme, privateKey)))
                    .build();
        }
    }

    private static final List<SuciScheme> PROFILES = List.of(SuciScheme.PROFILE_A, SuciScheme.PROFILE_B);

    private final NodeContext node;
    private final SubscriberStore store;

    /** How the names begin under which the store keeps this network's keys. */
    private final String setting;

    private final List<Entry> keys = new ArrayList<>();

    HomeKeys(NodeContext node, SubscriberStore store, List<HomeKeySpec> given) {
        this.node = node;
        this.store = store;
        Plmn home = node.topology().networkOf(node.name());
        boolean own = home.equals(node.topology().plmn());
        setting = own ? "home_key." : "home_key." + home.mcc() + home.mnc() + ".";
        for (HomeKeySpec spec : own ? given : List.<HomeKeySpec>of()) {
            keys.add(new Entry(spec.getId(), Subscriptions.scheme(spec.getSuci()), Key.fromHex(spec.getPrivateKey())));
        }
    }

    /** Hands over the keys, first fetching those that are still missing. */
    void get(Consumer<Status> failed, Consumer<List<Entry>> then) {
        for (SuciScheme profile : PROFILES) {
            if (lacks(profile)) {
                fetch(profile, failed, () -> get(failed, then));
                return;
            }
        }
        then.accept(keys);
    }

    private void fetch(SuciScheme profile, Consumer<Status> failed, Runnable then) {
        String proposal = Key.of(Ecies.newPrivateKey(profile, node.random())).hex();
        StoreCalls.await(node, store.setting(setting + Names.of(profile), proposal), failed, kept -> {
            if (lacks(profile)) {
                keys.add(new Entry(freeId(profile.id()), profile, Key.fromHex(kept)));
            }
            then.run();
        });
    }

    private boolean lacks(SuciScheme profile) {
        return keys.stream().noneMatch(key -> key.scheme == profile);
    }

    private int freeId(int first) {
        return keys.stream().anyMatch(key -> key.id == first) ? freeId(first + 1) : first;
    }
}
