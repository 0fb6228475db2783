package io.akelab.runtime.node;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Direction;
import io.akelab.crypto.Key;
import io.akelab.proto.control.Attacker;
import io.akelab.proto.control.Claim;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.KeyDerivation;
import io.akelab.proto.control.LinkKind;
import io.akelab.spi.KeyStep;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A node's event source. It allocates nothing while nobody watches, and little while somebody does. */
public final class Events {
    /** Takes events on the node's thread. */
    public interface Watcher {
        boolean wantsProof();

        void accept(Pending event);
    }

    /** Writes an event's content, with key material only if it is to be shown. */
    interface Content {
        void writeTo(Event.Builder event, boolean showKeys);

        /** See {@link Pending#work}. */
        default String work() {
            return "";
        }
    }

    /** An event as captured. Hashing and encoding wait for {@link #build}, out of the procedure's way. */
    public static final class Pending {
        private final String node;
        private final long unixNanos;
        private final Supplier<List<String>> identifiers;
        private final Content content;
        private @Nullable List<String> aliases;

        private Pending(String node, long unixNanos, Supplier<List<String>> identifiers, Content content) {
            this.node = node;
            this.unixNanos = unixNanos;
            this.identifiers = identifiers;
            this.content = content;
        }

        public List<String> aliases() {
            if (aliases == null) {
                aliases = identifiers.get();
            }
            return aliases;
        }

        /** Names the code that has run, for a frame or a procedure's end. It is empty for other events. */
        public String work() {
            return content.work();
        }

        /** As {@link #build}, and a frame says what its octets are spent on. */
        public Event buildWithByteSplit(boolean showKeys) {
            Event event = build(showKeys);
            Content inner = content instanceof AttackedFrame attacked ? attacked.frame() : content;
            return inner instanceof SentFrame frame
                    ? event.toBuilder()
                            .setFrame(event.getFrame().toBuilder()
                                    .setByteSplit(ByteSplitter.of(frame.message(), frame.link())))
                            .build()
                    : event;
        }

        public Event build(boolean showKeys) {
            Event.Builder event =
                    Event.newBuilder().setNode(node).setTimeUnixNanos(unixNanos).addAllAliases(aliases());
            content.writeTo(event, showKeys);
            return event.build();
        }
    }

    private final String node;
    private final Platform platform;
    private final List<Watcher> watchers = new ArrayList<>();
    private boolean watched;
    private boolean proof;

    /** The time of the latest event. */
    private long unixNanos;

    /** Whether the node has sent a frame in answer to its current input. */
    private boolean sent;

    Events(String node, Platform platform) {
        this.node = node;
        this.platform = platform;
    }

    /** Adds or removes a watcher; call it again when what the watcher wants has changed. */
    public void set(Watcher watcher, boolean watching) {
        watchers.remove(watcher);
        if (watching) {
            watchers.add(watcher);
        }
        watched = !watchers.isEmpty();
        proof = watchers.stream().anyMatch(Watcher::wantsProof);
    }

    public boolean watched() {
        return watched;
    }

    /**
     * The node takes a frame, a call, an order or a timer's expiry. Once it has sent a frame in answer, the rest of its
     * events for this input get that frame's time. So the frame can leave at once, and the peer's answer is still
     * stamped after all that the sender did.
     */
    void nextInput() {
        sent = false;
    }

    /** The event that tells a watcher how many it has missed. */
    public Event dropped(long count) {
        return Event.newBuilder()
                .setNode(node)
                .setTimeUnixNanos(unixNanos)
                .setDropped(count)
                .build();
    }

    /** {@code attacker} is the one that has read the frame, if any has. */
    void frame(
            @Nullable Subject about,
            LinkKind link,
            String to,
            Outgoing message,
            String fate,
            @Nullable Attacker attacker) {
        if (message.userPlane() ? proof : watched) {
            SentFrame frame = new SentFrame(link, to, message, fate, proof);
            publish(about, message.userPlane(), attacker == null ? frame : new AttackedFrame(node, frame, attacker));
        } else if (watched) {
            stamp();
        }
        sent = watched;
    }

    /** A frame that an attacker has stopped, or has made in the name of {@code from}. */
    void attackedFrame(
            @Nullable Subject about,
            String from,
            LinkKind link,
            String to,
            Outgoing message,
            String fate,
            Attacker attacker) {
        if (message.userPlane() ? proof : watched) {
            publish(
                    about,
                    message.userPlane(),
                    new AttackedFrame(from, new SentFrame(link, to, message, fate, proof), attacker));
        }
        sent = watched;
    }

    /** Names a NAS message from an outside peer, whose frames came with no name. */
    public void openedNas(Subject about, byte[] pdu, String name) {
        if (watched) {
            publish(
                    about,
                    false,
                    (event, showKeys) -> event.getOpenedNasBuilder()
                            .setCarries(name)
                            .setNasDigest(ByteString.copyFrom(pdu).hashCode()));
        }
    }

    void transition(Subject about, StateChange change) {
        publish(about, false, change);
    }

    void derived(Subject about, io.akelab.crypto.Derivation source) {
        publish(about, false, (event, showKeys) -> {
            KeyDerivation.Builder derivation = event.getDerivationBuilder()
                    .setKey(source.name())
                    .setClause(source.clause())
                    .setParent(source.parentName())
                    .setFingerprint(source.output().fingerprint())
                    .setParentFingerprint(source.parent().fingerprint());
            source.inputs().forEach(input -> derivation.putInputs(input.name(), input.value()));
            if (showKeys) {
                Key secretInput = source.secretInput();
                derivation
                        .setValue(source.output().hex())
                        .setParentValue(source.parent().hex())
                        .setSecretInput(secretInput == null ? "" : secretInput.hex());
            }
        });
    }

    /** A variant's key step has run. */
    public void derived(Subject about, KeyStep.Run run) {
        if (watched) {
            publish(about, false, new VariantDerivation(run));
        }
    }

    void note(@Nullable Subject about, String topic, String text) {
        if (watched) {
            publish(
                    about,
                    false,
                    (event, showKeys) -> event.getNoteBuilder().setTopic(topic).setText(text));
        }
    }

    void proofNote(Subject about, String topic, String text) {
        if (proof) {
            publish(
                    about,
                    true,
                    (event, showKeys) -> event.getNoteBuilder().setTopic(topic).setText(text));
        }
    }

    void claim(Subject about, Claim claim, String name, Key key, String peer) {
        if (proof) {
            publish(
                    about,
                    true,
                    (event, showKeys) -> event.getClaimBuilder()
                            .setClaim(claim)
                            .setKey(name)
                            .setFingerprint(key.fingerprint())
                            .setPeer(peer));
        }
    }

    /** A signalling message was protected, or accepted, under keys that come from {@code root}. */
    public void protection(Subject about, String layer, Key root, int direction, long count, boolean accepted) {
        if (proof) {
            publish(
                    about,
                    true,
                    (event, showKeys) -> event.getProtectionBuilder()
                            .setLayer(layer)
                            .setFingerprint(root.fingerprint())
                            .setDownlink(direction == Direction.DOWNLINK)
                            .setCount((int) count)
                            .setAccepted(accepted));
        }
    }

    public void context(Subject about, String kind, long id, boolean released) {
        if (proof) {
            publish(
                    about,
                    true,
                    (event, showKeys) ->
                            event.getContextBuilder().setKind(kind).setId(id).setReleased(released));
        }
    }

    private void stamp() {
        if (!sent) {
            unixNanos = platform.unixNanos();
        }
    }

    private void publish(@Nullable Subject about, boolean proofOnly, Content content) {
        stamp();
        Pending event = new Pending(node, unixNanos, about == null ? List::of : about.aliasesForLater(), content);
        for (Watcher watcher : watchers) {
            if (!proofOnly || watcher.wantsProof()) {
                watcher.accept(event);
            }
        }
    }
}
