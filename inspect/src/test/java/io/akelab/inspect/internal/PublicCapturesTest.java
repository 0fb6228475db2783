package io.akelab.inspect.internal;

import static io.akelab.inspect.internal.Inspections.ROOT;
import static io.akelab.inspect.internal.Inspections.assertAllPassed;
import static io.akelab.inspect.internal.Inspections.inspect;
import static io.akelab.inspect.internal.Inspections.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasPdu;
import io.akelab.inspect.internal.capture.CaptureSummary;
import io.akelab.inspect.internal.capture.NgapCapture;
import io.akelab.inspect.internal.keyring.Credential;
import io.akelab.inspect.internal.keyring.Keyring;
import io.akelab.inspect.internal.report.Report;
import io.akelab.wire.eap.AkaPrimeMessage;
import io.akelab.wire.eap.EapPacket;
import io.akelab.wire.nas.NasIe;
import io.akelab.wire.nas.NasMessage;
import io.akelab.wire.nas.NasValues;
import io.akelab.wire.ngap.NgapMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the captures of real cores in {@code ../shared/captures}, if that folder is there, against its index. */
class PublicCapturesTest {
    private static final Path FOLDER = ROOT.resolve("../shared/captures");

    @Test
    void everyNgapMessageAndPlainNasMessageEncodesBackToItsOctets() throws IOException {
        for (JsonObject entry : index()) {
            CaptureSummary summary = new CaptureSummary();
            NgapCapture.read(new ByteArrayInputStream(read(entry)), summary, null, captured -> {
                NgapMessage message = NgapMessage.decode(captured.octets());
                assertThat(message.type()).isNotNull();
                assertThat(message.encode()).isEqualTo(captured.octets());
                Recoding.assertSameOctets(message.ies());
                for (byte[] pdu : message.nasPdus()) {
                    byte[] body = pdu[1] == NasPdu.PLAIN ? pdu : Arrays.copyOfRange(pdu, 7, pdu.length);
                    if (body[0] == NasMessage.MOBILITY_MANAGEMENT && body[1] == 0) {
                        assertRecodes(body);
                    }
                }
            });
            assertThat(summary.messages()).isPositive();
        }
    }

    @Test
    void everyKeyAndMacIsConfirmed() throws IOException {
        for (JsonObject entry : index()) {
            Keyring keyring = new Keyring().everyone(Credential.ofOpc(key(entry, "k"), key(entry, "opc")));
            if (entry.has("home_network_key")) {
                keyring.homeKey(key(entry.getAsJsonObject("home_network_key"), "private"));
            }

            Report report = inspect(read(entry), keyring);

            assertAllPassed(report);
            List<JsonObject> ues =
                    objects(JsonParser.parseString(json(report, true)).getAsJsonObject(), "ues");
            assertThat(report.ues())
                    .filteredOn(ue -> !ue.authentications.isEmpty())
                    .hasSameSizeAs(entry.getAsJsonArray("supis"));
            assertThat(report.ues().stream().mapToLong(ue -> ue.nasVerified).sum())
                    .isEqualTo(entry.getAsJsonObject("nas_macs").get("verified").getAsLong());
            assertSame(entry, ues, "keys", "frame", "name", "ncc", "value", "ul_nas_count");
            assertSame(
                    entry,
                    ues,
                    "authentications",
                    "frame",
                    "rand",
                    "autn",
                    "sqn",
                    "response_frame",
                    "res_star",
                    "res",
                    "auts",
                    "sqn_ms",
                    "nea",
                    "nia",
                    "k_amf",
                    "k_nas_enc",
                    "k_nas_int");
        }
    }

    private static void assertRecodes(byte[] plain) {
        NasMessage message = NasMessage.decode(plain);
        assertThat(message.type()).isNotNull();
        assertThat(message.encode()).isEqualTo(plain);
        if (message.number(NasIe.PAYLOAD_CONTAINER_TYPE) == NasValues.N1_SM_INFORMATION) {
            assertRecodes(message.get(NasIe.PAYLOAD_CONTAINER));
        }
        byte[] eap = message.find(NasIe.EAP_MESSAGE);
        if (eap != null && EapPacket.decode(eap).type() == AkaPrimeMessage.TYPE) {
            assertThat(AkaPrimeMessage.from(EapPacket.decode(eap)).encode()).isEqualTo(eap);
        }
    }

    private static void assertSame(JsonObject entry, List<JsonObject> ues, String list, String... fields) {
        BiFunction<JsonObject, JsonObject, String> line = (owner, item) -> owner.get("supi")
                + Stream.of(fields).map(field -> " " + item.get(field)).collect(Collectors.joining());
        assertThat(ues.stream().flatMap(ue -> objects(ue, list).stream().map(item -> line.apply(ue, item))))
                .as("%s of %s", list, entry.get("file"))
                .containsExactlyInAnyOrderElementsOf(objects(entry, list).stream()
                        .map(item -> line.apply(item, item))
                        .toList());
    }

    private static List<JsonObject> index() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "there is no ../shared/captures");
        return JsonParser.parseString(Files.readString(FOLDER.resolve("index.json"))).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static List<JsonObject> objects(JsonObject parent, String field) {
        return parent.getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static byte[] read(JsonObject entry) throws IOException {
        return Files.readAllBytes(FOLDER.resolve(entry.get("file").getAsString()));
    }

    private static Key key(JsonObject parent, String field) {
        return Key.fromHex(parent.get(field).getAsString());
    }
}
