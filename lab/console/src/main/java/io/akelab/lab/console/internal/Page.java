package io.akelab.lab.console.internal;

import com.google.gson.JsonElement;
import io.akelab.lab.console.frames.Resources;
import io.akelab.lab.files.Json;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** Puts the page together as one file that loads nothing else. */
public final class Page {
    private static final List<String> SCRIPTS = List.of(
            "dom.js",
            "source.js",
            "panels.js",
            "network.js",
            "cells.js",
            "ladder.js",
            "chain.js",
            "costs.js",
            "experiment.js",
            "findings.js",
            "main.js");

    private Page() {}

    /** The page of a running lab. */
    public static String live() {
        return of(com.google.gson.JsonNull.INSTANCE);
    }

    /** With {@code saved} in it, the page is a report that asks nothing of a lab. */
    public static String of(JsonElement saved) {
        String style = Resources.text("console.css");
        String script =
                SCRIPTS.stream().map(Resources::text).collect(Collectors.joining("\n", "\"use strict\";\n", ""));
        String policy =
                "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; connect-src 'self'; style-src "
                        + hash(style) + "; script-src " + hash(script);
        // The data is substituted last, so that no text in it is mistaken for a placeholder.
        return Resources.text("console.html")
                .replace("{{policy}}", policy)
                .replace("{{style}}", style)
                .replace("{{script}}", script)
                .replace("{{saved}}", Json.oneLine(saved).replace("<", "\\u003c"));
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
