package io.akelab.lab.internal.conform;

import io.akelab.crypto.Key;
import java.util.List;
import java.util.Map;

/**
 * The outcome of one case.
 *
 * @param judged false for a failure that says only that the outcome is unknown
 * @param nodes the lab's nodes that the verdict is about
 * @param keys the keys that the tester made up for the case, by name
 */
public record Result(
        String id,
        String clause,
        String title,
        Verdict verdict,
        boolean judged,
        String reason,
        List<String> nodes,
        Map<String, Key> keys) {}
