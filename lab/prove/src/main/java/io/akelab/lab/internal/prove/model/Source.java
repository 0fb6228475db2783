package io.akelab.lab.internal.prove.model;

import io.akelab.lab.files.InputException;
import io.akelab.runtime.config.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A model's file with all that it includes. It applies the directives that {@code docs/proofs.md} lists. */
final class Source {
    private static final Pattern DIRECTIVE = Pattern.compile("#([a-z]+) *(.*?) *");
    private static final Pattern INCLUDED = Pattern.compile("\"([\\w./-]+)\"");
    private static final Pattern QUERY = Pattern.compile("\\s*(query|weaksecret|noninterf)\\b.*");
    private static final List<String> DIRECTIVES =
            List.of("include", "ifdef", "ifndef", "else", "endif", "claim", "compromise");

    /** A line of a file. {@code directive} is empty for the prover's own text, which is then the argument. */
    private record Line(String directive, String argument, String file, int number) {
        InputException error(String problem) {
            return InputException.at(file, number, problem);
        }

        List<String> switches() {
            return List.of(argument.split(" *\\| *", -1));
        }
    }

    private final List<Line> lines = new ArrayList<>();
    private final StringBuilder everything = new StringBuilder();

    Source(Folder folder, Folder.File file) {
        read(folder, file, new HashSet<>(Set.of(file.place())));
    }

    /** A file is included once, however often it is named. */
    private void read(Folder folder, Folder.File file, Set<String> included) {
        everything.append(file.text());
        int number = 0;
        for (String text : file.text().lines().toList()) {
            Matcher directive = DIRECTIVE.matcher(text);
            number++;
            Line line = directive.matches()
                    ? new Line(directive.group(1), directive.group(2), file.place(), number)
                    : new Line("", text, file.place(), number);
            if (line.directive.equals("include")) {
                Folder.File part = partNamedIn(line, folder);
                if (included.add(part.place())) {
                    read(folder, part, included);
                }
            } else if (line.directive.isEmpty() || DIRECTIVES.contains(line.directive)) {
                lines.add(line);
            } else {
                throw line.error(Names.unknown("directive", line.directive, DIRECTIVES));
            }
        }
        lines.add(new Line("", "", file.place(), number));
    }

    private static Folder.File partNamedIn(Line line, Folder folder) {
        Matcher name = INCLUDED.matcher(line.argument);
        if (!name.matches()) {
            throw line.error("expected a file's name in double quotes after #include");
        }
        return folder.findSource(name.group(1))
                .orElseThrow(() -> line.error("there is no file " + Names.quote(name.group(1))));
    }

    /** The text of every file, as it is written. */
    String everything() {
        return everything.toString();
    }

    /** The switches that it tests. */
    Set<String> switches() {
        return lines.stream()
                .filter(line -> line.directive.startsWith("if"))
                .flatMap(line -> line.switches().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The properties that it states under these switches. */
    Set<String> properties(Set<String> switches) {
        return active(switches).stream()
                .filter(line -> line.directive.equals("claim"))
                .map(Line::argument)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The prover's input, with these properties and no others. A property's text ends at the next empty line. */
    String text(Set<String> switches, Compromise compromise, Set<String> properties) {
        StringBuilder text = new StringBuilder();
        String property = "";
        for (Line line : active(switches)) {
            if (line.directive.equals("claim")) {
                property = line.argument;
            } else if (line.directive.equals("compromise")) {
                text.append(compromise.asProcess()).append('\n');
            } else if (property.isEmpty() && QUERY.matcher(line.argument).matches()) {
                throw line.error("expected #claim NAME before a query, with no empty line between them");
            } else {
                if (property.isEmpty() || properties.contains(property)) {
                    text.append(line.argument).append('\n');
                }
                property = line.argument.isBlank() ? "" : property;
            }
        }
        return text.toString();
    }

    private List<Line> active(Set<String> switches) {
        List<Line> active = new ArrayList<>();
        Deque<Line> open = new ArrayDeque<>();
        Deque<Boolean> taken = new ArrayDeque<>();
        for (Line line : lines) {
            switch (line.directive) {
                case "ifdef", "ifndef" -> {
                    open.push(line);
                    taken.push(line.switches().stream().anyMatch(switches::contains) == line.directive.equals("ifdef"));
                }
                case "else", "endif" -> {
                    if (open.isEmpty()) {
                        throw line.error("this #" + line.directive + " has no #ifdef");
                    }
                    boolean was = taken.pop();
                    if (line.directive.equals("else")) {
                        taken.push(!was);
                    } else {
                        open.pop();
                    }
                }
                default -> {
                    if (!taken.contains(false)) {
                        active.add(line);
                    }
                }
            }
        }
        if (!open.isEmpty()) {
            throw open.pop().error("this condition has no #endif");
        }
        return active;
    }
}
