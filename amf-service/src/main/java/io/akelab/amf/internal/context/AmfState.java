package io.akelab.amf.internal.context;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Rat;
import io.akelab.nas.internal.NasCodec;
import io.akelab.proto.Ies;
import io.akelab.runtime.internal.collision.RecentlyLeft;
import io.akelab.runtime.node.Ids;
import io.akelab.runtime.node.NodeContext;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the parts of an AMF share: the tables that find a UE by each of its identifiers. */
public final class AmfState {
    public final NodeContext node;
    public final Rat rat;
    public final Ids ids;
    public final NativeContexts nativeContexts;
    public final UpfClient upfs;
    final Procedures procedures;
    public final CoreVariants variants;
    public final RegistrationUpdates registrationUpdates;

    /** Only UEs that have proved their SUPI. */
    public final Map<String, UeContext> bySupi = new HashMap<>();

    final IntObjectMap<UeContext> byTmsi = new IntObjectHashMap<>();
    public final IntObjectMap<UeAssociation> byAmfUeId = new IntObjectHashMap<>();
    public final RecentlyLeft<UeAssociation> handedOver;

    /** By name, the gNBs that are no part of the lab and have set N2 up. */
    public final Map<String, OutsideGnb> outsideGnbs = new TreeMap<>();

    /** For the UEs behind a standard link. */
    public final NasCodec nasCodec;

    public final RetiredContexts retired = new RetiredContexts();
    public int contexts;
    public int pendingRegistrations;

    private final int amfId;
    private final ByteString plmn;

    public AmfState(NodeContext node, Procedures procedures) {
        this.procedures = procedures;
        this.node = node;
        rat = node.role().rat();
        ids = new Ids(node.random());
        nasCodec = new NasCodec(
                true,
                node.topology().networkOf(node.name()),
                node.topology().n2().sst(),
                node.topology().n2().sd());
        nativeContexts = new NativeContexts(node);
        handedOver = new RecentlyLeft<>(node);
        variants = new CoreVariants(this);
        upfs = new UpfClient(node, variants);
        registrationUpdates = new RegistrationUpdates(node);
        amfId = node.topology().amfId(node.name());
        plmn = ByteString.copyFrom(node.topology().networkOf(node.name()).toBytes());
    }

    public Ies.Guti guti(int tmsi) {
        return Ies.Guti.newBuilder().setPlmn(plmn).setAmfId(amfId).setTmsi(tmsi).build();
    }

    /** Whether another core function is of this one's network. Keys pass between no others. */
    public boolean sharesNetworkWith(String core) {
        return node.topology().networkOf(core).equals(node.topology().networkOf(node.name()));
    }

    public @Nullable UeContext find(Ies.Guti guti) {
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
    public void enrol(UeContext ue) {
        UeContext older = bySupi.put(ue.supi, ue);
        if (older != null && !older.equals(ue)) {
            older.supersede("the UE has registered again", older.sessions.sameRegistration(ue.sessions));
        }
    }
}
