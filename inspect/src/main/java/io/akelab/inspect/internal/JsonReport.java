package io.akelab.inspect.internal;

import com.google.gson.stream.JsonWriter;
import io.akelab.crypto.Key;
import io.akelab.crypto.Sqn;
import io.akelab.inspect.internal.exposure.AuditedKey;
import io.akelab.inspect.internal.exposure.Compromises;
import io.akelab.inspect.internal.exposure.Exposure;
import io.akelab.inspect.internal.exposure.UeAudit;
import io.akelab.inspect.internal.report.Authentication;
import io.akelab.inspect.internal.report.Cost;
import io.akelab.inspect.internal.report.Finding;
import io.akelab.inspect.internal.report.KeyOnN2;
import io.akelab.inspect.internal.report.LadderRow;
import io.akelab.inspect.internal.report.Link;
import io.akelab.inspect.internal.report.NasKeys;
import io.akelab.inspect.internal.report.Report;
import io.akelab.inspect.internal.report.UeReport;
import io.akelab.inspect.internal.report.Verdict;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Writes a report as JSON, one UE after another, so that the whole document is never in memory. */
public final class JsonReport {
    private static final HexFormat HEX = HexFormat.of();

    private final JsonWriter json;
    private final boolean showKeys;
    private final @Nullable Compromises compromises;

    private JsonReport(Writer out, boolean showKeys, @Nullable Compromises compromises) {
        this.json = new JsonWriter(out);
        this.showKeys = showKeys;
        this.compromises = compromises;
        json.setIndent("  ");
    }

    /** Each UE gets an audit if there are compromises. */
    public static void write(Writer out, Report report, boolean showKeys, @Nullable Compromises compromises)
            throws IOException {
        new JsonReport(out, showKeys, compromises).report(report);
        out.write('\n');
        out.flush();
    }

    /** A constant as the output spells it. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Writes the fields of one item of an array. */
    private interface Fields<T> {
        void write(T item) throws IOException;
    }

    private void report(Report report) throws IOException {
        json.beginObject().name("ok").value(report.ok());
        json.name("complete").value(report.complete());
        checks(report::checks);
        json.name("frames")
                .value(report.frames())
                .name("messages")
                .value(report.messages())
                .name("retransmitted")
                .value(report.retransmitted());
        strings("notes", report.notes());
        objects(
                "nodes",
                report.nodes(),
                node -> json.name("name")
                        .value(node.name())
                        .name("address")
                        .value(node.address())
                        .name("own_name")
                        .value(node.ownName()));
        objects("findings", report.findings(), this::finding);
        objects("costs", report.costs(), this::cost);
        objects("ues", report.ues(), this::ue);
        json.endObject();
    }

    private void ue(UeReport ue) throws IOException {
        json.name("supi").value(Objects.toString(ue.supi, null)).name("suci").value(Objects.toString(ue.suci, null));
        json.name("first_frame").value(ue.firstFrame).name("ok").value(ue.ok());
        checks(ue::checks);
        objects("authentications", ue.authentications, this::authentication);
        objects("keys", ue.keys, this::key);
        json.name("nas")
                .beginObject()
                .name("protected")
                .value(ue.nasProtected)
                .name("verified")
                .value(ue.nasVerified);
        json.name("failed")
                .value(ue.nasFailed)
                .name("unchecked")
                .value(ue.nasProtected - ue.nasVerified - ue.nasFailed)
                .endObject();
        objects("findings", ue.findings, this::finding);
        objects(
                "procedures",
                ue.procedures,
                run -> json.name("frame")
                        .value(run.frame)
                        .name("kind")
                        .value(name(run.kind))
                        .name("outcome")
                        .value(name(run.outcome))
                        .name("messages")
                        .value(run.messages)
                        .name("bytes")
                        .value(run.bytes)
                        .name("micros")
                        .value(run.micros));
        if (compromises != null) {
            audit(new UeAudit(ue, compromises), compromises);
        }
        json.name("messages").value(ue.messages);
        objects("ladder", ue.ladder, this::row);
    }

    private void authentication(Authentication each) throws IOException {
        json.name("frame").value(each.frame).name("method").value(each.eap ? "eap-aka-prime" : "5g-aka");
        json.name("rand").value(HEX.formatHex(each.rand)).name("autn").value(HEX.formatHex(each.autn));
        verdict("autn_valid", each.autnCheck);
        if (each.sqn >= 0) {
            json.name("sqn").value(Sqn.hex(each.sqn));
        }
        if (!each.servingNetwork.isEmpty()) {
            json.name("serving_network").value(each.servingNetwork);
        }
        if (each.responseFrame > 0) {
            json.name("response_frame").value(each.responseFrame);
        }
        json.name("res_star").value(each.eap || each.response == null ? null : HEX.formatHex(each.response));
        if (each.eap && each.response != null) {
            json.name("res").value(HEX.formatHex(each.response));
        }
        if (each.auts != null) {
            json.name("auts").value(HEX.formatHex(each.auts));
            verdict("auts_valid", each.autsCheck);
        }
        if (each.sqnMs >= 0) {
            json.name("sqn_ms").value(Sqn.hex(each.sqnMs));
        }
        json.name("outcome").value(name(each.outcome));
        verdict("ok", each.verdict());
        NasKeys keys = each.keys;
        if (keys != null) {
            json.name("nea").value(keys.nea().id()).name("nia").value(keys.nia().id());
            if (showKeys) {
                json.name("k_amf")
                        .value(keys.kAmf().hex())
                        .name("k_nas_enc")
                        .value(keys.encryption().hex())
                        .name("k_nas_int")
                        .value(keys.integrity().hex());
            }
        }
    }

    private void key(KeyOnN2 key) throws IOException {
        json.name("frame")
                .value(key.frame)
                .name("name")
                .value(key.isNh() ? "nh" : "k_gnb")
                .name("ncc")
                .value(key.ncc);
        json.name("message")
                .value(key.message.title())
                .name("gnb")
                .value(key.link.gnb().name());
        if (key.ulNasCount >= 0) {
            json.name("ul_nas_count").value(key.ulNasCount);
        }
        Key expected = key.expected();
        json.name("fingerprint").value(expected == null ? null : expected.fingerprint());
        if (showKeys) {
            json.name("value").value(expected == null ? null : expected.hex());
            if (key.verdict() != Verdict.PASSED) {
                json.name("on_wire").value(key.onWire.hex());
            }
        }
        verdict("matches", key.verdict());
    }

    private void finding(Finding finding) throws IOException {
        json.name("frame")
                .value(finding.frame())
                .name("cause")
                .value(name(finding.cause()))
                .name("severity")
                .value(name(finding.severity()));
        json.name("side")
                .value(name(finding.side()))
                .name("text")
                .value(finding.text())
                .name("fix")
                .value(finding.fix())
                .name("times")
                .value(finding.times());
    }

    private void cost(Cost cost) throws IOException {
        json.name("kind")
                .value(name(cost.kind()))
                .name("succeeded")
                .value(cost.succeeded())
                .name("others")
                .value(cost.others());
        if (cost.succeeded() > 0) {
            json.name("messages")
                    .value(cost.messages())
                    .name("bytes")
                    .value(cost.bytes())
                    .name("p50_us")
                    .value(cost.micros());
        }
    }

    private void row(LadderRow row) throws IOException {
        Link link = row.link();
        json.name("frame").value(row.frame()).name("micros").value(row.micros());
        json.name("from")
                .value((row.uplink() ? link.gnb() : link.amf()).name())
                .name("to")
                .value((row.uplink() ? link.amf() : link.gnb()).name());
        json.name("bytes")
                .value(row.bytes())
                .name("message")
                .value(row.message())
                .name("detail")
                .value(row.detail());
    }

    private void audit(UeAudit audit, Compromises given) throws IOException {
        json.name("exposed").beginArray();
        for (AuditedKey key : audit.chain()) {
            json.value(key.exposure() == Exposure.EXPOSED);
        }
        json.endArray();
        strings(
                "verdicts",
                audit.chain().stream().map(key -> name(key.exposure())).toList());
        json.name("audit").beginObject();
        strings("compromised", given.given());
        objects("core", audit.core(), key -> audited(key, "node"));
        objects("chain", audit.chain(), key -> audited(key, "cell"));
        json.endObject();
    }

    private void audited(AuditedKey key, String holder) throws IOException {
        json.name("name")
                .value(key.name())
                .name("frame")
                .value(key.frame())
                .name(holder)
                .value(key.node())
                .name("origin")
                .value(key.origin());
        json.name("verdict").value(name(key.exposure())).name("exposed").value(key.exposure() == Exposure.EXPOSED);
        json.name("healed").value(key.healed()).name("reason").value(key.reason());
    }

    private void checks(ToLongFunction<Verdict> count) throws IOException {
        json.name("checks").beginObject();
        for (Verdict verdict : Verdict.values()) {
            json.name(name(verdict)).value(count.applyAsLong(verdict));
        }
        json.endObject();
    }

    /** Null stands for a check that could not be made. */
    private void verdict(String field, Verdict verdict) throws IOException {
        if (verdict == Verdict.UNCHECKED) {
            json.name(field).nullValue();
        } else {
            json.name(field).value(verdict == Verdict.PASSED);
        }
    }

    private void strings(String field, List<String> items) throws IOException {
        json.name(field).beginArray();
        for (String item : items) {
            json.value(item);
        }
        json.endArray();
    }

    private <T> void objects(String field, List<T> items, Fields<T> fields) throws IOException {
        json.name(field).beginArray();
        for (T item : items) {
            json.beginObject();
            fields.write(item);
            json.endObject();
        }
        json.endArray();
    }
}
