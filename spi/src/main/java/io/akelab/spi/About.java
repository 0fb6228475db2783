package io.akelab.spi;

import io.akelab.crypto.Rat;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a variant is called, and all that it adds to a lab. Each method that adds something returns a copy. */
public final class About {
    private enum Trait {
        WEAKENED,
        BEHAVIOUR,
        EVERY_SYSTEM
    }

    private final int spiVersion;
    private final String name;
    private final String summary;
    private final Set<Trait> traits;
    private final List<Declaration> declarations;

    private About(int spiVersion, String name, String summary, Set<Trait> traits, List<Declaration> declarations) {
        this.spiVersion = spiVersion;
        this.name = name;
        this.summary = summary;
        this.traits = traits;
        this.declarations = declarations;
    }

    /**
     * Describes a variant that a lab file switches on under {@code variants}, for its 5G nodes.
     *
     * @param spiVersion always {@link Variant#SPI_VERSION}
     * @param name lower-case letters, digits and underscores; a behaviour may have hyphens instead
     * @param summary one sentence, for lists and the schema
     */
    public static About of(int spiVersion, String name, String summary) {
        return new About(
                spiVersion, Identifiers.require("a variant", name, "[a-z][a-z0-9_-]*"), summary, Set.of(), List.of());
    }

    /** Labels every result of a lab that has it as weakened. */
    public About weakened() {
        return with(Trait.WEAKENED);
    }

    /** Makes it the {@code behaviour} of single cells, of any system. It counts as weakened, and has only cell hooks. */
    public About asBehaviour() {
        return with(Trait.BEHAVIOUR).weakened().inEverySystem();
    }

    /** Has its hooks called in LTE and UMTS too. */
    public About inEverySystem() {
        return with(Trait.EVERY_SYSTEM);
    }

    /** Adds settings, fields, messages, key steps, routes and the like, so that the lab knows them by name. */
    public About with(Declaration... more) {
        return new About(
                spiVersion,
                name,
                summary,
                traits,
                Stream.concat(declarations.stream(), Stream.of(more)).toList());
    }

    private About with(Trait trait) {
        Set<Trait> all = EnumSet.of(trait);
        all.addAll(traits);
        return new About(spiVersion, name, summary, all, declarations);
    }

    public int spiVersion() {
        return spiVersion;
    }

    public String name() {
        return name;
    }

    public String summary() {
        return summary;
    }

    public boolean isWeakened() {
        return traits.contains(Trait.WEAKENED);
    }

    public boolean isBehaviour() {
        return traits.contains(Trait.BEHAVIOUR);
    }

    public boolean appliesTo(Rat rat) {
        return rat == Rat.NR || traits.contains(Trait.EVERY_SYSTEM);
    }

    /** Its declarations of one type, in their order. */
    public <T extends Declaration> List<T> declared(Class<T> type) {
        return declarations.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
