package io.akelab.lab.cli;

import com.google.gson.JsonObject;
import io.akelab.lab.files.Json;
import io.akelab.lab.text.Table;
import io.akelab.proto.control.AuthenticationRecord;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Names;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "list", description = "Lists the subscribers.")
final class ListCommand implements Callable<Integer> {
    @Option(names = "--show-keys", description = "Adds K and OPc.")
    boolean showKeys;

    @Mixin
    DirectoryOptions where = new DirectoryOptions();

    @Mixin
    Output output = new Output();

    @Override
    public Integer call() {
        List<SubscriberSpec> subscribers = new ArrayList<>(where.list(showKeys));
        subscribers.sort(Comparator.comparing(SubscriberSpec::getSupi));
        if (output.json()) {
            JsonObject json = new JsonObject();
            json.add("subscribers", Json.of(subscribers));
            output.print(json);
            return 0;
        }
        Table table = new Table(
                "name",
                "supi",
                "amf",
                "sqn",
                "suci",
                "plan",
                "routing",
                "last authentication",
                showKeys ? "k" : "",
                showKeys ? "opc" : "");
        for (SubscriberSpec spec : subscribers) {
            table.row(
                    spec.getName(),
                    spec.getSupi(),
                    spec.getAmf(),
                    spec.getSqn(),
                    Names.of(spec.getSuci()).replace('_', '-'),
                    spec.getPlan(),
                    spec.getRoutingIndicator(),
                    spec.hasLastAuthentication() ? inWords(spec.getLastAuthentication()) : "",
                    spec.getK(),
                    spec.getOpc());
        }
        table.print(output.out());
        return 0;
    }

    private static String inWords(AuthenticationRecord last) {
        return (last.getSuccess() ? "succeeded " : "failed ")
                + Instant.parse(last.getTime()).truncatedTo(ChronoUnit.SECONDS) + " in " + last.getServingNetworkName();
    }
}
