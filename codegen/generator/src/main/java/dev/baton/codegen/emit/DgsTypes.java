package dev.baton.codegen.emit;

import com.netflix.graphql.dgs.codegen.CodeGen;
import com.netflix.graphql.dgs.codegen.CodeGenConfig;
import com.netflix.graphql.dgs.codegen.CodeGenResult;
import com.netflix.graphql.dgs.codegen.Language;
import com.palantir.javapoet.JavaFile;
import dev.baton.codegen.expand.Api;
import dev.baton.internal.model.Kind;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Has graphql-dgs-codegen write the input and enum types. */
final class DgsTypes {
    /** DGS takes an input with one of these names for a class that it knows, so fields refer to it by an alias. */
    private static final Pattern MISTAKEN =
            Pattern.compile("(?m)^input (Local(?:Date|Time|DateTime)|TimeZone|Date|Currency|Instant"
                    + "|RelayPageInfo|PresignedUrlResponse|Header|Upload|(?:String|Int|Float|Boolean|ID)Value)\\b");

    private static final String ALIAS = "_batonInput";

    /** The class of an input called Builder. Each input's class holds a Builder, and Java lets no class hold its own name. */
    private static final String BUILDER = "_Builder";

    private static final Pattern BUILDER_INPUT = Pattern.compile("\\binput Builder\\b");

    private DgsTypes() {}

    /** The simple name of the class of an input or enum type. */
    static String className(Api api, String type) {
        return type.equals("Builder") && api.inputs().containsKey(type) ? BUILDER : type;
    }

    /** The input or enum type that a class is for. */
    static String typeName(Api api, String className) {
        return className.equals(BUILDER) && api.inputs().containsKey("Builder") ? "Builder" : className;
    }

    static List<JavaFile> generate(Api api, String javaPackage) {
        if (api.inputSchema().isBlank()) {
            return List.of();
        }
        Map<String, String> scalars = new HashMap<>(Map.of("DateTime", Instant.class.getName()));
        Stream.concat(api.inputs().values().stream(), api.arguments().values().stream())
                .flatMap(List::stream)
                .filter(parameter -> parameter.shape().kind() == Kind.OTHER)
                .forEach(parameter -> scalars.put(parameter.shape().type(), Object.class.getName()));
        api.model()
                .scalars()
                .forEach((name, scalar) ->
                        scalars.put(name, JavaNames.scalar(scalar).canonicalName()));
        CodeGenResult result = run(api.inputSchema(), javaPackage, scalars, false);
        return Stream.concat(result.getJavaDataTypes().stream(), result.getJavaEnumTypes().stream())
                .toList();
    }

    /** DGS writes {@code Optional} unqualified in setters, where it would mean a schema's own type of that name. */
    static String text(JavaFile source, List<JavaFile> all) {
        boolean shadowed = all.stream()
                .anyMatch(other -> other.typeSpec().name().equals("Optional")
                        && other.packageName().equals(source.packageName()));
        String text = source.toString().replace(ALIAS, "");
        return shadowed ? text.replace("= Optional.ofNullable(", "= java.util.Optional.ofNullable(") : text;
    }

    static CodeGenResult run(String schema, String javaPackage, Map<String, String> scalars, boolean client) {
        String sdl = BUILDER_INPUT.matcher(schema).find()
                ? schema.replaceAll("(\\binput |: *\\[*)Builder\\b", "$1" + BUILDER)
                : schema;
        Map<String, String> types = new HashMap<>(scalars);
        for (String name :
                MISTAKEN.matcher(schema).results().map(input -> input.group(1)).toList()) {
            sdl = sdl.replaceAll("(: \\[*)" + name + "\\b", "$1" + ALIAS + name) + "\nscalar " + ALIAS + name;
            types.put(ALIAS + name, javaPackage + ".types." + name);
        }
        Path unused = Path.of("");
        // The full constructor, because the setters leave the sub-packages of the default one.
        CodeGenConfig config = new CodeGenConfig(
                Set.of(sdl),
                Set.of(),
                List.of(),
                unused,
                unused,
                /* writeToFiles= */ false,
                javaPackage,
                "client",
                "datafetchers",
                "types",
                "docs",
                Language.JAVA,
                /* generateBoxedTypes= */ true,
                false,
                /* generateClientApi= */ client,
                false,
                false,
                false,
                types,
                Set.of(),
                Set.of(),
                Set.of(),
                false,
                false,
                /* generateDataTypes= */ true,
                false,
                false,
                false,
                false,
                false,
                unused,
                Map.of(),
                Map.of(),
                Map.of(),
                false,
                /* javaGenerateAllConstructor= */ false,
                false,
                false,
                true,
                null,
                false,
                /* trackInputFieldSet= */ true,
                false,
                Set.of());
        return new CodeGen(config).generate();
    }
}
