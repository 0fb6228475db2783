package io.akelab.lab.sim;

import io.akelab.proto.control.KeyDerivation;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each derivation of the standards and of the variants, by its clause. It shares no code with the nodes. */
final class KeyFormulas {
    private static final HexFormat HEX = HexFormat.of();

    /** The algorithm type distinguishers count from 1 in this order (TS 33.501 A.8). */
    private static final List<String> KEY_TYPES =
            List.of("k_nas_enc", "k_nas_int", "k_rrc_enc", "k_rrc_int", "k_up_enc", "k_up_int");

    private final JdkKeys jdk;
    private final KeyDerivation step;
    private final byte[] parent;

    KeyFormulas(JdkKeys jdk, KeyDerivation step, byte[] parent) {
        this.jdk = jdk;
        this.step = step;
        this.parent = parent;
    }

    /** Null for a clause that has no formula here. */
    byte @Nullable [] output() {
        return switch (step.getClause()) {
            case "TS 33.501 A.2" -> kdf(0x6a, text("snn"), octets("sqn_xor_ak"));
            case "TS 33.501 A.3" -> kdf(0x20, text("snn"), octets("sqn_xor_ak"));
            case "RFC 9048 3.3" -> jdk.emskStart(parent, text("imsi"));
            case "TS 33.501 A.6" -> kdf(0x6c, text("snn"));
            case "TS 33.501 A.7" -> kdf(0x6d, text("imsi"), octets("abba"));
            case "TS 33.501 A.8" -> algorithmKey(0x69);
            case "TS 33.501 A.9" -> kdf(0x6e, number("ul_nas_count", 4), new byte[] {1});
            case "TS 33.501 A.10" -> kdf(0x6f, secret());
            case "TS 33.501 A.11" -> kdf(0x70, number("pci", 2), number("arfcn", 3));
            case "TS 33.501 A.13" -> kdf(0x72, new byte[] {1}, number("dl_nas_count", 4));
            case "TS 33.501 A.14.2" -> kdf(0x74, number("dl_nas_count", 4));
            case "TS 33.501 A.15.2" -> kdf(0x76, secret());
            case "TS 33.401 A.2" -> kdf(0x10, octets("sn_id"), octets("sqn_xor_ak"));
            case "TS 33.401 A.3" -> kdf(0x11, number("ul_nas_count", 4));
            case "TS 33.401 A.4" -> kdf(0x12, secret());
            case "TS 33.401 A.5" -> kdf(0x13, number("pci", 2), number("arfcn", value("arfcn") > 0xffff ? 3 : 2));
            case "TS 33.401 A.7" -> algorithmKey(0x15);
            case "TS 33.401 A.8" -> kdf(0x16, number("dl_nas_count", 4));
            case "TS 33.401 A.10" -> kdf(0x18, octets("nonce_mme"));
            case "Miller et al. 4.5.3" -> kdf(0xf0, secret());
            case "SEAI 5.2" -> step.containsInputs("nonce") ? kdf(0xf2, octets("nonce")) : kdf(0xf1);
            case "SEAI 5.3" ->
                kdf(0xf3, number("cell_id", 5), octets("ue_public_key"), octets("cell_public_key"), secret());
            default -> step.hasStep() ? described() : null;
        };
    }

    /** A plug-in's step has no formula but its own description. */
    private byte[] described() {
        return kdf(
                step.getStep().getFc(),
                step.getStep().getInputsList().stream()
                        .map(input -> HEX.parseHex(input.getValue()))
                        .toArray(byte[][]::new));
    }

    private byte[] algorithmKey(int fc) {
        byte[] type = JdkKeys.number(KEY_TYPES.indexOf(step.getKey()) + 1L, 1);
        return Arrays.copyOfRange(kdf(fc, type, number("algorithm", 1)), 16, 32);
    }

    private byte[] kdf(int fc, byte[]... parameters) {
        return jdk.kdf(parent, fc, parameters);
    }

    private byte[] secret() {
        return HEX.parseHex(step.getSecretInput());
    }

    private byte[] text(String input) {
        return step.getInputsOrThrow(input).getBytes(StandardCharsets.UTF_8);
    }

    private byte[] octets(String input) {
        return HEX.parseHex(step.getInputsOrThrow(input));
    }

    private byte[] number(String input, int octets) {
        return JdkKeys.number(value(input), octets);
    }

    private long value(String input) {
        return Long.parseLong(step.getInputsOrThrow(input));
    }
}
