package io.akelab.spi;

import java.util.List;

/** Something that a variant adds to a lab, and lists in its {@link About}. */
public sealed interface Declaration
        permits Setting,
                Field,
                MessageType,
                KeyStep,
                Declaration.Route,
                Declaration.Topic,
                Declaration.Scenario,
                Declaration.Model {
    /**
     * A way of handing over in which the UE turns to the target by itself. An order takes it with {@code route: NAME}.
     *
     * @param check the name of the procedure in which the target checks the UE's first message
     * @param causes those with which the variant refuses that message
     */
    record Route(String name, String check, List<String> causes) implements Declaration {
        public Route {
            Identifiers.require("a route", name);
            Identifiers.require("a procedure", check);
            causes.forEach(cause -> Identifiers.require("a cause", cause));
            causes = List.copyOf(causes);
        }
    }

    /** The topic of a note, so that its metric starts at zero. */
    record Topic(String name) implements Declaration {
        public Topic {
            Identifiers.require("a topic", name);
        }
    }

    /** A scenario file in the variant's jar, which {@code akelab experiment NAME} runs. */
    record Scenario(String resource, String title) implements Declaration {}

    /** A file {@code NAME.claims.yaml} in the variant's jar, with a symbolic model beside it. {@code akelab prove} runs it. */
    record Model(String resource) implements Declaration {}
}
