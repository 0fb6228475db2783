package io.akelab.lab.internal.prove.staging;

import io.akelab.lab.internal.prove.model.Job;
import io.akelab.lab.internal.prove.model.Language;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The messages and derivations that a model's processes or rules really use. They are told by their names:
 * {@code LAYER_NAME} for a message, and {@code KEY_from_PARENT} for a derivation, each with any suffix.
 */
record ModelTerms(Set<Message> messages, Set<Derivation> derivations) {
    /** A message, and the names of the fields that the model gives it. */
    record Message(String layer, String name, List<String> fields) {
        @Override
        public String toString() {
            return layer + "_" + name;
        }
    }

    /** A derivation. An input that the model's formula ignores is not among its inputs. */
    record Derivation(String key, String parent, Set<String> inputs) {
        String name() {
            return key + "_from_" + parent;
        }

        @Override
        public String toString() {
            return name() + inputs.stream().sorted().collect(Collectors.joining(", ", "(", ")"));
        }
    }

    /** A named part of a model. {@code parameters} are a message's fields, or a derivation's parent and inputs. */
    private record Definition(List<String> parameters, String body) {}

    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*");
    private static final Pattern MESSAGE = Pattern.compile("(rrc|nas|xn|n2|n3|core)_([A-Z][A-Za-z0-9]*)(_\\w+)?");
    private static final Pattern DERIVATION = Pattern.compile("([a-z][a-z_]*?)_from_\\w+");
    private static final Pattern COMMENT = Pattern.compile("(?s)\\(\\*(.*?)\\*\\)|/\\*.*?\\*/|//[^\n]*");

    /** In both languages a declaration starts at the beginning of a line, and goes on while the lines are indented. */
    private static final Pattern DECLARATION = Pattern.compile("(?m)^\\S.*(?:\n[ \t].*)*+");

    private static final Pattern PROVERIF_HEAD =
            Pattern.compile("(?s)(letfun|let|fun|const) +(\\w+)(?:\\(([^)]*)\\))?(.*)");
    private static final Pattern TAMARIN_MACRO = Pattern.compile("(?m)^ +(\\w+)\\(([^)]*)\\) *=(.*)");

    static ModelTerms of(List<Job> jobs) {
        ModelTerms terms = new ModelTerms(new LinkedHashSet<>(), new LinkedHashSet<>());
        // The jobs of one case differ only in their claims and compromises.
        Set<Set<String>> seen = new HashSet<>();
        jobs.stream()
                .filter(job -> seen.add(job.claims().get(0).in().switches()))
                .forEach(terms::addUsedBy);
        return terms;
    }

    private void addUsedBy(Job job) {
        Map<String, Definition> definitions = new HashMap<>();
        Deque<String> reached = new ArrayDeque<>();
        for (String declaration : DECLARATION
                .matcher(job.text())
                .results()
                .map(MatchResult::group)
                .toList()) {
            if (declaration.matches("(?s)(process|rule)\\b.*")) {
                reached.addAll(words(declaration));
            } else if (job.language() == Language.PROVERIF) {
                defineProVerif(declaration, definitions);
            } else if (declaration.startsWith("macros")) {
                TAMARIN_MACRO
                        .matcher(declaration)
                        .results()
                        .forEach(macro ->
                                definitions.put(macro.group(1), new Definition(words(macro.group(2)), macro.group(3))));
            }
        }
        while (!reached.isEmpty()) {
            String name = reached.pop();
            Definition definition = definitions.remove(name);
            if (definition != null) {
                reached.addAll(words(definition.body));
                add(name, definition);
            }
        }
    }

    /** ProVerif's constructors have no names for their arguments, so a message has them in a comment. */
    private static void defineProVerif(String declaration, Map<String, Definition> definitions) {
        Matcher head = PROVERIF_HEAD.matcher(declaration);
        if (!head.matches()) {
            return;
        }
        Matcher comment = COMMENT.matcher(head.group(4));
        String parameters = head.group(1).startsWith("let")
                ? String.valueOf(head.group(3)).replaceAll(": *\\w+", "")
                : comment.find() && comment.group(1) != null ? comment.group(1).replace(" or ", " ") : "";
        definitions.put(head.group(2), new Definition(words(parameters), head.group(4)));
    }

    private void add(String name, Definition definition) {
        Matcher message = MESSAGE.matcher(name);
        Matcher derivation = DERIVATION.matcher(name);
        if (message.matches()) {
            messages.add(new Message(message.group(1), message.group(2), definition.parameters));
        } else if (derivation.matches() && !definition.parameters.isEmpty()) {
            List<String> used = words(definition.body);
            String parent = definition.parameters.get(0);
            derivations.add(new Derivation(
                    derivation.group(1),
                    used.contains(parent) ? parent : "nothing",
                    definition.parameters.stream()
                            .skip(1)
                            .filter(used::contains)
                            .collect(Collectors.toSet())));
        }
    }

    private static List<String> words(String text) {
        return WORD.matcher(COMMENT.matcher(text).replaceAll(" "))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
