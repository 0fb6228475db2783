package io.akelab.lab.subscribers;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the section {@code [usim]} of srsUE's {@code ue.conf}, and the groups {@code uicc0} and on of OAI's UE. */
final class ConfReader {
    private static final Pattern USIM = Pattern.compile("(?im)^\\h*\\[\\h*usim\\h*]([^\\[]*+)");
    private static final Pattern UICC = Pattern.compile("(?im)^\\h*uicc[0-9]*\\s*+[=:]\\s*+\\{");
    private static final Pattern INI_COMMENT = Pattern.compile("[#;].*");
    private static final Pattern COMMENT = Pattern.compile("(?:#|//).*|/\\*(?s:.*?)\\*/");
    private static final Pattern SETTING =
            Pattern.compile("\\b(\\w++)\\h*+[=:]\\h*+(?:\"([^\"\\n]*+)\"|'([^'\\n]*+)'|([^;,\\n{}]*+))");

    private ConfReader() {}

    static boolean recognises(String text) {
        return USIM.matcher(text).find() || UICC.matcher(text).find();
    }

    /** Whether the text is such a file itself, and not YAML that has one inside it. */
    static boolean isWholeFile(String text) {
        return Stream.of(USIM, UICC)
                .flatMap(start -> start.matcher(text).results())
                .anyMatch(found -> !Character.isWhitespace(found.group().charAt(0)));
    }

    /** Adds the subscribers of a text that starts after line {@code offset}, and returns the format's name. */
    static String read(String text, int offset, Rows rows, Entries entries) {
        String ini = blank(INI_COMMENT, text);
        Matcher usim = USIM.matcher(ini);
        if (usim.find()) {
            if (Pattern.compile("(?im)^\\h*mode\\h*=\\h*pcsc")
                    .matcher(usim.group(1))
                    .find()) {
                throw rows.error(
                        offset + line(ini, usim.start(1)),
                        "this UE uses a real card, so the file does not have its keys");
            }
            add(ini, usim.start(1), usim.end(1), offset, rows, entries);
            return "srsUE";
        }
        String plain = blank(COMMENT, text);
        for (Matcher uicc = UICC.matcher(plain); uicc.find(); ) {
            int end = uicc.end();
            for (int depth = 1; depth > 0; end++) {
                if (end == plain.length()) {
                    throw rows.error(offset + line(plain, uicc.end()), "this group's brace never closes");
                }
                depth += plain.charAt(end) == '{' ? 1 : plain.charAt(end) == '}' ? -1 : 0;
            }
            add(plain, uicc.end(), end, offset, rows, entries);
        }
        return "OAI UE";
    }

    private static void add(String text, int start, int end, int offset, Rows rows, Entries entries) {
        Entry entry = new Entry(offset + line(text, start));
        int line = entry.line;
        int counted = start;
        for (Matcher setting = SETTING.matcher(text).region(start, end); setting.find(); counted = setting.start()) {
            line += line(text.substring(counted, setting.start()), setting.start() - counted) - 1;
            entry.put(
                    setting.group(1),
                    Stream.of(2, 3, 4)
                            .map(setting::group)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(""),
                    line);
        }
        if (!entry.hasIdentity()) {
            throw rows.error(entry.line, "expected an imsi in this section");
        }
        entries.add(entry);
    }

    /** Takes comments out and keeps the lines' numbers. */
    private static String blank(Pattern comment, String text) {
        return comment.matcher(text).replaceAll(found -> found.group().replaceAll("[^\\n]", ""));
    }

    private static int line(String text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }
}
