package io.akelab.inspect.internal.exposure;

/** Whether a key follows from the compromises. The order is from best to worst. */
public enum Exposure {
    SAFE,
    UNKNOWN,
    EXPOSED
}
