package dev.baton.codegen.parse;

import graphql.language.AstPrinter;
import graphql.language.DescribedNode;
import graphql.language.Description;
import graphql.language.DirectiveDefinition;
import graphql.language.SDLDefinition;
import graphql.language.TypeDefinition;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Baton's definitions, today's and each release's. Tells a copy that a team pasted for its editor from a directive or
 * type of the team's own that has the same name.
 */
final class Definitions {
    /** Each release adds its {@code directives.graphqls} to the folder {@code released}, and its version here. */
    private static final List<String> RELEASES = List.of("0.1.0");

    static final Definitions BATONS = new Definitions(
            load("directives"),
            RELEASES.stream().map(version -> load("released/" + version)).toList());

    /** The directives of the first release that it let a schema define its own way. It reserved its other names. */
    private static final Set<String> UNRESERVED = Set.of("discriminator", "limit", "loaded", "scalar", "through");

    private final TypeDefinitionRegistry current;
    private final List<TypeDefinitionRegistry> released;

    /** {@code released} starts with the first release. */
    Definitions(TypeDefinitionRegistry current, List<TypeDefinitionRegistry> released) {
        this.current = current;
        this.released = released;
    }

    TypeDefinitionRegistry current() {
        return current;
    }

    /**
     * Whether a schema's directive is Baton's. For a name that is new since the first release the description must match
     * too: other tools define {@code @default(value: String!)} just as Baton does.
     */
    boolean isCopy(DirectiveDefinition definition) {
        String name = definition.getName();
        if (released.get(0).getDirectiveDefinition(name).isEmpty()) {
            return sameSignature(definition).anyMatch(ours -> description(ours).equals(description(definition)));
        }
        return !UNRESERVED.contains(name) || hasBatonsSignature(definition);
    }

    /** Whether a schema's type is Baton's. */
    boolean isCopy(TypeDefinition<?> type) {
        return reserves(type.getName())
                || versions()
                        .map(version -> version.types().get(type.getName()))
                        .anyMatch(ours -> ours != null && signature(ours).equals(signature(type)));
    }

    /** Whether a type of this name is Baton's, however a schema defines it. */
    boolean reserves(String type) {
        return released.get(0).types().containsKey(type);
    }

    /** Whether a directive that counts as the team's could be a copy that has lost its description. */
    boolean inDoubt(DirectiveDefinition definition) {
        return !isCopy(definition) && definition.getDescription() == null && hasBatonsSignature(definition);
    }

    /** Whether some version of Baton gives the directive these arguments and locations. */
    private boolean hasBatonsSignature(DirectiveDefinition definition) {
        return sameSignature(definition).findAny().isPresent();
    }

    private Stream<DirectiveDefinition> sameSignature(DirectiveDefinition definition) {
        return versions()
                .flatMap(version -> version.getDirectiveDefinition(definition.getName()).stream())
                .filter(ours -> signature(ours).equals(signature(definition)));
    }

    private Stream<TypeDefinitionRegistry> versions() {
        return Stream.concat(released.stream(), Stream.of(current));
    }

    private static String signature(SDLDefinition<?> definition) {
        return AstPrinter.printAstCompact(definition);
    }

    /** Without its line breaks and indentation, which a formatter may change. */
    private static String description(DescribedNode<?> definition) {
        Description description = definition.getDescription();
        return description == null ? "" : description.getContent().strip().replaceAll("\\s+", " ");
    }

    private static TypeDefinitionRegistry load(String name) {
        try (InputStream sdl = Definitions.class.getResourceAsStream("/dev/baton/codegen/" + name + ".graphqls")) {
            return new SchemaParser()
                    .parse(new String(Objects.requireNonNull(sdl).readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }
}
