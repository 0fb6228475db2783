package io.akelab.spi.internal;

import io.akelab.proto.N2;
import io.akelab.proto.Nas;
import io.akelab.proto.Rrc;
import io.akelab.proto.Xn;
import io.akelab.proto.control.Via;
import io.akelab.spi.About;
import io.akelab.spi.Declaration;
import io.akelab.spi.Field;
import io.akelab.spi.MessageType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Refuses variants that a lab file, an order or the wire could not tell apart. */
final class NameClashes {
    private final Map<String, Loaded> owners = new HashMap<>();
    private final Map<Integer, String> numbered = new HashMap<>();

    private NameClashes() {}

    static void check(List<Loaded> all) {
        NameClashes clashes = new NameClashes();
        all.forEach(clashes::add);
    }

    private void add(Loaded loaded) {
        About about = loaded.about();
        if (!about.isBehaviour() && about.name().contains("-")) {
            throw new PluginException(loaded.place() + ": the name " + about.name()
                    + " has a hyphen, which only a behaviour's may; write an underscore");
        }
        if (List.of("honest", "plugins").contains(about.name())) {
            throw taken(loaded, "variant", about.name());
        }
        claim("variant", about.name().replace('-', '_'), loaded);
        for (Declaration.Route route : about.declared(Declaration.Route.class)) {
            if (!loaded.builtIn()
                    && Via.getDescriptor()
                                    .findValueByName("VIA_"
                                            + route.name().split("_", -1)[0].toUpperCase(Locale.ROOT))
                            != null) {
                throw taken(loaded, "route", route.name());
            }
            claim("route", route.name(), loaded);
        }
        for (MessageType type : about.declared(MessageType.class)) {
            if (Stream.of(Rrc.getDescriptor(), Nas.getDescriptor(), Xn.getDescriptor(), N2.getDescriptor())
                    .anyMatch(file -> file.findMessageTypeByName(type.name()) != null)) {
                throw taken(loaded, "message", type.name());
            }
            claim("message", type.name(), loaded);
            number(type.number(), type.name(), loaded);
        }
        for (Field field : about.declared(Field.class)) {
            claim("field", field.name(), loaded);
            number(field.number(), field.name(), loaded);
        }
    }

    private void claim(String what, String name, Loaded loaded) {
        Loaded owner = owners.putIfAbsent(what + " " + name, loaded);
        if (owner != null) {
            throw new PluginException(loaded.place() + ": the name of its " + what + " " + name
                    + " clashes with that of one from " + owner.place() + "; rename one of them");
        }
    }

    private void number(int number, String name, Loaded loaded) {
        String other = numbered.putIfAbsent(number, name);
        if (other != null) {
            throw new PluginException(loaded.place() + ": " + name + " and " + other
                    + " clash, since both names give the field number " + number + "; rename one of them");
        }
    }

    private static PluginException taken(Loaded loaded, String what, String name) {
        return new PluginException(loaded.place() + ": the name of its " + what + " " + name
                + " clashes with one that the lab has; rename it");
    }
}
