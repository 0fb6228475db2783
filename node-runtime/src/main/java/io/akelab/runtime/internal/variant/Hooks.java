package io.akelab.runtime.internal.variant;

import static java.util.Objects.requireNonNull;

import io.akelab.runtime.node.NodeContext;
import io.akelab.runtime.node.Subject;
import io.akelab.spi.About;
import io.akelab.spi.Variant;
import io.akelab.spi.internal.Enabled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The hooks of one kind that a node's variants have. Whatever one throws stops here: it is logged and noted, and the
 * caller gets the reason, with which it fails the procedure.
 */
public final class Hooks<H> {
    private static final Logger LOG = LoggerFactory.getLogger(Hooks.class);

    /** One variant's hooks. Asking for them throws if the variant could not make them. */
    private record Entry<H>(About about, Supplier<H> hooks) {}

    private final NodeContext node;
    private final List<Entry<H>> entries;

    /** The variant whose code is running, if any. */
    private String running = "";

    private Hooks(NodeContext node, List<Entry<H>> entries) {
        this.node = node;
        this.entries = entries;
    }

    /** Asks each variant that is on at the node, and leaves out those that answer {@code none}. */
    public static <H> Hooks<H> of(NodeContext node, Function<Variant, H> make, H none) {
        List<Entry<H>> entries = new ArrayList<>(0);
        for (Enabled enabled : node.topology().variantsAt(node.name())) {
            try {
                H hooks = requireNonNull(make.apply(enabled.loaded().variant()), "it gave null for its hooks");
                if (!hooks.equals(none)) {
                    entries.add(new Entry<>(enabled.about(), () -> hooks));
                }
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
                entries.add(new Entry<>(enabled.about(), () -> {
                    throw failure;
                }));
            }
        }
        return new Hooks<>(node, List.copyOf(entries));
    }

    /** Those that pass a test, such as applying to one system. */
    public Hooks<H> only(Predicate<About> test) {
        return entries.stream().allMatch(entry -> test.test(entry.about))
                ? this
                : new Hooks<>(
                        node,
                        entries.stream().filter(entry -> test.test(entry.about)).toList());
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Calls each variant's hook. False if one has thrown. */
    public boolean each(@Nullable Subject about, Consumer<String> onFailure, Consumer<H> call) {
        for (Entry<H> entry : entries) {
            if (!guard(entry.about.name(), about, onFailure, () -> call.accept(entry.hooks.get()))) {
                return false;
            }
        }
        return true;
    }

    /** Whether some variant's hook says yes, or throws. The later ones are then not asked. */
    public boolean any(@Nullable Subject about, Consumer<String> onFailure, Predicate<H> test) {
        boolean[] found = {false};
        return !each(about, onFailure, hooks -> found[0] = found[0] || test.test(hooks)) || found[0];
    }

    /** Passes a value through each variant's hook. Null if one has thrown. */
    public <T> @Nullable T fold(
            @Nullable Subject about, Consumer<String> onFailure, T standard, BiFunction<H, T, T> change) {
        List<T> value = new ArrayList<>(List.of(standard));
        return each(
                        about,
                        onFailure,
                        hooks -> value.set(0, requireNonNull(change.apply(hooks, value.get(0)), "a hook gave null")))
                ? value.get(0)
                : null;
    }

    /** The variant that is handing the node a callback, for {@link #guard} to name when that runs. */
    public String running() {
        return running;
    }

    /** Runs a piece of a variant's code. False if it has thrown. */
    public boolean guard(String variant, @Nullable Subject about, Consumer<String> onFailure, Runnable code) {
        String outer = running;
        running = variant;
        try {
            code.run();
            return true;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            String reason = "the variant " + variant + " threw "
                    + failure.toString().replaceAll("\\p{Cc}", " ") + " at " + node.name()
                    + Stream.of(failure.getStackTrace())
                            .filter(frame -> !frame.getClassName().startsWith("java."))
                            .findFirst()
                            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                            .orElse("");
            LOG.warn("{}", reason);
            LOG.debug("the variant's stack", failure);
            node.note(about, "variant_failure", reason);
            onFailure.accept(reason);
            return false;
        } finally {
            running = outer;
        }
    }
}
