package io.akelab.lab.subscribers;

/** Splits an SQL dump into words, strings and signs, and leaves its comments out. */
final class SqlTokens {
    private final String text;
    private final Rows rows;
    private int at;
    private int line = 1;
    private String token = "";
    private boolean quoted;

    SqlTokens(String text, Rows rows) {
        this.text = text;
        this.rows = rows;
        advance();
    }

    boolean atEnd() {
        return token.isEmpty() && !quoted;
    }

    int line() {
        return line;
    }

    double progress() {
        return (double) at / text.length();
    }

    /** Whether the next token is this keyword or sign. */
    boolean is(String word) {
        return !quoted && token.equalsIgnoreCase(word);
    }

    /** Takes the next token if it is this keyword or sign. */
    boolean accept(String word) {
        boolean found = is(word);
        if (found) {
            advance();
        }
        return found;
    }

    /** Takes the next token: a string or a name without its quotation marks. */
    String take() {
        String taken = token;
        advance();
        return taken;
    }

    private void advance() {
        skipBlanks();
        int start = at;
        char first = at < text.length() ? text.charAt(at++) : ' ';
        quoted = first == '\'' || first == '"' || first == '`';
        if (quoted) {
            token = string(first);
            return;
        }
        while (isWord(first) && at < text.length() && isWord(text.charAt(at))) {
            at++;
        }
        token = text.substring(start, at);
    }

    private String string(char mark) {
        int opened = line;
        StringBuilder value = new StringBuilder();
        while (at < text.length()) {
            char c = text.charAt(at++);
            boolean escaped = at < text.length() && (c == '\\' || (c == mark && text.charAt(at) == mark));
            if (c == mark && !escaped) {
                return value.toString();
            }
            c = escaped ? text.charAt(at++) : c;
            line += c == '\n' ? 1 : 0;
            value.append(c);
        }
        throw rows.error(opened, "a quotation mark opens here and never closes");
    }

    private void skipBlanks() {
        while (at < text.length()) {
            boolean block = text.startsWith("/*", at);
            int end = at + 1;
            if (block || text.startsWith("--", at) || text.charAt(at) == '#') {
                int close = text.indexOf(block ? "*/" : "\n", end);
                end = close < 0 ? text.length() : close + (block ? 2 : 0);
            } else if (!Character.isWhitespace(text.charAt(at))) {
                return;
            }
            for (; at < end; at++) {
                line += text.charAt(at) == '\n' ? 1 : 0;
            }
        }
    }

    private static boolean isWord(char c) {
        return Character.isLetterOrDigit(c) || c == '_';
    }
}
