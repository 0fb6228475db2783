package io.akelab.lab.deploy;

import com.google.gson.JsonPrimitive;
import io.akelab.lab.files.Json;
import io.akelab.proto.control.AccessSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.runtime.config.Node;
import io.akelab.runtime.config.Port;
import io.akelab.runtime.config.Role;
import io.akelab.runtime.config.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A lab's Compose deployment. Profiles add PostgreSQL with replicas, and LTE and UMTS; each choice has its lab file. */
final class Compose {
    private static final String POSTGRES = "postgres";
    private static final String LEGACY = "legacy";
    private static final String NEVER_PULL = """
            # The image is built on this machine, and is in no registry.
            pull_policy: never""";

    /** The lab with some profiles turned on. */
    private record Variant(String name, List<String> profiles, ContainerLab lab) {
        boolean has(Node node) {
            return lab.topology().nodes().containsKey(node.name());
        }
    }

    /** The first needs no profile, and the last has them all. */
    private final List<Variant> variants = new ArrayList<>();

    private final ContainerLab plain;
    private final PluginFiles plugins = new PluginFiles();

    /** Several ARPFs cannot share an SQLite file. */
    private final boolean postgresOnly;

    private Compose(LabSpec lab) {
        plain = new ContainerLab(lab);
        postgresOnly = plain.topology().names(Role.ARPF).size() > 1;
        variants.add(new Variant(postgresOnly ? POSTGRES : "sqlite", List.of(), plain));
        if (!postgresOnly) {
            add(ContainerLab.withReplicas(lab), POSTGRES);
        }
        ContainerLab.withLegacy(lab).ifPresent(legacy -> {
            add(legacy, LEGACY);
            if (!postgresOnly) {
                add(ContainerLab.withReplicas(legacy), POSTGRES, LEGACY);
            }
        });
    }

    private void add(LabSpec lab, String... profiles) {
        variants.add(new Variant(String.join("-", profiles), List.of(profiles), new ContainerLab(lab)));
    }

    /** The files by their paths. {@code context} is where the image is built from; null if it is built elsewhere. */
    static Map<String, String> files(LabSpec lab, String image, @Nullable String context) {
        AccessSpec.Builder access = AccessSpec.newBuilder().setWaiveToken(true).mergeFrom(lab.getAccess());
        Compose compose = new Compose(lab.toBuilder().setAccess(access).build());
        Map<String, String> files = new LinkedHashMap<>();
        files.put("docker-compose.yml", compose.file(image, context));
        for (Variant variant : compose.variants) {
            files.putAll(variant.lab().files("compose/" + variant.name(), "lab-front"));
            if (!variant.profiles().isEmpty()) {
                files.put("compose/" + variant.name() + ".env", environment(variant));
            }
        }
        files.putAll(Monitoring.files());
        return files;
    }

    private static String environment(Variant variant) {
        return Template.of("compose/variant.env")
                .with("name", variant.name())
                .with("profiles", String.join(",", variant.profiles()))
                .with(
                        "store",
                        variant.profiles().contains(POSTGRES) ? "AKELAB_ARPF_STORE=" + ContainerLab.POSTGRES_URL : "")
                .fill();
    }

    private String file(String image, @Nullable String context) {
        Variant fullest = variants.get(variants.size() - 1);
        List<String> folders =
                new ArrayList<>(ContainerLab.handedOut(fullest.lab().topology()));
        folders.add(0, Topology.AUTHORITY);
        return Template.of("compose/docker-compose.yml")
                .with(ContainerLab.IMAGES)
                .with("image", image)
                .with("pull_policy", image.equals(DeployCommand.DEFAULT_IMAGE) ? NEVER_PULL : "")
                .with("build", context == null ? "" : build(context))
                .with(plugins.composeGaps())
                .with("digest", plain.digest() + plugins.digest())
                .with("metrics_port", ContainerLab.port(Port.METRICS))
                .with("variant", chosenVariant())
                .with("fullest", fullest.name())
                .with("profile", profiles(postgresOnly ? List.of() : List.of(POSTGRES)))
                .with("private_file", plain.privateFile())
                .with(
                        "certificate",
                        plain.topology().access().waivesToken() ? "" : "AKELAB_CERTIFICATE: /credentials/client")
                .with("nodes", Template.lines(fullest.lab().topology().nodes().values(), this::service))
                .with(
                        "credential_mounts",
                        Template.lines(folders, name -> "- credentials-" + name + ":/credentials/" + name))
                .with("credential_volumes", Template.lines(folders, name -> "credentials-" + name + ": {}"))
                .fill();
    }

    private static String build(String context) {
        // A path is the user's text: quoted for YAML, and with its dollar signs hidden from Compose.
        return Template.of("compose/build.yml")
                .with("context", Json.oneLine(new JsonPrimitive(context.replace("$", "$$"))))
                .fill();
    }

    private String service(Node node) {
        boolean arpf = node.role() == Role.ARPF;
        String store = postgresOnly ? ContainerLab.POSTGRES_URL : "/var/lib/akelab/subscribers.db";
        Variant first = variants.stream()
                .filter(variant -> variant.has(node))
                .findFirst()
                .orElseThrow();
        return Template.of("compose/node.yml")
                .with(plugins.composeGaps())
                .with("name", node.name())
                .with("profile", profiles(first.profiles()))
                .with("networks", networks(node.role()))
                .with("variant", chosenVariant())
                .with("file", arpf ? plain.privateFile() : ContainerLab.PUBLIC_FILE)
                .with(
                        "store",
                        arpf
                                ? Template.of("compose/store.yml")
                                        .with("store", store)
                                        .fill()
                                : "")
                .fill();
    }

    private String chosenVariant() {
        return "${AKELAB_VARIANT:-" + variants.get(0).name() + "}";
    }

    private static String profiles(List<String> names) {
        return names.isEmpty() ? "" : "profiles: " + names;
    }

    private static String networks(Role role) {
        return switch (role) {
            case UE_SIM -> "radio";
            case GNB, ENB, RNC -> "radio, backhaul";
            case AMF, MME, SGSN, UPF -> "backhaul, core";
            case AUSF -> "core";
            case ARPF -> "core, store";
        };
    }
}
