package dev.baton.codegen.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.codegen.expand.Api;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.ScalarType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Java names and types of a schema's parts. */
record JavaNames(Api api, String root) {
    private static final Set<String> RESERVED = Set.of(
            "clone",
            "finalize",
            "getClass",
            "hashCode",
            "notify",
            "notifyAll",
            "toString",
            "wait",
            "record",
            "var",
            "yield",
            "sealed",
            "permits");

    /** A GraphQL name, with an underscore in front where Java reserves it. */
    static String name(String name) {
        return javax.lang.model.SourceVersion.isKeyword(name) || RESERVED.contains(name) ? "_" + name : name;
    }

    static String capitalized(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    static boolean isRoot(ObjectType type) {
        return List.of("Query", "Mutation", "Subscription").contains(type.name());
    }

    static boolean isSubscription(ObjectType type) {
        return type.name().equals("Subscription");
    }

    Model model() {
        return api.model();
    }

    String resources() {
        return root.replace('.', '/');
    }

    ClassName top(String name) {
        return ClassName.get(root, name(name));
    }

    ClassName wiring(String name) {
        return ClassName.get(root + ".wiring", name);
    }

    /** An input or enum type, which graphql-dgs-codegen writes. */
    ClassName dgs(String name) {
        return ClassName.get(root + ".types", DgsTypes.className(api, name));
    }

    ClassName record(String type) {
        return top(type);
    }

    ClassName change(String type) {
        return top(type + "Change");
    }

    ClassName codecClass(String type) {
        return wiring(type + "Codec");
    }

    ClassName fetchers(ObjectType type) {
        return wiring(type.name() + "Fetchers");
    }

    ClassName repository(ObjectType type) {
        return top(type.name() + "Repository");
    }

    ClassName custom(ObjectType type, Field field) {
        return top(type.name() + capitalized(field.name()));
    }

    ClassName idType(String type) {
        return switch (model().type(type).idKind()) {
            case OBJECT_ID -> RuntimeClasses.OBJECT_ID;
            case STRING -> ClassName.get(String.class);
            case INT -> ClassName.get(Long.class);
            case UUID, UUID_JAVA_LEGACY, UUID_CSHARP_LEGACY, UUID_PYTHON_LEGACY -> ClassName.get(UUID.class);
        };
    }

    CodeBlock idCodec(String type) {
        IdKind kind = model().type(type).idKind();
        return CodeBlock.of("$T.$L", RuntimeClasses.CODECS, kind == IdKind.INT ? "LONG" : kind.name());
    }

    /** The Java type of a value, an argument or a result, without a nullness annotation. */
    TypeName type(Shape shape) {
        return listed(shape, named(shape));
    }

    private static TypeName listed(Shape shape, TypeName named) {
        Shape item = shape.item();
        return item == null
                ? named
                : ParameterizedTypeName.get(
                        ClassName.get(List.class),
                        item.required() ? listed(item, named) : nullable(listed(item, named)));
    }

    private TypeName named(Shape shape) {
        return switch (shape.kind()) {
            case ID, STRING -> ClassName.get(String.class);
            case INT -> ClassName.get(Integer.class);
            case FLOAT -> ClassName.get(Double.class);
            case BOOLEAN -> ClassName.get(Boolean.class);
            case DATE_TIME -> ClassName.get(Instant.class);
            case DATE, LONG, DECIMAL, UUID, JSON -> scalar(shape.kind());
            case SCALAR, ORDERED_SCALAR ->
                scalar(Objects.requireNonNull(model().scalars().get(shape.type())));
            case ENUM, INPUT -> dgs(shape.type());
            case EMBEDDED, ROW -> record(shape.type());
            case CONNECTION -> ParameterizedTypeName.get(RuntimeClasses.EDGES, record(shape.type()));
            case OTHER -> ClassName.OBJECT;
        };
    }

    static ClassName scalar(ScalarType scalar) {
        return scalar.javaType() == null ? scalar(scalar.kind()) : ClassName.bestGuess(scalar.javaType());
    }

    /** The Java class of one of Baton's scalars. Any other is an Object, since a client lacks the team's classes. */
    static ClassName scalar(Kind kind) {
        return switch (kind) {
            case DATE -> ClassName.get(LocalDate.class);
            case LONG -> ClassName.get(Long.class);
            case DECIMAL -> ClassName.get(BigDecimal.class);
            case UUID -> ClassName.get(UUID.class);
            default -> ClassName.OBJECT;
        };
    }

    static TypeName declared(TypeName type, boolean required) {
        return !required ? nullable(type) : type.isBoxedPrimitive() ? type.unbox() : type;
    }

    static TypeName nullable(TypeName type) {
        return type.annotated(AnnotationSpec.builder(RuntimeClasses.NULLABLE).build());
    }

    /** A stored field as a record holds it: a reference is its row's raw id. */
    TypeName storedType(ObjectType owner, Field field) {
        return field.source() instanceof Source.Id
                ? idType(owner.name())
                : field.shape().kind() == Kind.ROW
                        ? listed(field.shape(), idType(field.shape().type()))
                        : type(field.shape());
    }

    /** A schema's description as Javadoc text. */
    String javadoc(String name, String otherwise) {
        return api.descriptions()
                .getOrDefault(name, otherwise)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("@", "&#64;")
                .replace("*/", "*&#47;")
                .replace("\\", "&#92;");
    }

    JavaFile file(ClassName name, TypeSpec type, @Nullable ObjectType from) {
        String source = from == null
                ? "the schema"
                : api.files().getOrDefault(from.name(), "the schema").replaceAll("[\\\\\\n]", "_");
        return JavaFile.builder(name.packageName(), type)
                .addFileComment("Generated by Baton from $L. Do not edit.", source)
                .skipJavaLangImports(!shadowsJavaLang())
                .indent("    ")
                .build();
    }

    /** A type such as Object or Record in the generated package would win over java.lang's. */
    private boolean shadowsJavaLang() {
        return Stream.concat(model().types().keySet().stream(), model().abstracts().keySet().stream())
                .anyMatch(name -> Object.class.getResource(name + ".class") != null);
    }

    static CodeBlock lines(List<CodeBlock> items) {
        return items.isEmpty() ? CodeBlock.of("") : CodeBlock.of("\n$>$>$L$<$<", CodeBlock.join(items, ",\n"));
    }
}
