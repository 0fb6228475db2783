package io.akelab.lab.internal.prove.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a model's switches, under one compromise.
 *
 * @param scenario the same protocol in the lab; null if the lab does not have it
 * @param twin the protocol is weakened on purpose, so the prover must falsify its claims
 */
public record Case(
        String name,
        Set<String> switches,
        Compromise compromise,
        @Nullable String scenario,
        boolean twin) {}
