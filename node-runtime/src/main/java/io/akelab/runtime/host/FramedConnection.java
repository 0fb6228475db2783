package io.akelab.runtime.host;

import com.google.protobuf.MessageLite;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.node.Link;
import io.akelab.runtime.node.NodeCore;
import io.akelab.runtime.node.Wire;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/** Joins one TCP connection to a node.  */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends in channelInactive.
final class FramedConnection extends ChannelInboundHandlerAdapter implements Wire {

    private final NodeCore core;
    private final LinkKind kind;
    private final @Nullable String dialledPeer;
    private final Channel channel;
    private final boolean fromOutside;
    private final FrameReader reader = new FrameReader();
    private final FrameReader.Sink sink = this::onFrame;
    private final FrameWriter writer;
    private @Nullable Link link;

    FramedConnection(NodeCore core, LinkKind kind, @Nullable String dialledPeer, Channel channel) {
        this(core, kind, dialledPeer, channel, false);
    }

    FramedConnection(NodeCore core, LinkKind kind, @Nullable String dialledPeer, Channel channel, boolean fromOutside) {
        this.fromOutside = fromOutside;
        this.core = core;
        this.kind = kind;
        this.dialledPeer = dialledPeer;
        this.channel = channel;
        writer = new FrameWriter(channel, () -> abandon("the peer does not read what it is sent"));
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        Transport.keepAlive(channel);
        // A port that takes plain and TLS peers alike has no TLS handler yet, but one that may become it.
        if (equals(channel.pipeline().first())) {
            writer.bypassPipeline();
            channel.config().setRecvByteBufAllocator(new ReadBuffer());
        }
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        if (tls == null) {
            link = core.open(kind, dialledPeer, this);
        } else {
            tls.handshakeFuture().addListener(handshake -> {
                if (handshake.isSuccess()) {
                    link = core.open(kind, dialledPeer, this);
                }
            });
        }
    }

    @Override
    public boolean isFromOutside() {
        return fromOutside;
    }

    @Override
    public @Nullable String provenName() {
        return Tls.provenName(channel);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            reader.read(bytes, sink);
        } catch (ProtocolException e) {
            abandon(String.valueOf(e.getMessage()));
        } finally {
            bytes.release();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (link != null) {
            core.closed(link);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        // A reset is how a killed peer says goodbye.
        if (cause instanceof IOException) {
            close();
        } else {
            abandon(cause.toString());
        }
    }

    @Override
    public void write(MessageLite frame) {
        writer.write(frame);
    }

    @Override
    public void write(byte[] frame) {
        writer.write(frame);
    }

    @Override
    public void inject(byte[] frame) {
        ChannelHandlerContext tls = channel.pipeline().context(SslHandler.class);
        if (tls == null) {
            writer.write(frame);
        } else {
            writer.writeBelow(tls, frame);
        }
    }

    @Override
    public void close() {
        channel.eventLoop().execute(() -> {
            writer.flush();
            channel.close();
        });
    }

    private void onFrame(byte[] data, int offset, int length) {
        if (link != null) {
            core.receive(link, data, offset, length);
        }
    }

    private void abandon(String reason) {
        if (link != null) {
            link.close(reason);
            core.closed(link);
        }
        close();
    }

    @Override
    public boolean isInternal() {
        return true;
    }
}
