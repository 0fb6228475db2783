package io.akelab.lab.subscribers;

import io.akelab.crypto.Plmn;
import io.akelab.proto.control.SubscriberSpec;
import java.util.List;
import java.util.Optional;

/** Where subscribers are kept: a store that this process opens, or the store of a running lab. */
public interface Directory extends AutoCloseable {
    /** In the order of their names. */
    List<SubscriberSpec> list(boolean withKeys);

    /** All or none. One whose SUPI exists is updated, but its SQN never moves back. */
    void add(List<SubscriberSpec> subscribers);

    /** Removes a subscriber. A running lab also deregisters its UE. */
    default void delete(String name) {
        throw new UnsupportedOperationException("this directory cannot delete subscribers");
    }

    /** The only network whose subscribers it takes, if there is such a rule. */
    Optional<Plmn> plmn();

    /** Every home network whose subscribers it takes; empty if it takes any. */
    default List<Plmn> homeNetworks() {
        return plmn().stream().toList();
    }

    @Override
    void close();
}
