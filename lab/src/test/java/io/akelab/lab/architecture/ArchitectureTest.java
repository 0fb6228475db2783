package io.akelab.lab.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static io.akelab.lab.architecture.Project.CLASSES;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import io.akelab.spi.internal.Catalogue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md that a class file can show. */
class ArchitectureTest {
    private static final Set<String> NODES =
            Set.of("arpf-service", "ausf-service", "amf-service", "upf-service", "gnb-node", "ue-sim");

    /**
     * Each module may use those after its colon, and whatever they may use. A line names only modules above it, so the
     * arrows point one way. Any module may use proto.
     */
    private static final String ARROWS = """
            crypto:
            spi: crypto
            variants: spi
            wire: crypto
            nas-codec: wire
            node-runtime: spi nas-codec
            inspect: wire
            arpf-service: node-runtime
            ausf-service: node-runtime
            amf-service: node-runtime
            upf-service: node-runtime
            gnb-node: node-runtime
            ue-sim: node-runtime
            audit: spi nas-codec
            lab/client: node-runtime
            lab/files: lab/client arpf-service
            lab/recording: lab/files audit
            lab/scenario: lab/recording
            lab/control: lab/recording
            lab/console: lab/control
            lab/nodes: arpf-service ausf-service amf-service upf-service gnb-node ue-sim
            lab/local: lab/nodes lab/console
            lab/conform: lab/local
            lab/simulation: lab/nodes lab/control lab/scenario
            lab/measure: lab/local lab/scenario
            lab/prove: lab/measure
            lab/deploy: lab/files
            lab/testkit: lab/local
            lab/cli: inspect lab/conform lab/simulation lab/prove lab/deploy
            """;

    @Test
    void everySourceFileIsAmongTheClassesThatAreChecked() {
        Set<String> imported = CLASSES.stream().map(JavaClass::getName).collect(Collectors.toSet());

        assertThat(Project.MODULE_OF_SOURCE.keySet())
                .isNotEmpty()
                .filteredOn(name -> !imported.contains(name))
                .isEmpty();
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.akelab.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void eachPackageIsInOneModule() {
        Map<String, Set<String>> modules = CLASSES.stream()
                .collect(Collectors.groupingBy(
                        JavaClass::getPackageName, Collectors.mapping(Project::moduleOf, Collectors.toSet())));

        assertThat(modules)
                .allSatisfy((name, holders) -> assertThat(holders).as(name).hasSize(1));
    }

    @Test
    void aModuleUsesOnlyWhatItsArrowsReach() {
        Map<String, Set<String>> reach = reachOfEachModule();

        assertThat(reach.keySet())
                .as("the modules in ARROWS")
                .containsAll(Set.copyOf(Project.MODULE_OF_SOURCE.values()));
        assertThat(acrossModules()
                        .filter(use -> !reach.get(from(use)).contains(to(use)))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void noNodeNamesAVariant() throws IOException {
        // Names are compared without their case and separators, so that TargetSecret counts as target_secret.
        List<String> names = Catalogue.get().all().stream()
                .map(loaded -> loaded.name().replaceAll("[-_]", ""))
                .toList();
        for (String node : NODES) {
            try (Stream<Path> files = Files.walk(Path.of(System.getProperty("akelab.root"), node, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertThat(Files.readString(file).toLowerCase(Locale.ROOT).replaceAll("[-_]", ""))
                            .as("%s", file)
                            .doesNotContain(names);
                }
            }
        }
    }

    @Test
    void nothingDependsOnTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.akelab.lab.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.akelab.lab.cli..")
                .check(CLASSES);
    }

    @Test
    void noNodeDependsOnAnother() {
        assertThat(Project.MODULE_OF_SOURCE.values()).containsAll(NODES);
        assertThat(acrossModules()
                        .filter(use -> NODES.contains(from(use)) && NODES.contains(to(use)))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void aPublicTypeIsInternalOrPromised() throws IOException {
        List<String> promised = promised();

        assertThat(publicTypes())
                .as("public types that are neither in an internal package nor in public-types.txt")
                .filteredOn(name ->
                        !promised.contains(name) && !promised.contains(name.substring(0, name.lastIndexOf('.')) + ".*"))
                .isEmpty();
    }

    @Test
    void aPromisedTypeStaysPublic() throws IOException {
        List<String> offered = publicTypes();

        assertThat(promised())
                .filteredOn(name -> !name.endsWith(".*") && !offered.contains(name))
                .isEmpty();
    }

    private static Map<String, Set<String>> reachOfEachModule() {
        Map<String, Set<String>> reach = new HashMap<>();
        ARROWS.lines().map(line -> List.of(line.split("[: ]+"))).forEach(words -> {
            Set<String> reached = new HashSet<>();
            for (String used : words.subList(1, words.size())) {
                reached.add(used);
                reached.addAll(requireNonNull(reach.get(used), used + " has to come before " + words.get(0)));
            }
            reach.put(words.get(0), reached);
        });
        return reach;
    }

    private static Stream<Dependency> acrossModules() {
        return CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> Project.isOwn(use.getTargetClass()) && !from(use).equals(to(use)));
    }

    private static String from(Dependency use) {
        return Project.moduleOf(use.getOriginClass());
    }

    private static String to(Dependency use) {
        return Project.moduleOf(use.getTargetClass());
    }

    /** The types outside internal packages that code in another package can name. */
    private static List<String> publicTypes() {
        return CLASSES.stream()
                .filter(type -> !(type.getPackageName() + ".").contains(".internal.") && isReachable(type))
                .map(JavaClass::getName)
                .sorted()
                .toList();
    }

    private static boolean isReachable(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isReachable).orElse(true);
    }

    private static List<String> promised() throws IOException {
        try (InputStream in = requireNonNull(ArchitectureTest.class.getResourceAsStream("/public-types.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        }
    }
}
