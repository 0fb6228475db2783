package io.akelab.runtime.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrameWriterTest {
    private final EmbeddedChannel channel = new EmbeddedChannel();

    @Test
    void sendsAQuietLinksFirstFrameAtOnceAndTheRestTogether() {
        writeThree();
        assertThat(writes()).containsExactly("0101");

        channel.runPendingTasks();
        assertThat(writes()).containsExactly("01020103");
    }

    private void writeThree() {
        FrameWriter writer = new FrameWriter(channel, () -> {});
        for (byte octet = 1; octet <= 3; octet++) {
            writer.write(new byte[] {octet});
        }
    }

    private List<String> writes() {
        List<String> writes = new ArrayList<>();
        for (ByteBuf write = channel.readOutbound(); write != null; write = channel.readOutbound()) {
            writes.add(ByteBufUtil.hexDump(write));
            write.release();
        }
        return writes;
    }
}
