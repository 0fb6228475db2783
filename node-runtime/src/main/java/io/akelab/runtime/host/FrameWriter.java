package io.akelab.runtime.host;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.unix.FileDescriptor;
import io.netty.channel.unix.UnixChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts frames onto one connection. Those of one turn of the event loop leave in one write. While the link is quiet the
 * first leaves at once, so that the peer works on it during the sender's own bookkeeping.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write ends in channelInactive.
final class FrameWriter {
    /** A peer that leaves this much unread is stuck, and loses the link. */
    private static final int LARGEST_BACKLOG = 32 << 20;

    /** A link is quiet after a turn with at most this many frames. */
    private static final int QUIET_FRAMES = 2;

    private static final int DIRECT_OCTETS = 4096;

    private final Channel channel;
    private final Runnable onStuck;
    private final Runnable endTurn = this::endTurn;

    /** The socket, where nothing in the pipeline has to see what is written. */
    private @Nullable FileDescriptor socket;

    private final ByteBuffer direct = ByteBuffer.allocateDirect(DIRECT_OCTETS);
    private byte[] output = new byte[4096];
    private int pending;
    private int framesThisTurn;
    private boolean quiet = true;

    /** Netty may still hold earlier bytes, which nothing may overtake. */
    private int queuedWrites;

    private final ChannelFutureListener written = future -> {
        queuedWrites--;
        if (!future.isSuccess()) {
            future.channel().close();
        }
    };

    FrameWriter(Channel channel, Runnable onStuck) {
        this.channel = channel;
        this.onStuck = onStuck;
    }

    /** The connection is plain, so short writes may go straight to its socket. */
    void bypassPipeline() {
        socket = channel instanceof UnixChannel unix ? unix.fd() : null;
    }

    void write(MessageLite frame) {
        try {
            reserve(frame.getSerializedSize()).writeMessageNoTag(frame);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        onWritten();
    }

    void write(byte[] frame) {
        append(frame);
        onWritten();
    }

    /** Writes a frame that the handlers from {@code handler} up do not see. */
    void writeBelow(ChannelHandlerContext handler, byte[] frame) {
        flush();
        append(frame);
        handler.writeAndFlush(take(0));
    }

    private void append(byte[] frame) {
        try {
            reserve(frame.length).writeByteArrayNoTag(frame);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private ByteBuf take(int from) {
        int length = pending - from;
        pending = 0;
        return channel.alloc().ioBuffer(length).writeBytes(output, from, length);
    }

    void flush() {
        int sent = pending == 0 ? 0 : writeDirectly();
        if (sent < pending) {
            queuedWrites++;
            channel.writeAndFlush(take(sent)).addListener(written);
        } else {
            pending = 0;
        }
    }

    private CodedOutputStream reserve(int size) {
        int total = CodedOutputStream.computeUInt32SizeNoTag(size) + size;
        if (pending + total > output.length) {
            output = Arrays.copyOf(output, Math.max(pending + total, 2 * output.length));
        }
        pending += total;
        return CodedOutputStream.newInstance(output, pending - total, total);
    }

    private void onWritten() {
        if (framesThisTurn++ == 0) {
            if (quiet) {
                flush();
            }
            channel.eventLoop().execute(endTurn);
        }
    }

    private void endTurn() {
        quiet = framesThisTurn <= QUIET_FRAMES;
        framesThisTurn = 0;
        flush();
        if (queuedWrites > 0 && channel.isActive() && channel.bytesBeforeWritable() > LARGEST_BACKLOG) {
            onStuck.run();
        }
    }

    /** Gives the octets that the socket took. Whatever went wrong, Netty meets it again with the rest. */
    private int writeDirectly() {
        if (socket == null || queuedWrites > 0 || pending > DIRECT_OCTETS || !channel.isActive()) {
            return 0;
        }
        try {
            return socket.write(direct.put(0, output, 0, pending), 0, pending);
        } catch (IOException failed) {
            return 0;
        }
    }
}
