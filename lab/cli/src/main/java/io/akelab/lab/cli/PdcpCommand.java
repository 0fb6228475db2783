package io.akelab.lab.cli;

import io.akelab.crypto.PdcpPdu;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.lab.files.InputException;
import io.akelab.runtime.config.Values;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pdcp",
        description = "Works on one NR PDCP data PDU. It needs no lab.",
        subcommands = PdcpCommand.Open.class)
final class PdcpCommand {
    @Command(
            name = "open",
            description =
                    "Deciphers a PDCP data PDU, and checks its MAC-I. Its first bit tells a data bearer's from a signalling bearer's.")
    static final class Open implements Callable<Integer> {
        private static final int MAC_OCTETS = 4;

        @Parameters(paramLabel = "HEX", description = "The whole PDU, with its header.")
        String hex = "";

        @Mixin
        ProtectionOptions protection = new ProtectionOptions();

        @Option(
                names = "--bearer",
                paramLabel = "N",
                description = "BEARER, which is the radio bearer's id minus 1. Default: 0, as for SRB1 or DRB1.")
        int bearer;

        @Option(
                names = "--sn-bits",
                paramLabel = "12|18",
                description = "The size of a data bearer's sequence number. Default: 18.")
        int snBits = PdcpPdu.DRB_SN_BITS;

        @Option(
                names = "--no-mac",
                description = "For a data bearer without integrity protection, whose PDUs have no MAC-I.")
        boolean noMac;

        @Mixin
        Output output = new Output();

        @Override
        public Integer call() {
            byte[] pdu = HexOptions.octets("HEX", hex);
            Values.inRange("--bearer", bearer, 0, 31);
            if (snBits != PdcpPdu.SRB_SN_BITS && snBits != PdcpPdu.DRB_SN_BITS) {
                throw new InputException("--sn-bits: expected 12 or 18, found " + snBits);
            }
            int bits = pdu[0] < 0 ? snBits : PdcpPdu.SRB_SN_BITS;
            int header = (bits + 7) / 8;
            int macAt = pdu.length - (noMac ? 0 : MAC_OCTETS);
            if (macAt < header) {
                throw new InputException("HEX: expected a header of " + header + " octets"
                        + (noMac ? "" : " and a MAC-I of 4") + ", found " + pdu.length + " octets");
            }
            int sequenceNumber =
                    (ByteBuffer.wrap(Arrays.copyOf(pdu, 4)).getInt() >>> (32 - 8 * header)) & ((1 << bits) - 1);
            long count = protection.count(sequenceNumber, 0xffffffffL);
            LongFunction<Verdict> mac = at -> noMac
                    ? Verdict.UNCHECKED
                    : protection.verify(deciphered(pdu, header, at), 0, macAt, macAt, at, bearer);
            Verdict verdict = mac.apply(count);
            String hint = "";
            if (verdict == Verdict.FAILED) {
                hint = protection.verify(pdu, 0, macAt, macAt, count, bearer) == Verdict.PASSED
                        ? "it does with --nea 0, since this PDU is not ciphered"
                        : otherBearer(mac, count)
                                .orElseGet(() -> protection.hint(
                                        at -> mac.apply(at) == Verdict.PASSED, count, sequenceNumber, 1L << bits));
            }
            return protection.report(
                    output,
                    Arrays.copyOfRange(deciphered(pdu, header, count), header, macAt),
                    count,
                    verdict,
                    "",
                    hint);
        }

        private Optional<String> otherBearer(LongFunction<Verdict> mac, long count) {
            int given = bearer;
            Optional<String> found = Optional.empty();
            for (bearer = 0; bearer < 32 && found.isEmpty(); bearer++) {
                found = mac.apply(count) == Verdict.PASSED ? Optional.of("it does with --bearer " + bearer) : found;
            }
            bearer = given;
            return found;
        }

        private byte[] deciphered(byte[] pdu, int header, long count) {
            byte[] plain = pdu.clone();
            protection.decipher(plain, header, count, bearer);
            return plain;
        }
    }
}
