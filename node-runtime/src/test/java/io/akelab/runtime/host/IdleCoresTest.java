package io.akelab.runtime.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IdleCoresTest {
    @Test
    void readsTheRunningThreadsAndTakesAnotherLayoutForAnIdleMachine() {
        assertThat(IdleCores.runningThreads("0.27 0.21 0.09 12/311 4242\n")).isEqualTo(12);
        assertThat(IdleCores.runningThreads("0.27 0.21 0.09")).isZero();
        assertThat(IdleCores.runningThreads("n/a")).isZero();
    }
}
