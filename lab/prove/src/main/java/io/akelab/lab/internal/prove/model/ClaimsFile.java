package io.akelab.lab.internal.prove.model;

import io.akelab.lab.files.YamlValue;
import io.akelab.lab.internal.prove.model.Claim.Difference;
import io.akelab.lab.internal.prove.model.Property.Check;
import io.akelab.lab.internal.prove.model.Property.Method;
import io.akelab.runtime.config.Names;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code NAME.claims.yaml}, which lists a model's properties and the cases in which they are claimed. */
final class ClaimsFile {
    static final String SUFFIX = ".claims.yaml";

    private static final String NAME = "[A-Za-z0-9][\\w-]{0,63}";
    private static final List<String> METHODS =
            Stream.of(Method.values()).map(Names::of).toList();

    private final String name;
    private final Folder folder;
    private final YamlValue root;
    private final Language language;
    private final Source source;
    private final Map<String, Property> properties = new LinkedHashMap<>();
    /** The settings of the switches for which {@link Property#RUNS} is claimed already. */
    private final Set<Set<String>> settings = new HashSet<>();

    private ClaimsFile(String name, Folder folder, YamlValue root) {
        this.name = name;
        this.folder = folder;
        this.root = root;
        root.fields(
                "field",
                List.of("paper", "title", "file", "scenario", "leaves_out", "properties", "cases", "differences"));
        YamlValue file = root.at("file");
        language = Stream.of(Language.values())
                .filter(each -> file.text().matches("[\\w./-]+") && file.text().endsWith(each.extension()))
                .findFirst()
                .orElseThrow(() -> file.error("expected a .pv file for ProVerif, or a .spthy file for Tamarin"));
        source = new Source(
                folder,
                folder.findSource(file.text())
                        .orElseThrow(() -> file.error("there is no file " + Names.quote(file.text()))));
        named(root.at("properties")).forEach((key, value) -> properties.put(key, property(key, value)));
        if (!properties.containsKey(Property.RUNS)) {
            throw root.at("properties")
                    .error("expected the property " + Property.RUNS + ", which says that the protocol can run");
        }
    }

    /** {@code fileName} ends with {@link #SUFFIX}. */
    static Model read(Folder folder, String fileName, Folder.File file) {
        String name = fileName.substring(0, fileName.length() - SUFFIX.length());
        YamlValue root = YamlValue.parse(file.place(), file.text());
        if (!name.matches(NAME)) {
            throw root.error("expected a file's name of letters, digits, hyphens and underscores before " + SUFFIX);
        }
        return new ClaimsFile(name, folder, root).model();
    }

    private Model model() {
        List<Job> jobs = new ArrayList<>();
        named(root.at("cases")).forEach((key, value) -> jobs.addAll(jobs(claims(key, value))));
        if (jobs.stream()
                .flatMap(job -> job.claims().stream())
                .noneMatch(claim -> claim.in().twin() && !claim.property().reachability())) {
            throw root.at("cases")
                    .error(
                            "expected a case with twin: true, whose weakened protocol has a claim that must be falsified");
        }
        return new Model(
                name,
                root.at("paper").text(),
                root.at("title").text(),
                language,
                folder,
                texts(root.at("leaves_out")),
                List.copyOf(jobs),
                sha256(jobs));
    }

    private static Property property(String name, YamlValue value) {
        Map<String, YamlValue> fields = value.fields(
                "field",
                Stream.concat(Stream.of("says", "reachability", "with"), METHODS.stream())
                        .toList());
        return new Property(
                name,
                value.at("says").text(),
                name.equals(Property.RUNS) || flag(value.at("reachability")),
                Compromise.read(value.at("with")),
                Stream.of(Method.values())
                        .filter(method -> fields.containsKey(Names.of(method)))
                        .flatMap(method -> value.at(Names.of(method)).items().stream()
                                .map(subject -> new Check(method, subject.text())))
                        .toList());
    }

    private List<Claim> claims(String caseName, YamlValue value) {
        value.fields(
                "field",
                List.of(
                        "switches",
                        "compromise",
                        "scenario",
                        "twin",
                        "paper",
                        "also",
                        "attacks",
                        "controls",
                        "differs"));
        Case in = readCase(caseName, value);
        value.at("paper")
                .fields("verdict", Stream.of(Verdict.values()).map(Names::of).toList());
        Set<String> stated = new HashSet<>(source.properties(switches(in.switches(), in.compromise())));
        if (!stated.contains(Property.RUNS)) {
            throw value.error("the model has no #claim " + Property.RUNS + " in this case");
        }
        for (YamlValue item : Stream.concat(value.at("paper").entries().values().stream(), Stream.of(value.at("also")))
                .flatMap(list -> list.items().stream())
                .toList()) {
            if (!stated.contains(known(item, "property", properties.keySet()))) {
                throw item.error("the model has no #claim " + item.text() + " in this case");
            }
        }
        Map<String, Verdict> paper = byProperty(
                value.at("paper").entries(),
                properties.keySet(),
                (word, list) -> Verdict.valueOf(word.toUpperCase(Locale.ROOT)));
        Set<String> claimed = new HashSet<>(texts(value.at("also")));
        claimed.addAll(paper.keySet());
        if (settings.add(switches(in.switches(), in.compromise()))) {
            claimed.add(Property.RUNS);
        }
        if (claimed.isEmpty()) {
            throw value.error("expected the claims of this case, under paper or also");
        }
        Map<String, String> attacks = byProperty(
                value.at("attacks").entries(),
                claimed,
                (attack, list) -> attack.matches(Claim.EXPERIMENT + NAME) ? attack : scenario(attack, list));
        Map<String, String> controls = byProperty(value.at("controls").entries(), claimed, this::scenario);
        Map<String, Difference> withPaper = differences(value.at("differs"), claimed, "paper");
        Map<String, Difference> withLab = differences(value.at("differs"), claimed, "lab");
        return properties.values().stream()
                .filter(property -> claimed.contains(property.name()))
                .map(property -> new Claim(
                        name,
                        in,
                        property,
                        paper.get(property.name()),
                        attacks.get(property.name()),
                        controls.get(property.name()),
                        withPaper.get(property.name()),
                        withLab.get(property.name())))
                .toList();
    }

    private Case readCase(String caseName, YamlValue value) {
        value.at("switches").items().forEach(item -> known(item, "switch", source.switches()));
        YamlValue scenario = value.at("scenario").isNothing() ? root.at("scenario") : value.at("scenario");
        boolean staged = !scenario.isNothing() && !scenario.text().equals("none");
        return new Case(
                caseName,
                texts(value.at("switches")),
                Compromise.read(value.at("compromise")),
                staged ? scenario(scenario.text(), scenario) : null,
                flag(value.at("twin")));
    }

    private String scenario(String file, YamlValue place) {
        if (!file.matches("[\\w./-]+") || folder.findScenario(file).isEmpty()) {
            throw place.error("there is no scenario " + Names.quote(file + ".yaml")
                    + " beside this file or among the experiments");
        }
        return file;
    }

    /** The differences that a case has with the paper, or those with the lab. */
    private Map<String, Difference> differences(YamlValue differs, Set<String> claimed, String side) {
        Map<String, YamlValue> all = named(root.at("differences"));
        Map<String, YamlValue> chosen = new HashMap<>();
        differs.fields(
                "difference",
                all.keySet().stream().map(key -> key.replace('-', '_')).toList());
        differs.entries().forEach((key, list) -> {
            YamlValue difference = root.at("differences").at(key);
            difference.fields("field", List.of("with", "why"));
            if (known(difference.at("with"), "side", List.of("paper", "lab")).equals(side)) {
                chosen.put(key, list);
            }
        });
        return byProperty(
                chosen,
                claimed,
                (key, list) -> new Difference(
                        key, root.at("differences").at(key).at("why").text()));
    }

    /** Turns lists of properties, each under a key, into what each property's key stands for. */
    private static <T> Map<String, T> byProperty(
            Map<String, YamlValue> lists, Set<String> allowed, BiFunction<String, YamlValue, T> meaning) {
        Map<String, T> found = new HashMap<>();
        lists.forEach((key, list) -> list.items().forEach(item -> {
            if (found.put(known(item, "claim", allowed), meaning.apply(key, list)) != null) {
                throw item.error("expected " + item.text() + " in only one of these lists");
            }
        }));
        return found;
    }

    /** ProVerif starts afresh for each query anyway. Tamarin's lemmas build on one another, so they go together. */
    private List<Job> jobs(List<Claim> claims) {
        Case in = claims.get(0).in();
        return language == Language.PROVERIF
                ? claims.stream()
                        .map(claim -> job(claim.id(), claim.compromise(), List.of(claim)))
                        .toList()
                : List.of(job(name + "/" + in.name(), in.compromise(), claims));
    }

    private Job job(String jobName, Compromise compromise, List<Claim> claims) {
        Set<String> asked =
                claims.stream().map(claim -> claim.property().name()).collect(Collectors.toSet());
        return new Job(
                jobName,
                language,
                source.text(switches(claims.get(0).in().switches(), compromise), compromise, asked),
                claims);
    }

    private static Set<String> switches(Set<String> own, Compromise compromise) {
        return Stream.concat(own.stream(), compromise.switches().stream()).collect(Collectors.toSet());
    }

    private String sha256(List<Job> jobs) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(source.everything().getBytes(StandardCharsets.UTF_8));
            for (Job job : jobs) {
                String asked = job.claims().stream()
                        .map(claim -> claim.id() + " " + claim.property().reachability() + "\n")
                        .collect(Collectors.joining());
                digest.update((asked + job.text()).getBytes(StandardCharsets.UTF_8));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JDK lacks SHA-256", e);
        }
    }

    /** The entries of a mapping whose keys become parts of file names. */
    private static Map<String, YamlValue> named(YamlValue mapping) {
        Map<String, YamlValue> entries = mapping.entries();
        entries.forEach((key, value) -> {
            if (!key.matches(NAME)) {
                throw value.error("expected a name of letters, digits, hyphens and underscores");
            }
        });
        return entries;
    }

    private static String known(YamlValue item, String what, Collection<String> known) {
        if (!known.contains(item.text())) {
            throw item.error(Names.unknown(what, item.text(), known));
        }
        return item.text();
    }

    private static boolean flag(YamlValue value) {
        return !value.isNothing()
                && known(value, "value", List.of("true", "false")).equals("true");
    }

    private static Set<String> texts(YamlValue list) {
        return list.items().stream().map(YamlValue::text).collect(Collectors.toUnmodifiableSet());
    }
}
