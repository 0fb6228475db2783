package io.akelab.lab.cli;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.InputException;
import io.akelab.lab.files.LabFile;
import io.akelab.lab.internal.command.Converters;
import io.akelab.lab.internal.command.CredentialOptions;
import io.akelab.lab.local.LocalLab;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.PluginSpec;
import io.akelab.spi.internal.Catalogue;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that starts a lab of its own unless it is given a running one. */
public final class LabChoice {
    @Option(names = "--processes", description = "Gives each node its own JVM.")
    boolean processes;

    @Option(
            names = "--lab",
            paramLabel = "HOST:PORT",
            converter = Converters.ToAddress.class,
            description = "Uses this running lab. Default: $AKELAB_ADDRESS, or else a lab of its own.")
    @Nullable
    Address address;

    @Mixin
    CredentialOptions credentials = new CredentialOptions();

    /** The running lab to use, if there is one. */
    public Optional<Address> running() {
        if (processes && address != null) {
            throw new InputException(
                    "--processes is for a lab of the command's own, and --lab names a running one; give one of them");
        }
        return processes ? Optional.empty() : LabOption.named(address);
    }

    /** Does some work in the running lab, or else in one made from {@code lab} and closed afterwards. */
    public <T> T use(LabSpec lab, Function<LabClient, T> work) {
        return use(lab, LocalLab.Settings.quick(lab, processes), 0, work);
    }

    /** As {@link #use}, for a measurement: the lab is from a file, if one is given, and its store is on disk. */
    <T> T measure(@Nullable Path file, long ues, Function<LabClient, T> work) {
        if (file != null && running().isPresent()) {
            throw new InputException("a lab file describes a lab to start, but the one at "
                    + running().get() + " is to be used; give one of them");
        }
        return use(
                file == null ? withPlugins() : LabFile.specOf(file), LocalLab.Settings.throwAway(processes), ues, work);
    }

    /** The default lab, with the variant of each plug-in that has been loaded. A behaviour needs a lab file, to name its cell. */
    private static LabSpec withPlugins() {
        LabSpec.Builder lab = LabSpec.newBuilder();
        Catalogue.get().plugins().stream()
                .filter(plugin -> !plugin.about().isBehaviour())
                .forEach(plugin -> lab.getVariantsBuilder().putPlugins(plugin.name(), PluginSpec.getDefaultInstance()));
        return lab.build();
    }

    private <T> T use(LabSpec lab, LocalLab.Settings settings, long ues, Function<LabClient, T> work) {
        Optional<Address> running = running();
        try (LocalLab own = running.isPresent() ? null : LocalLab.start(lab, settings, ues);
                LabClient client = own == null ? credentials.connect(running.orElseThrow()) : own.connect()) {
            return work.apply(client);
        }
    }
}
