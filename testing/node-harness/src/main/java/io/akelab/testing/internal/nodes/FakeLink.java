package io.akelab.testing.internal.nodes;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.Wire;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The test's end of a radio, Xn, N2 or N3 link. */
public final class FakeLink<M extends MessageLite> {
    private final NodeHarness harness;
    private final NodeCore core;
    private final String peer;
    private final Parser<M> parser;
    private final Queue<M> unread = new ArrayDeque<>();
    private @Nullable Link link;
    private boolean closed;

    FakeLink(NodeHarness harness, NodeCore core, String peer, Parser<M> parser) {
        this.harness = harness;
        this.core = core;
        this.peer = peer;
        this.parser = parser;
    }

    void open(LinkKind kind, boolean nodeDials) {
        link = core.open(kind, nodeDials ? peer : null, new Wire() {
            @Override
            public void write(MessageLite frame) {
                write(frame.toByteArray());
            }

            @Override
            public void write(byte[] frame) {
                unread.add(Octets.parse(parser, ByteString.copyFrom(frame)));
            }

            @Override
            public void close() {
                if (!closed) {
                    closed = true;
                    harness.later(() -> core.closed(requireNonNull(link)));
                }
            }
        });
    }

    public void send(MessageLite.Builder frame) {
        sendOctets(frame.build().toByteArray());
    }

    public void sendOctets(byte[] frame) {
        harness.run(() -> core.receive(requireNonNull(link), frame, 0, frame.length));
    }

    /** Takes the node's oldest unread frame, which has to be of this kind. */
    public M expect(Predicate<M> kind) {
        assertThat(unread).as("the frames to %s", peer).isNotEmpty();
        M frame = unread.remove();
        assertThat(frame).as("the next frame to %s", peer).matches(kind);
        return frame;
    }

    public void expectSilence() {
        assertThat(unread).as("the frames to %s", peer).isEmpty();
    }

    /** Breaks the connection. */
    public void close() {
        harness.run(() -> core.closed(requireNonNull(link)));
    }

    public boolean isClosed() {
        return closed;
    }
}
