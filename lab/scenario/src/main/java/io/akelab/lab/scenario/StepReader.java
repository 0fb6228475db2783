package io.akelab.lab.scenario;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.akelab.lab.files.MessageReader;
import io.akelab.lab.files.YamlValue;
import io.akelab.runtime.config.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a scenario's list of steps. */
final class StepReader {
    /** Counted with repeats written out. */
    static final int MOST_STEPS = 100_000;

    static final String REPEAT = "repeat";
    static final String PARALLEL = "parallel";
    static final String EXPECT = "expect";
    private static final List<String> WORDS = Stream.concat(
                    StepType.all().keySet().stream(), Stream.of(REPEAT, PARALLEL, EXPECT))
            .toList();

    /** An item of a list of steps, taken apart. */
    private record Item(String name, YamlValue body, Expectation expectation) {
        boolean isGroup() {
            return name.equals(REPEAT) || name.equals(PARALLEL);
        }
    }

    private StepReader() {}

    static List<List<Step>> rounds(YamlValue steps) {
        List<List<Step>> rounds = new ArrayList<>();
        long count = 0;
        for (YamlValue value : someItems(steps)) {
            Item item = item(value);
            List<List<Step>> added = switch (item.name()) {
                case REPEAT -> repeat(item.body());
                case PARALLEL -> List.of(parallel(item.body()));
                default -> List.of(List.of(step(item)));
            };
            count += size(added);
            checkCount(value, count);
            rounds.addAll(added);
        }
        return rounds;
    }

    private static List<YamlValue> someItems(YamlValue steps) {
        List<YamlValue> items = steps.items();
        if (items.isEmpty()) {
            throw steps.error("expected at least one step, such as '- register: {ue: ue1, cell: gnb1}'");
        }
        return items;
    }

    private static Item item(YamlValue value) {
        Map<String, YamlValue> fields = value.fields("step", WORDS);
        YamlValue expect = fields.remove(EXPECT);
        if (fields.isEmpty()) {
            throw value.error(
                    expect == null ? "expected a step" : "expected a step; expect goes under its step, with no dash");
        }
        if (fields.size() > 1) {
            throw value.error(
                    "expected one step, found " + String.join(" and ", fields.keySet()) + "; give each its own dash");
        }
        Map.Entry<String, YamlValue> only = fields.entrySet().iterator().next();
        Item item =
                new Item(only.getKey(), only.getValue(), expect == null ? Expectation.NONE : Expectation.read(expect));
        if (expect != null && item.isGroup()) {
            throw expect.error("expected this on the steps inside " + item.name());
        }
        return item;
    }

    private static Step step(Item item) {
        StepType type = StepType.named(item.name());
        Message.Builder request = type.newRequest();
        List<String> names =
                type.fields().stream().map(FieldDescriptor::getName).toList();
        MessageReader.fill(request, item.body().fields("field", names));
        for (FieldDescriptor field : type.fields()) {
            if (type.requires(field) && !request.getAllFields().containsKey(field)) {
                throw item.body().error("expected the field " + Names.quote(field.getName()));
            }
        }
        return new Step(type, request.build(), item.expectation(), item.body());
    }

    private static List<List<Step>> repeat(YamlValue body) {
        if (!body.fields("field", List.of("times", "steps")).containsKey("times")) {
            throw body.error("expected the field 'times'");
        }
        String times = body.at("times").text();
        if (!times.matches("[0-9]{1,12}") || Long.parseLong(times) == 0) {
            throw body.at("times").error("expected 1 to " + MOST_STEPS + ", found " + Names.quote(times));
        }
        List<List<Step>> once = rounds(body.at("steps"));
        checkCount(body.at("times"), Long.parseLong(times) * size(once));
        List<List<Step>> rounds = new ArrayList<>();
        for (int i = Integer.parseInt(times); i > 0; i--) {
            rounds.addAll(once);
        }
        return rounds;
    }

    private static List<Step> parallel(YamlValue body) {
        List<Step> steps = new ArrayList<>();
        for (YamlValue value : someItems(body)) {
            Item item = item(value);
            if (item.isGroup()) {
                throw item.body().error("expected only single steps inside parallel");
            }
            steps.add(step(item));
        }
        return steps;
    }

    private static long size(List<List<Step>> rounds) {
        return rounds.stream().mapToLong(List::size).sum();
    }

    private static void checkCount(YamlValue where, long count) {
        if (count > MOST_STEPS) {
            throw where.error("expected at most " + MOST_STEPS + " steps, counting repeats; 'akelab load' runs more");
        }
    }
}
