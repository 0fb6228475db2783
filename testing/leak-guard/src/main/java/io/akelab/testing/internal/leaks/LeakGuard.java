package io.akelab.testing.internal.leaks;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test class that leaks a Netty buffer. Netty alone only logs a leak, and only after a garbage collection. */
public final class LeakGuard implements BeforeAllCallback, AfterAllCallback {
    private static final Queue<String> LEAKS = new ConcurrentLinkedQueue<>();
    private static final long LONGEST_COLLECTION_MILLIS = 5000;

    @Override
    public void beforeAll(ExtensionContext context) {
        ByteBufUtil.setLeakListener((type, records) -> LEAKS.add(type + records));
    }

    @Override
    public void afterAll(ExtensionContext context) throws InterruptedException {
        requireNoLeak();
    }

    static void requireNoLeak() throws InterruptedException {
        // References are queued in batches, so the second marker shows that all of the first batch are in.
        collectGarbage();
        collectGarbage();
        // Netty looks at its queue when it makes a buffer.
        ByteBufAllocator.DEFAULT.directBuffer(1).release();
        List<String> found = List.copyOf(LEAKS);
        LEAKS.clear();
        assertThat(found).as("leaked buffers").isEmpty();
    }

    private static void collectGarbage() throws InterruptedException {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Reference<Object> marker = new PhantomReference<>(new Object(), queue);
        System.gc();
        assertThat(queue.remove(LONGEST_COLLECTION_MILLIS)).isSameAs(marker);
    }
}
