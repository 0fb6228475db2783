package io.akelab.lab.scenario;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.akelab.lab.files.FieldText;
import io.akelab.lab.files.MessageReader;
import io.akelab.lab.files.YamlValue;
import io.akelab.proto.control.KeySet;
import io.akelab.proto.control.StepResult;
import io.akelab.runtime.config.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a step's {@code expect} asks of its result. Fields that it does not name may hold anything. */
public final class Expectation {
    static final Expectation NONE = new Expectation(Set.of(), (actual, unmet) -> {});

    private static final Pattern BOUND = Pattern.compile("(<=|>=|!=|==|<|>) *(.*)");

    /** Adds a sentence to {@code unmet} for each way in which a value falls short. */
    private interface Check {
        void apply(Object actual, List<String> unmet);
    }

    private final Set<String> fields;
    private final Check check;

    private Expectation(Set<String> fields, Check check) {
        this.fields = fields;
        this.check = check;
    }

    /** Checks the names and the types now, so that a mistake is reported before anything runs. */
    static Expectation read(YamlValue value) {
        Descriptor type = StepResult.getDescriptor();
        return new Expectation(fieldsOf(value, type).keySet(), message("", type, value));
    }

    /** Whether it names this field of the result. */
    boolean covers(String field) {
        return fields.contains(field);
    }

    List<String> unmetBy(StepResult result) {
        List<String> unmet = new ArrayList<>();
        check.apply(result, unmet);
        return unmet;
    }

    private static Map<String, YamlValue> fieldsOf(YamlValue value, Descriptor type) {
        return value.fields("result field", MessageReader.fieldNames(type));
    }

    private static Check message(String prefix, Descriptor type, YamlValue expected) {
        List<Check> checks = new ArrayList<>();
        fieldsOf(expected, type).forEach((name, value) -> {
            FieldDescriptor field = type.findFieldByName(name);
            Check check = field(prefix + name, field, value);
            boolean mayLack = field.hasPresence() && FieldText.isScalar(field);
            checks.add((actual, unmet) -> {
                if (mayLack && !((Message) actual).hasField(field)) {
                    unmet.add(sentence(prefix + name, value.text(), "nothing"));
                } else {
                    check.apply(((Message) actual).getField(field), unmet);
                }
            });
        });
        return (actual, unmet) -> checks.forEach(check -> check.apply(actual, unmet));
    }

    private static Check field(String path, FieldDescriptor field, YamlValue expected) {
        if (field.isMapField()) {
            return map(path, field.getMessageType(), expected);
        }
        if (!field.isRepeated()) {
            return single(path, field, expected);
        }
        return switch (expected.items().isEmpty() ? "" : path) {
            case "notes", "audit.notes" -> among(path, expected, "one that contains ", String::contains);
            case "procedures" -> among(path, expected, "", String::equals);
            default -> list(path, field, expected);
        };
    }

    private static Check among(String path, YamlValue expected, String wording, BiPredicate<String, String> matches) {
        List<String> wanted = expected.items().stream().map(YamlValue::text).toList();
        return (actual, unmet) -> {
            List<String> found =
                    ((List<?>) actual).stream().map(String::valueOf).toList();
            for (String item : wanted) {
                if (found.stream().noneMatch(candidate -> matches.test(candidate, item))) {
                    unmet.add(sentence(path, wording + Names.quote(item), found.isEmpty() ? "none" : found.toString()));
                }
            }
        };
    }

    private static Check list(String path, FieldDescriptor field, YamlValue expected) {
        List<Check> checks = new ArrayList<>();
        expected.items().forEach(item -> checks.add(single(path + "[" + checks.size() + "]", field, item)));
        return (actual, unmet) -> {
            List<?> found = (List<?>) actual;
            if (found.size() != checks.size()) {
                unmet.add(sentence(path, "a list of " + checks.size(), "a list of " + found.size()));
                return;
            }
            for (int i = 0; i < checks.size(); i++) {
                checks.get(i).apply(found.get(i), unmet);
            }
        };
    }

    private static Check map(String path, Descriptor entryType, YamlValue expected) {
        FieldDescriptor key = entryType.findFieldByName("key");
        FieldDescriptor value = entryType.findFieldByName("value");
        Map<String, Check> checks = new LinkedHashMap<>();
        expected.entries().forEach((name, item) -> checks.put(name, single(path + "." + name, value, item)));
        return (actual, unmet) -> checks.forEach((name, check) -> ((List<?>) actual)
                .stream()
                        .map(Message.class::cast)
                        .filter(entry ->
                                FieldText.format(key, entry.getField(key)).equals(name))
                        .findFirst()
                        .ifPresentOrElse(
                                entry -> check.apply(entry.getField(value), unmet),
                                () -> unmet.add(sentence(path, "an entry " + Names.quote(name), "none"))));
    }

    private static Check single(String path, FieldDescriptor field, YamlValue expected) {
        if (!FieldText.isScalar(field)) {
            return message(path + ".", field.getMessageType(), expected);
        }
        String text = expected.text();
        boolean isText = field.getJavaType() == FieldDescriptor.JavaType.STRING;
        if (isText && field.getContainingType().equals(KeySet.getDescriptor())) {
            return (actual, unmet) -> {
                if (!text.equalsIgnoreCase((String) actual)) {
                    unmet.add(sentence(
                            path, text.isEmpty() ? "no key" : "the key given", actual.equals("") ? "none" : "another"));
                }
            };
        }
        boolean part = isText && field.getName().equals("reason");
        Predicate<Object> test =
                part ? actual -> ((String) actual).contains(text) : expected.as(any -> test(field, text));
        String wanted = (part ? "text that contains " : "") + (isText ? Names.quote(text) : text);
        return (actual, unmet) -> {
            if (!test.test(actual)) {
                String found = FieldText.format(field, actual);
                unmet.add(sentence(path, wanted, isText ? "'" + found + "'" : found));
            }
        };
    }

    private static Predicate<Object> test(FieldDescriptor field, String text) {
        Matcher bound = BOUND.matcher(text);
        if (!bound.matches() || !isNumber(field)) {
            return FieldText.parse(field, text)::equals;
        }
        String operator = bound.group(1);
        BigDecimal limit = number(field, FieldText.parse(field, bound.group(2)));
        return actual -> {
            int order = number(field, actual).compareTo(limit);
            return switch (operator) {
                case "<" -> order < 0;
                case "<=" -> order <= 0;
                case ">" -> order > 0;
                case ">=" -> order >= 0;
                case "!=" -> order != 0;
                default -> order == 0;
            };
        };
    }

    private static boolean isNumber(FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case INT, LONG, FLOAT, DOUBLE -> true;
            default -> false;
        };
    }

    private static BigDecimal number(FieldDescriptor field, Object value) {
        return new BigDecimal(FieldText.format(field, value));
    }

    private static String sentence(String path, String expected, String found) {
        return path + ": expected " + expected + ", found " + found;
    }
}
