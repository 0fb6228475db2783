package io.akelab.lab.internal.prove;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.akelab.lab.internal.prove.model.Claim;
import io.akelab.lab.internal.prove.model.Model;
import io.akelab.lab.internal.prove.staging.LabAnswer;
import io.akelab.runtime.config.Names;
import java.util.List;

/** The command's results as JSON. */
final class ResultJson {
    private ResultJson() {}

    static JsonObject of(List<ModelResult> results, boolean ok) {
        JsonArray claims = new JsonArray();
        JsonArray models = new JsonArray();
        for (ModelResult result : results) {
            result.findings().forEach(finding -> claims.add(of(result.model(), finding)));
            JsonObject model = of(result.model());
            model.add("drift", array(result.drift()));
            models.add(model);
        }
        JsonObject json = new JsonObject();
        json.addProperty("ok", ok);
        json.add("claims", claims);
        json.add("models", models);
        return json;
    }

    static JsonObject listing(List<Selection> selections) {
        JsonArray models = new JsonArray();
        for (Selection selection : selections) {
            JsonObject model = of(selection.model());
            model.add("claims", array(selection.claims().stream().map(Claim::id).toList()));
            models.add(model);
        }
        JsonObject json = new JsonObject();
        json.add("models", models);
        return json;
    }

    private static JsonObject of(Model model) {
        JsonObject json = new JsonObject();
        json.addProperty("model", model.name());
        json.addProperty("paper", model.paper());
        json.addProperty("title", model.title());
        json.addProperty("prover", Names.of(model.language()));
        json.addProperty("sha256", model.sha256());
        return json;
    }

    private static JsonObject of(Model model, Finding finding) {
        Claim claim = finding.claim();
        JsonObject json = new JsonObject();
        json.addProperty("paper", model.paper());
        json.addProperty("claim", claim.id());
        json.addProperty("says", claim.property().says());
        json.addProperty(
                "kind",
                claim.property().reachability() ? "reachability" : claim.in().twin() ? "twin" : "security");
        json.addProperty("prover", Names.of(model.language()));
        json.addProperty("prover_version", finding.answer().version());
        json.addProperty("verdict", Names.of(finding.answer().verdict()));
        json.addProperty("fresh", finding.answer().fresh());
        json.addProperty("paper_verdict", finding.paperVerdict());
        json.addProperty("lab_verdict", finding.labVerdict());
        LabAnswer lab = finding.lab();
        json.addProperty("lab_evidence", lab == null ? "" : lab.evidence());
        JsonObject differences = new JsonObject();
        finding.differences().forEach(difference -> differences.addProperty(difference.name(), difference.why()));
        json.add("differences", differences);
        json.add("problems", array(finding.problems()));
        return json;
    }

    private static JsonArray array(List<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }
}
