package io.akelab.lab.cli;

import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.inspect.internal.report.Verdict;
import io.akelab.lab.files.InputException;
import io.akelab.runtime.config.Values;
import io.akelab.wire.nas.NasMessage;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "nas",
        description = "Works on one 5G NAS message. It needs no lab.",
        subcommands = NasCommand.Open.class)
final class NasCommand {
    @Command(name = "open", description = "Checks the MAC of a protected NAS message, and deciphers it.")
    static final class Open implements Callable<Integer> {
        private static final int MAC_AT = 2;
        private static final int SEQUENCE_AT = 6;

        @Parameters(paramLabel = "HEX", description = "The whole NAS PDU, from 7e on.")
        String hex = "";

        @Mixin
        ProtectionOptions protection = new ProtectionOptions();

        @Option(
                names = "--bearer",
                paramLabel = "N",
                description = "1 for 3GPP access, 2 for other access. Default: 1.")
        int bearer = 1;

        @Mixin
        Output output = new Output();

        @Override
        public Integer call() {
            byte[] pdu = HexOptions.octets("HEX", hex);
            int header = NasPdu.rat(pdu) == Rat.NR ? NasPdu.headerType(pdu) : -1;
            if (header <= NasPdu.PLAIN) {
                throw new InputException(
                        header == NasPdu.PLAIN
                                ? "HEX: this NAS message is plain, so there is nothing to open"
                                : "HEX: expected a protected 5G NAS PDU: 7e, a header type from 01 to 04, a MAC and a sequence number");
            }
            Values.inRange("--bearer", bearer, 0, 31);
            long count = protection.count(NasPdu.sequenceNumber(pdu), NasPdu.MAX_COUNT);
            LongFunction<Verdict> mac = at -> protection.verify(pdu, SEQUENCE_AT, pdu.length, MAC_AT, at, bearer);
            byte[] plain = Arrays.copyOfRange(pdu, SEQUENCE_AT + 1, pdu.length);
            if (header == NasPdu.INTEGRITY_CIPHERED || header == NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT) {
                protection.decipher(plain, 0, count, bearer);
            }
            Verdict verdict = mac.apply(count);
            NasMessage message = NasMessage.salvage(plain);
            if (message == null && verdict == Verdict.PASSED) {
                output.err()
                        .println(
                                "akelab: warning: the MAC verifies, but the result is no NAS message; check --k-enc and --nea");
            }
            String hint = verdict == Verdict.FAILED
                    ? protection.hint(at -> mac.apply(at) == Verdict.PASSED, count, NasPdu.sequenceNumber(pdu), 256)
                    : "";
            return protection.report(output, plain, count, verdict, message == null ? "" : message.title(), hint);
        }
    }
}
