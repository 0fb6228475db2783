package io.akelab.lab.subscribers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.crypto.Ecies;
import io.akelab.crypto.Key;
import io.akelab.crypto.SuciScheme;
import io.akelab.lab.cli.Cli;
import io.akelab.lab.files.InputException;
import io.akelab.proto.control.SubscriberSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these tables ~ is a line's end, and $I, $J, $K, $P and $C are two IMSIs, a K, its OP and its OPc. */
class OtherLayoutsTest {
    private static final String K = "465b5ce8b199b49faa5f0a2ee238a6bc";
    private static final String OP = "cdc202d5123e20f62b6d676ac72cb318";
    private static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";

    @TempDir
    Path folder;

    private SubscriberFile read(String text) throws IOException {
        String whole = text.replace('~', '\n')
                .replace("$I", "001080000000009")
                .replace("$J", "001080000000010")
                .replace("$K", K)
                .replace("$P", OP)
                .replace("$C", OPC);
        return SubscriberFile.read(Files.writeString(folder.resolve("f"), whole), done -> {});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¬', textBlock = """
            gnbsim § 2 § 00000000002a § configuration:~  profiles:~  - {startImsi: $I, ueCount: 2, key: $K, opc: $C, sequenceNumber: "2a"}~  - {startImsi: $J, ueCount: 1, key: $K, opc: $C}
            JSON list § 1 § § {"UE": {"MSIN": "0000000009", "MCC": "001", "MNC": "08", "AuthParam": {"K": "$K", "OPc": "$C"}}}
            free5GC § 1 § 00000000002a § {"ueId": "imsi-$I", "AuthenticationSubscription": {"permanentKey": {"permanentKeyValue": "$K"}, "milenage": {"op": {"opValue": "$P"}}, "opc": {"opcValue": ""}, "sequenceNumber": "00000000002a"}}
            free5GC § 1 § § [{"ueId": "imsi-$I", "permanentKey": {"permanentKeyValue": "$K"}, "milenage": {"op": {"opValue": "$K"}}, "opc": {"opcValue": "$C"}}]
            free5GC § 2 § 00000000002a § {"ueId": "imsi-$I", "encPermanentKey": "$K", "encOpcKey": "$C", "sequenceNumber": {"sqn": "00000000002a"}}~{"ueId": "imsi-$J", "encPermanentKey": "$K", "encOpcKey": "$C"}
            OAI SQL § 2 § 00000000002a § -- it's a dump~INSERT INTO `AuthenticationSubscription` (`ueid`, `encPermanentKey`, `sequenceNumber`, `encOpcKey`, `supi`) VALUES~('$I', '$K', '{\\"sqn\\": \\"00000000002a\\"}', '$C', NULL),~/* ('001080000000077', '$K', '', '$C', NULL), */~('$J', '$K', NULL, '$C', '$I');
            OAI SQL § 1 § 00000000002a § CREATE TABLE `users` (~`imsi` varchar(15) COMMENT 'a, b', `state` enum('A','B'), `key` varbinary(16), `sqn` bigint(20), `OPc` varbinary(16), PRIMARY KEY (`imsi`));~INSERT INTO `users` VALUES ('$I','A',0x$K,00000000000000000042,UNHEX('$C'));
            OAI SQL § 1 § 00000000002a § INSERT INTO users (imsi, `key`, sqn, OPc) VALUES ('$I',0x$K,0x00000000002a,0x$C);
            OAI UE § 2 § § uicc0 = {~  imsi = "$I"; # first~  key = "$K";~  opc= "$C";~  pdu_sessions = ({ dnn = "oai"; });~}~uicc1 = { imsi = "$J"; key = "$K"; opc = "$C"; }
            srsUE § 1 § § [rf]~tx_gain = 80~~# [usim] has the keys~[usim]~algo = milenage~#opc = $K~op  = $P~k    = $K~imsi = $I~~[rrc]~release = 15
            YAML list § 2 § § - imsi: $I~  ki: $K~  opc: $C~- imsi: $J~  ki: $K~  op: $P
            YAML list § 2 § 00000000002a § subscribers:~  - {ueId-start: "$I", ueId-end: "$J", key: $K, op: "", opc: $C, sequenceNumber: 2a}
            YAML list § 1 § 00000000002a § first:~  imsi: '$I'~  security: {k: $K, op: null, opc: $C, sqn: 42}
            YAML list § 2 § § mcc: '001'~mnc: '08'~ues:~  count: 2~  initialMSISDN: '0000000009'~  key: $K~  op: $C~  opType: OPC
            YAML list § 1 § § ue:~  replicaCount: 1~  configuration: |-~    supi: imsi-$I~    key: $K~    op: $P~    opType: OP
            YAML list § 1 § § kind: Service~---~kind: Pod~env:~  - {name: IMSI, value: "$I"}~  - {name: KEY, value: $K}~  - {name: OPC, value: $C}
            srsUE § 1 § § kind: ConfigMap~data:~  ue.conf: |~    [usim]~    imsi = $I~    k = $K~    opc = $C
            Open5GS commands § 2 § § populate:~  initCommands:~  - open5gs-dbctl add $I $K $C~  - open5gs-dbctl add_ue_with_slice $J $K $C internet 1 111111
            """)
    void eachLayoutGivesItsSubscribers(String format, int count, String sqn, String text) throws IOException {
        SubscriberFile file = read(text);

        assertThat(file.format()).isEqualTo(format);
        assertThat(file.rows())
                .extracting(row -> row.spec().getSupi())
                .isEqualTo(
                        List.of("imsi-001080000000009", "imsi-001080000000010").subList(0, count));
        assertThat(file.rows())
                .extracting(Row::spec)
                .extracting(SubscriberSpec::getK, SubscriberSpec::getOpc)
                .allMatch(keys -> keys.toList().equals(List.of(K, OPC)));
        assertThat(file.rows().get(0).spec().getSqn()).isEqualTo(sqn == null ? "" : sqn);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"5 | 0 | register", "1 | 1 | a public key that is not the network's", "9 | 1 | names key 9"})
    void aUsimUsesTheHomeKeyWhoseIdItsFileGives(int id, int status, String output) throws IOException {
        String second = "b2".repeat(32);
        Files.writeString(
                folder.resolve("ue.yaml"),
                String.join(
                        "\n",
                        "supi: imsi-001010000000009",
                        "key: " + K,
                        "op: " + OP,
                        "opType: OP",
                        "protectionScheme: 1",
                        "homeNetworkPublicKey: "
                                + HexFormat.of().formatHex(Ecies.publicKey(SuciScheme.PROFILE_A, Key.fromHex(second))),
                        "homeNetworkPublicKeyId: " + id));
        Path scenario = Files.writeString(
                folder.resolve("scenario.yaml"),
                String.join(
                        "\n",
                        "lab:",
                        "  home_keys: [{id: 1, suci: profile-a, private_key: " + "a1".repeat(32)
                                + "}, {id: 5, suci: profile-a, private_key: " + second + "}]",
                        "  subscribers: [{file: ue.yaml, name: phone}]",
                        "steps: [register: {ue: phone, cell: gnb1}]"));

        Cli run = Cli.run("run", scenario);

        assertThat(run.out() + run.err()).contains(output);
        assertThat(run.status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¬', textBlock = """
            image: core~token: $K § unknown layout: this YAML has no entry
            {"name": "core", "token": "$K"} § unknown layout: this JSON has no entry
            INSERT INTO cards VALUES ('$I', '$K'); § unknown layout: this SQL has no rows
            <card imsi="$I" ki="$K"/> § unknown layout: it is none of the known formats
            $I,$K,$C § f:1: cannot tell what this row's columns hold, as its layout is unknown
            - {imsi: $I, k: $K, opc: $C}~- {imsi: $J, k: $K} § f:2: expected an opc or op
            ues:~- imsi: $I~  k: $K0~  opc: $C § f:3: k: expected 32 hex digits, found 33
            - {imsi: $I, k: $K, opc: $C}~- {imsi: $I, k: $C, opc: $C} § f:2: imsi: expected each once
            - {imsi: $I, k: $K, key: $C, opc: $C} § f:1: expected one value, but k and key give two
            - {startImsi: $I, ueCount: many, key: $K, opc: $C} § uecount: expected a number
            - {msin: '0000000009', mcc: 1, mnc: 8, key: $K, opc: $C} § expected an mcc of 3 digits
            [usim]~algo = xor~imsi = $I~k = $K § f:2: algo: expected milenage
            [usim]~mode = pcsc § a real card
            INSERT INTO users VALUES ('$I', 0x$K); § f:1: cannot tell what these values are
            INSERT INTO users (imsi, `key`, OPc) VALUES~('$I', 0x$K, § f:2: expected values in brackets
            """)
    void whatCannotBeReadIsNamedWithoutItsKeys(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContainingAny(K.substring(0, 8), OPC.substring(0, 8));
    }
}
