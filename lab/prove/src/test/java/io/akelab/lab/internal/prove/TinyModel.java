package io.akelab.lab.internal.prove;

import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.model.Models;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The smallest model that the lab accepts, for tests to change. */
final class TinyModel {
    static final String SOURCE = """
            #compromise
            #ifdef LEAK
            leaking
            #else
            keeping
            #endif
            #claim runs
            query event(Done).

            #claim secret
            query attacker(s).

            process 0
            """;
    static final String CLAIMS = """
            paper: mine
            title: A secret
            file: tiny.pv
            properties:
              runs: {says: It runs.}
              secret: {says: It is secret.}
            cases:
              sound: {paper: {proved: [secret]}}
              leaky: {switches: [LEAK], twin: true, also: [secret]}
            """;

    private TinyModel() {}

    static Model of(Path folder, String source, String claims) {
        try {
            Files.writeString(folder.resolve("tiny.pv"), source);
            Files.writeString(folder.resolve("tiny.spthy"), source);
            return Models.ofFile(Files.writeString(folder.resolve("tiny.claims.yaml"), claims));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Claim claim(Model model, String name) {
        return model.claims().stream()
                .filter(claim -> claim.id().endsWith("/" + name))
                .findFirst()
                .orElseThrow();
    }
}
