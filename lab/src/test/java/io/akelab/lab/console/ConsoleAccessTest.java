package io.akelab.lab.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.akelab.lab.cli.Cli;
import io.akelab.lab.client.Address;
import io.akelab.lab.testkit.Labs;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.akelab.proto.control.AccessSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.credentials.Identity;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

/** Whom the console answers, in raw HTTP. */
@WithLab
class ConsoleAccessTest {
    @TempDir
    static Path credentials;

    private static TestLab lab;
    private static int port;

    @BeforeAll
    static void start(Labs labs) {
        lab = labs.start(LabSpec.newBuilder()
                .setAccess(AccessSpec.newBuilder().setCredentials(credentials.toString()))
                .build());
        port = URI.create(lab.serveConsole(new Address(Address.LOOPBACK, 0))).getPort();
    }

    private static String ask(SocketFactory sockets, int to, String request, String... headers) throws IOException {
        try (Socket socket = sockets.createSocket(Address.LOOPBACK, to)) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers) + "\r\n\r\n")
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.CsvSource({
        "200, GET /,                            localhost:1,  Accept: */*",
        "200, GET /api/state,                   127.0.0.1:1,  Sec-Fetch-Site: same-origin",
        "200, POST /api/register?ue=ue1&cell=gnb1, [::1]:1,   Origin: http://[::1]:1",
        "403, GET /,                            lab.example,  Accept: */*",
        "403, GET /api/state,                   localhost.example, Accept: */*",
        "403, GET /api/state,                   localhost:1,  Sec-Fetch-Site: cross-site",
        "403, GET /api/state,                   localhost:1,  Origin: http://localhost:2",
        "403, POST /api/release?ue=ue1,         localhost:1,  Origin: null",
        "403, POST /api/release?ue=ue1,         localhost:1,  Accept: */*",
        "404, GET /api/register?ue=ue1&cell=gnb1, localhost:1, Accept: */*",
        "404, GET /../pom.xml,                  localhost:1,  Accept: */*",
        "404, POST /api/register?ue=nobody&cell=gnb1, localhost:1, Origin: http://localhost:1",
        "409, POST /api/release?ue=ue9,         localhost:1,  Origin: http://localhost:1",
        "400, GET /api/entries?ue=ue1&from=-1,  localhost:1,  Accept: */*",
        "400, GET /api/state?ue=%zz,            localhost:1,  Accept: */*",
        "400, GET /api/audit?ue=ue1&node=nowhere, localhost:1, Accept: */*",
        "400, DELETE /,                         localhost:1,  Accept: */*"
    })
    void onLoopbackItAnswersOnlyItsOwnPage(int status, String request, String host, String header) throws IOException {
        assertThat(ask(SocketFactory.getDefault(), port, request, "Host: " + host, header))
                .startsWith("HTTP/1.1 " + status);
    }

    @Test
    void itShowsNoKey() throws IOException {
        String registered = Cli.run(
                        "register", "ue2", "--cell", "gnb1", "--show-keys", "--json", "--lab", lab.address())
                .succeeded()
                .out();
        List<String> keys = Pattern.compile("\"k_\\w+\": \"(\\w+)\"")
                .matcher(registered)
                .results()
                .map(key -> key.group(1))
                .toList();
        assertThat(keys).isNotEmpty();
        for (String page : List.of("state?ue=ue2", "entries?ue=ue2&from=0", "audit?ue=ue2&node=amf1")) {
            assertThat(ask(SocketFactory.getDefault(), port, "GET /api/" + page, "Host: localhost"))
                    .contains("gnb1")
                    .doesNotContain(keys);
        }
    }

    @Test
    void beyondLoopbackItSpeaksTlsAndDemandsTheToken() throws Exception {
        URI url = URI.create(lab.serveConsole(new Address("0.0.0.0", 0)));
        assertThat(url).hasScheme("https");
        SocketFactory tls = trusting(credentials.resolve("lab"));
        String token = Files.readString(credentials.resolve("lab/token")).strip();
        assertThat(ask(tls, url.getPort(), "GET /", "Host: lab.example"))
                .startsWith("HTTP/1.1 200")
                .doesNotContain("gnb4");
        assertThat(ask(tls, url.getPort(), "GET /api/state", "Host: lab.example"))
                .startsWith("HTTP/1.1 401");
        assertThat(ask(tls, url.getPort(), "GET /api/state", "Host: lab.example", "Authorization: Bearer 0" + token))
                .startsWith("HTTP/1.1 401");
        assertThat(ask(tls, url.getPort(), "GET /api/state", "Host: lab.example", "Authorization: Bearer " + token))
                .startsWith("HTTP/1.1 200")
                .contains("gnb4");
    }

    private static SocketFactory trusting(Path folder) throws Exception {
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null);
        try (InputStream in = Files.newInputStream(new Identity(folder).authority())) {
            trusted.setCertificateEntry(
                    "lab", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        managers.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers.getTrustManagers(), null);
        return context.getSocketFactory();
    }

    @Test
    void aFileThatCannotBeWrittenIsRefusedBeforeTheRun() {
        Cli run = Cli.run(
                "run",
                Cli.ROOT.resolve("scenarios/handovers.yaml"),
                "--report",
                credentials.resolve("missing/report.html"));
        assertThat(run.refusal()).contains("its folder does not exist");
        assertThat(run.out()).isEmpty();
    }
}
