package io.akelab.runtime.host;

import com.google.protobuf.MessageLite;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.internal.sctp.SctpMessages;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.Wire;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.sctp.SctpMessage;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Joins one SCTP association to a node. The association has a thread of its own, so each event hops to the node's. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends in channelInactive.
final class SctpConnection extends SimpleChannelInboundHandler<SctpMessage> implements Wire {
    /** Reading pauses while the node has this many messages still to take. */
    private static final int MOST_WAITING = 1024;

    /** A peer that leaves this much unread is stuck, and loses the link. */
    private static final int LARGEST_BACKLOG = 32 << 20;

    private final NodeCore core;
    private final Executor node;
    private final @Nullable String dialledPeer;
    private final Channel channel;
    private final boolean fromOutside;
    private final SctpMessages messages = new SctpMessages();
    private final AtomicInteger waiting = new AtomicInteger();

    /** Only the node's thread uses it. */
    private @Nullable Link link;

    SctpConnection(NodeCore core, Executor node, @Nullable String dialledPeer, Channel channel, boolean fromOutside) {
        this.core = core;
        this.node = node;
        this.dialledPeer = dialledPeer;
        this.channel = channel;
        this.fromOutside = fromOutside;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        node.execute(() -> link = core.open(LinkKind.LINK_KIND_N2, dialledPeer, this));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, SctpMessage part) throws ProtocolException {
        byte[] pdu = messages.add(ByteBufUtil.getBytes(part.content()), part.isComplete());
        if (pdu == null) {
            return;
        }
        if (waiting.incrementAndGet() == MOST_WAITING) {
            channel.config().setAutoRead(false);
        }
        node.execute(() -> {
            if (link != null) {
                core.receive(link, pdu, 0, pdu.length);
            }
            if (waiting.decrementAndGet() == 0 && !channel.config().isAutoRead()) {
                channel.config().setAutoRead(true);
            }
        });
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        node.execute(() -> {
            if (link != null) {
                core.closed(link);
            }
        });
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof ProtocolException || !(cause instanceof IOException)) {
            node.execute(() -> {
                if (link != null) {
                    link.close(String.valueOf(cause.getMessage()));
                }
            });
        }
        close();
    }

    @Override
    public void writeNgap(byte[] pdu, boolean aboutUe) {
        channel.writeAndFlush(SctpMessages.of(channel, pdu, aboutUe))
                .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
        if (link != null && channel.isActive() && channel.bytesBeforeWritable() > LARGEST_BACKLOG) {
            link.close("the peer does not read what it is sent");
        }
    }

    @Override
    public void write(MessageLite frame) {
        write(frame.toByteArray());
    }

    @Override
    public void write(byte[] frame) {
        writeNgap(frame, false);
    }

    @Override
    public boolean isFromOutside() {
        return fromOutside;
    }

    @Override
    public void close() {
        channel.close();
    }
}
