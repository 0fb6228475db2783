package io.akelab.amf;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.runtime.internal.collision.RecentlyLeft;
import io.akelab.runtime.node.Ids;
import io.akelab.runtime.node.NodeContext;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the parts of an AMF share: the tables that find a UE by each of its identifiers. */
final class Registry {
    final NodeContext node;
    final Rat rat;
    final Ids ids;
    final NativeContexts nativeContexts;
    final UserPlane userPlane;
    final Procedures procedures;
    final CoreVariants variants;
    final Announcements announcements;

    /** Only UEs that have proved their SUPI. */
    final Map<String, UeContext> bySupi = new HashMap<>();

    final IntObjectMap<UeContext> byTmsi = new IntObjectHashMap<>();
    final IntObjectMap<RanUe> byAmfUeId = new IntObjectHashMap<>();
    final RecentlyLeft<RanUe> handedOver;

    int contexts;
    int pendingRegistrations;

    private final int amfId;
    private final ByteString plmn;

    Registry(NodeContext node, Procedures procedures) {
        this.procedures = procedures;
        this.node = node;
        rat = node.role().rat();
        ids = new Ids(node.random());
        nativeContexts = new NativeContexts(node);
        handedOver = new RecentlyLeft<>(node);
        variants = new CoreVariants(this);
        userPlane = new UserPlane(node, variants);
        announcements = new Announcements(node);
        amfId = node.topology().amfId(node.name());
        plmn = ByteString.copyFrom(node.topology().plmn().toBytes());
    }

    Ies.Guti guti(int tmsi) {
        return Ies.Guti.newBuilder().setPlmn(plmn).setAmfId(amfId).setTmsi(tmsi).build();
    }

    @Nullable
    UeContext find(Ies.Guti guti) {
        return guti.getAmfId() == amfId ? byTmsi.get(guti.getTmsi()) : null;
    }

    /** A TMSI must not be predictable (TS 33.501 6.12.3). */
    int freeTmsi() {
        int tmsi;
        do {
            tmsi = node.random().nextInt();
        } while (byTmsi.containsKey(tmsi));
        return tmsi;
    }

    /** Makes this the subscriber's one context here. */
    void enrol(UeContext ue) {
        UeContext older = bySupi.put(ue.supi, ue);
        if (older != null && !older.equals(ue)) {
            older.supersede("the UE has registered again", older.sessions.sameRegistration(ue.sessions));
        }
    }
}
