package io.akelab.lab.files;

import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.GenericDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comments of the control API's protos, which generated descriptors leave out. */
public final class ProtoComments {
    private static final Pattern TYPE = Pattern.compile("(?:message|enum|service) (\\w+).*");
    private static final Pattern MEMBER = Pattern.compile("rpc (\\w+)\\(.*|(?:.* )?(\\w+) = [0-9]+.*");
    private static final Map<FileDescriptor, Map<String, String>> FILES = new ConcurrentHashMap<>();

    private ProtoComments() {}

    /** The comment above a message, field or RPC on one line, or an empty string. */
    public static String of(GenericDescriptor part) {
        return FILES.computeIfAbsent(part.getFile(), ProtoComments::read).getOrDefault(part.getFullName(), "");
    }

    private static Map<String, String> read(FileDescriptor file) {
        Map<String, String> comments = new HashMap<>();
        String type = "";
        StringBuilder comment = new StringBuilder();
        for (String line : source(file).lines().map(String::strip).toList()) {
            if (line.startsWith("//")) {
                comment.append(line.substring(2));
                continue;
            }
            Matcher opened = TYPE.matcher(line);
            Matcher member = MEMBER.matcher(line);
            if (opened.matches()) {
                type = file.getPackage() + "." + opened.group(1);
                comments.put(type, comment.toString().strip());
            } else if (member.matches()) {
                comments.put(
                        type + "." + member.group(member.group(1) == null ? 2 : 1),
                        comment.toString().strip());
            }
            comment.setLength(0);
        }
        return comments;
    }

    private static String source(FileDescriptor file) {
        try (InputStream in = ProtoComments.class.getResourceAsStream("/" + file.getName())) {
            return in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
