package io.akelab.testing.internal.leaks;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufAllocator;
import org.junit.jupiter.api.Test;

/** It never registers the guard, so it also shows that every test class gets one. */
class LeakGuardTest {
    @Test
    void anUnreleasedBufferFailsAndItsMakerIsNamed() {
        ByteBufAllocator.DEFAULT.directBuffer(8).writeLong(1);

        assertThatThrownBy(LeakGuard::requireNoLeak).hasMessageContaining("anUnreleasedBufferFails");
    }
}
