package io.akelab.lab.audit;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.audit.agreement.Verdict;
import io.akelab.audit.agreement.Violation;
import io.akelab.lab.files.Json;
import java.io.PrintWriter;

/** The agreement checker's verdict, for people and as JSON. */
public final class VerdictText {
    private VerdictText() {}

    public static void print(PrintWriter out, Verdict verdict) {
        verdict.violations().forEach(violation -> out.println("FAIL  " + violation));
        out.println((verdict.ok() ? "ok    " : "FAIL  ") + "check: " + verdict.summary());
    }

    public static JsonObject json(Verdict verdict) {
        JsonObject json = new JsonObject();
        json.addProperty("ok", verdict.ok());
        json.addProperty("events", verdict.events());
        json.addProperty("agreements", verdict.commits());
        json.addProperty("messages", verdict.messages());
        json.addProperty("unchecked", verdict.unchecked());
        json.addProperty("missed", verdict.missed());
        JsonArray violations = new JsonArray();
        for (Violation violation : verdict.violations()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("rule", violation.rule().label());
            entry.addProperty("text", violation.text());
            entry.add("event", Json.of(violation.event()));
            violations.add(entry);
        }
        json.add("violations", violations);
        return json;
    }
}
