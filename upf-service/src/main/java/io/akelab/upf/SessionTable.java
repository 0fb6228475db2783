package io.akelab.upf;

import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.runtime.internal.collision.RecentlyLeft;
import io.akelab.runtime.node.Endpoint;
import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import io.grpc.Status;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The sessions that AMFs have set. A list that is late, or from an AMF's past life, changes nothing. */
final class SessionTable {
    private static final String KIND = "upf-ue";

    /** How long an ended list's version is kept, to refuse an older list that is still on its way. */
    private static final long MEMORY_NANOS = TimeUnit.MINUTES.toNanos(2);

    private static final long LARGEST_SKEW_NANOS = TimeUnit.DAYS.toNanos(1);

    private final NodeContext node;
    private final UsageMeters meters;
    private final Map<Long, Subscriber> byRegistration = new LinkedHashMap<>();
    private final Map<String, List<Subscriber>> bySupi = new HashMap<>();
    private final IntObjectMap<Tunnel> tunnels = new IntObjectHashMap<>();
    private final RecentlyLeft<Tunnel> released;
    private final Map<Long, Long> ended = new HashMap<>();
    private final Map<String, Long> amfStarts = new HashMap<>();

    SessionTable(NodeContext node) {
        this.node = node;
        meters = new UsageMeters(node.meters().registry());
        released = new RecentlyLeft<>(node);
    }

    int size() {
        return byRegistration.size();
    }

    @Nullable
    Tunnel tunnel(int teid) {
        return tunnels.get(teid);
    }

    @Nullable
    Subscriber latest(String supi) {
        List<Subscriber> all = bySupi.get(supi);
        return all == null ? null : all.get(all.size() - 1);
    }

    /** An AMF that has restarted has lost its UEs, so their sessions go. */
    boolean isLatestLife(String amf, Core.Recovery recovery) {
        // One start in the future would put every true one in the past.
        if (recovery.getStartUnixNanos() > node.unixNanos() + LARGEST_SKEW_NANOS) {
            return false;
        }
        long known = amfStarts.getOrDefault(amf, Long.MIN_VALUE);
        if (recovery.getStartUnixNanos() > known) {
            amfStarts.put(amf, recovery.getStartUnixNanos());
            new LinkedHashMap<>(byRegistration).forEach((id, subscriber) -> {
                if (subscriber.amf.equals(amf)) {
                    remove(id, subscriber);
                }
            });
        }
        return recovery.getStartUnixNanos() >= known;
    }

    void set(Core.SessionList list, Endpoint.Call<Core.SessionListResponse> call) {
        long id = list.getVersion().getRegistrationId();
        if (!isLatestLife(call.caller(), list.getAmf())) {
            call.refuse(
                    Status.FAILED_PRECONDITION.withDescription(
                            "the list of sessions is from before the last restart of " + call.caller()),
                    Subject.of(node, () -> List.of(list.getSupi())));
            return;
        }
        Subscriber known = byRegistration.get(id);
        Subscriber subscriber = known == null ? new Subscriber(node, list.getSupi()) : known;
        long kept = known == null ? ended.getOrDefault(id, 0L) : known.version;
        Core.SessionListResponse.Builder response =
                Core.SessionListResponse.newBuilder().setUpf(node.recovery());
        if (list.getVersion().getVersion() <= kept) {
            response.setKeptVersion(kept);
        } else {
            if (known == null) {
                add(id, subscriber);
            }
            subscriber.amf = call.caller();
            subscriber.version = list.getVersion().getVersion();
            apply(subscriber, list);
            if (subscriber.tunnels.isEmpty()) {
                remove(id, subscriber);
            }
        }
        subscriber.tunnels.forEach(tunnel -> response.addSessions(tunnel.session));
        response.setBuffering(subscriber.buffering());
        call.answer(response.build(), subscriber);
    }

    private void apply(Subscriber subscriber, Core.SessionList list) {
        List<Tunnel> previous = subscriber.tunnels;
        previous.forEach(tunnel -> tunnels.remove(tunnel.session.getTeid()));
        List<Tunnel> next = new ArrayList<>();
        for (Ies.Session session : list.getSessionsList()) {
            if (allowed(list.getPlan(), session) && !tunnels.containsKey(session.getTeid())) {
                Tunnel tunnel = previous.stream()
                        .filter(old -> old.session.equals(session))
                        .findFirst()
                        .orElseGet(() -> new Tunnel(subscriber, session, meters));
                tunnels.put(session.getTeid(), tunnel);
                next.add(tunnel);
            }
        }
        previous.stream().filter(tunnel -> !next.contains(tunnel)).forEach(tunnel -> {
            tunnel.end();
            released.add(tunnel.session.getTeid(), tunnel);
        });
        subscriber.tunnels = List.copyOf(next);
        if (!list.getGnb().isEmpty() && !list.getGnb().equals(subscriber.gnb)) {
            next.forEach(Tunnel::endOldPath);
        }
        subscriber.gnb = list.getGnb();
        subscriber.connecting = list.getConnecting();
        subscriber.flush();
    }

    private boolean allowed(String plan, Ies.Session session) {
        return node.topology()
                .plans()
                .find(plan, session.getDnn())
                .filter(dnn -> dnn.upf().equals(node.name()) && dnn.qos().equals(session.getQos()))
                .isPresent();
    }

    private void add(long id, Subscriber subscriber) {
        byRegistration.put(id, subscriber);
        bySupi.computeIfAbsent(subscriber.supi, supi -> new ArrayList<>(1)).add(subscriber);
        node.events().context(subscriber, KIND, subscriber.serial, false);
    }

    private void remove(long id, Subscriber subscriber) {
        subscriber.tunnels.forEach(tunnel -> tunnels.remove(tunnel.session.getTeid()));
        subscriber.endBuffering(Tunnel::close);
        byRegistration.remove(id);
        bySupi.computeIfPresent(subscriber.supi, (supi, all) -> all.remove(subscriber) && all.isEmpty() ? null : all);
        long version = subscriber.version;
        ended.put(id, version);
        node.schedule(MEMORY_NANOS, () -> ended.remove(id, version));
        node.events().context(subscriber, KIND, subscriber.serial, true);
    }

    /** A session that has just been released. Its cells may be in the middle of a handover, and await its end marker. */
    @Nullable
    Tunnel released(int teid) {
        return released.find(teid);
    }
}
