package io.akelab.lab.client.internal;

import java.util.List;

/** Identifies the steps of {@code akelab traffic}, so that they are not counted as a user's own. */
public final class BackgroundLoad {
    /** The names of its subscribers. */
    public static final List<String> UES = List.of("traffic1", "traffic2", "traffic3", "traffic4");

    private BackgroundLoad() {}
}
