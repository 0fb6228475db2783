package io.akelab.lab.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a text file however an editor saved it: UTF-8, UTF-16 or a Windows code page, with any line ends. */
public final class TextFile {
    /** The limit on a lab or scenario file. */
    public static final int MOST_BYTES = 32 << 20;

    private static final String BYTE_ORDER_MARK = "\ufeff";

    /** Text that was copied from a page or a chat brings these two with it. */
    private static final char NO_BREAK_SPACE = '\u00a0';

    private static final Pattern CODE_FENCE = Pattern.compile("(?m)^```\\w*+ *+$");
    /** How a zip file and an old Office file begin. */
    private static final Set<Integer> WORKBOOKS = Set.of(0x504b0304, 0xd0cf11e0);

    /** A file does not say which code page it is in, but all that matters in it is ASCII, which they share. */
    private static final Charset CODE_PAGE = Charset.forName("windows-1252");

    private TextFile() {}

    /** The file's text, with no byte-order mark and with {@code \n} ending each line. */
    public static String read(Path file, int mostBytes) {
        byte[] bytes = bytesOf(file, mostBytes);
        if (isWorkbook(bytes)) {
            throw new InputException(file + ": expected text, found a workbook or an archive; save the sheet as CSV");
        }
        Charset charset = charsetOf(bytes);
        String text = decode(bytes, charset)
                .or(() -> charset.equals(UTF_8) ? Optional.of(new String(bytes, CODE_PAGE)) : Optional.empty())
                .filter(decoded -> decoded.indexOf('\0') < 0)
                .orElseThrow(() -> new InputException(file + ": expected a text file; save it as UTF-8"));
        String plain = text.replace(BYTE_ORDER_MARK, "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace(NO_BREAK_SPACE, ' ');
        return plain.contains("```") ? CODE_FENCE.matcher(plain).replaceAll("") : plain;
    }

    private static byte[] bytesOf(Path file, int mostBytes) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": expected a file, found a directory");
        }
        // A pipe has no size to ask for, so the limit is on what is read too.
        try (InputStream in = Files.newInputStream(file)) {
            boolean tooLarge = Files.size(file) > mostBytes;
            byte[] bytes = in.readNBytes(tooLarge ? 0 : mostBytes + 1);
            if (tooLarge || bytes.length > mostBytes) {
                throw new InputException(file + ": expected a file of at most " + (mostBytes >> 20) + " MiB");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": permission denied");
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + e.getMessage());
        }
    }

    private static boolean isWorkbook(byte[] bytes) {
        return bytes.length >= Integer.BYTES
                && WORKBOOKS.contains(ByteBuffer.wrap(bytes).getInt());
    }

    /** Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff)) {
            return UTF_16BE;
        }
        return bytes[1] == 0 || (bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe) ? UTF_16LE : UTF_8;
    }

    private static Optional<String> decode(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
