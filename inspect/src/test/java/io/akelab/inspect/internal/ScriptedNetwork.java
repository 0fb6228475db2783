package io.akelab.inspect.internal;

import static io.akelab.wire.ngap.NgapValues.gnb;
import static io.akelab.wire.ngap.NgapValues.guami;
import static io.akelab.wire.ngap.NgapValues.plmnSupport;
import static io.akelab.wire.ngap.NgapValues.slice;
import static io.akelab.wire.ngap.NgapValues.supportedTa;

import io.akelab.crypto.Ecies;
import io.akelab.crypto.Key;
import io.akelab.crypto.Plmn;
import io.akelab.crypto.SuciScheme;
import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.NodeTypes;
import io.akelab.wire.per.Struct;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The gNBs and the AMF of a made-up network, whose messages are built with {@code wire}. */
final class ScriptedNetwork {
    static final Plmn PLMN = new Plmn("001", "01");
    static final List<Struct> SLICES = List.of(slice(1));
    static final Struct GUAMI = guami(PLMN, 2, 1, 0);
    static final Key HOME_KEY = Key.fromHex("a1".repeat(32));
    static final byte[] HOME_PUBLIC_KEY = Ecies.publicKey(SuciScheme.PROFILE_A, HOME_KEY);

    /** What has been sent, unless another receiver was given. */
    final List<Pdu> sent = new ArrayList<>();

    final Random random = new Random(1);
    private final Consumer<Pdu> receiver;
    private final Map<Integer, Long> ranIds = new HashMap<>();
    private long amfIds;

    ScriptedNetwork(int gnbs) {
        this(gnbs, null);
    }

    ScriptedNetwork(int gnbs, Consumer<Pdu> receiver) {
        this.receiver = receiver == null ? sent::add : receiver;
        for (int gnb = 1; gnb <= gnbs; gnb++) {
            send(
                    gnb,
                    NgapType.NG_SETUP_REQUEST
                            .builder()
                            .put(Ies.GLOBAL_RAN_NODE_ID, gnb(PLMN, gnb, 32))
                            .put(Ies.RAN_NODE_NAME, "site-" + gnb)
                            .put(Ies.SUPPORTED_TA_LIST, List.of(supportedTa(PLMN, 1, SLICES)))
                            .put(Ies.DEFAULT_PAGING_DRX, "v128"));
            send(
                    gnb,
                    NgapType.NG_SETUP_RESPONSE
                            .builder()
                            .put(Ies.AMF_NAME, "core")
                            .put(
                                    Ies.SERVED_GUAMI_LIST,
                                    List.of(NodeTypes.SERVED_GUAMI_ITEM.of(NodeTypes.GUAMI.is(GUAMI))))
                            .put(Ies.RELATIVE_AMF_CAPACITY, 255L)
                            .put(Ies.PLMN_SUPPORT_LIST, plmnSupport(PLMN, SLICES)));
        }
    }

    ScriptedUe ue(int number) {
        return new ScriptedUe(this, number);
    }

    void send(int gnb, NgapMessage.Builder builder) {
        NgapMessage message = builder.build();
        receiver.accept(new Pdu(gnb, message.type().sender() == NgapType.Sender.RAN, message.encode()));
    }

    long nextRanId(int gnb) {
        return ranIds.merge(gnb, 1L, Long::sum);
    }

    long nextAmfId() {
        return ++amfIds;
    }

    byte[] randomOctets(int length) {
        byte[] octets = new byte[length];
        random.nextBytes(octets);
        return octets;
    }

    /** The index in {@link #sent} of the nth message of this type, counted from 0. Its frame is one more. */
    int indexOf(NgapType type, int nth) {
        return IntStream.range(0, sent.size())
                .filter(i -> sent.get(i).message().type() == type)
                .skip(nth)
                .findFirst()
                .orElseThrow();
    }
}
