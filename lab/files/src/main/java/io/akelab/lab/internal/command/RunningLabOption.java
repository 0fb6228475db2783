package io.akelab.lab.internal.command;

import io.akelab.lab.client.Address;
import io.akelab.lab.client.LabClient;
import io.akelab.lab.files.InputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code --lab} option of a command that drives a running lab. */
public class RunningLabOption {
    private static final String VARIABLE = "AKELAB_ADDRESS";

    @Option(
            names = "--lab",
            paramLabel = "HOST:PORT",
            converter = Converters.ToAddress.class,
            description = "The running lab. Default: $" + VARIABLE + ", or else 127.0.0.1:7700.")
    @Nullable
    Address address;

    @Mixin
    CredentialOptions credentials = new CredentialOptions();

    public LabClient connect() {
        return credentials.connect(named(address).orElse(Address.DEFAULT));
    }

    /** Whether the option itself names a lab, whatever the environment says. */
    public boolean isGiven() {
        return address != null;
    }

    /** The lab that the option, or else the environment, names. */
    public static Optional<Address> named(@Nullable Address option) {
        String variable = System.getenv().getOrDefault(VARIABLE, "");
        try {
            return option != null || variable.isEmpty()
                    ? Optional.ofNullable(option)
                    : Optional.of(Address.parse(variable));
        } catch (IllegalArgumentException e) {
            throw new InputException(VARIABLE + ": " + e.getMessage());
        }
    }
}
