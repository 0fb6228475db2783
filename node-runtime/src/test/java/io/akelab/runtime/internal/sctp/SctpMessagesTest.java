package io.akelab.runtime.internal.sctp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.sctp.SctpMessage;
import java.net.ProtocolException;
import org.junit.jupiter.api.Test;

class SctpMessagesTest {
    private final SctpMessages messages = new SctpMessages();

    @Test
    void thePartsOfALongMessageAreJoined() throws ProtocolException {
        assertThat(messages.add(new byte[] {1, 2}, false)).isNull();
        assertThat(messages.add(new byte[] {3}, true)).containsExactly(1, 2, 3);
        assertThat(messages.add(new byte[] {4}, true)).containsExactly(4);
    }

    @Test
    void aMessageOverTheLimitIsRefusedBeforeItEnds() throws ProtocolException {
        messages.add(new byte[SctpMessages.LARGEST], false);

        assertThatThrownBy(() -> messages.add(new byte[1], false)).hasMessageContaining("64 KiB");
    }

    @Test
    void messagesAboutAUeLeaveStreamZeroToTheOthers() {
        EmbeddedChannel channel = new EmbeddedChannel();

        assertThat(SctpMessages.of(channel, new byte[1], true))
                .returns(1, SctpMessage::streamIdentifier)
                .returns(60, SctpMessage::protocolIdentifier);
        assertThat(SctpMessages.of(channel, new byte[1], false).streamIdentifier())
                .isZero();
    }
}
