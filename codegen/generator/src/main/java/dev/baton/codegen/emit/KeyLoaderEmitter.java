package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Index;
import dev.baton.internal.model.ObjectType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** A repository's {@code loadBy} and {@code loadAllBy} methods, for each unique index of single values. */
record KeyLoaderEmitter(JavaNames names, ObjectType type) {
    void addTo(TypeSpec.Builder repository) {
        // An index of a and b, and one of a field called aAndB, would have the same name.
        NameAllocator suffixes = new NameAllocator();
        type.stored().indexes().stream()
                .filter(Index::unique)
                .map(index -> index.fields().stream().map(type::field).toList())
                .filter(fields ->
                        fields.stream().noneMatch(field -> field.shape().list() || field.embedded()))
                .distinct()
                .forEach(fields -> add(
                        repository,
                        fields,
                        suffixes.newName(fields.stream()
                                .map(field -> JavaNames.capitalized(field.name()))
                                .collect(Collectors.joining("And")))));
    }

    private void add(TypeSpec.Builder repository, List<Field> fields, String suffix) {
        List<ParameterSpec> parameters = parameters(fields);
        String described =
                fields.stream().map(field -> "{@code " + field.name() + "}").collect(Collectors.joining(" and "));
        CodeBlock arguments =
                parameters.stream().map(each -> CodeBlock.of("$N", each)).collect(CodeBlock.joining(", "));
        boolean compound = fields.size() > 1;
        TypeName key =
                compound ? names.repository(type).nestedClass(suffix + "Key") : names.storedType(type, fields.get(0));
        if (compound) {
            repository.addType(TypeSpec.recordBuilder(suffix + "Key")
                    .addJavadoc("The $L of one $L.\n", described, type.name())
                    .addModifiers(Modifier.PUBLIC)
                    .recordConstructor(MethodSpec.constructorBuilder()
                            .addParameters(parameters)
                            .build())
                    .build());
        }
        repository.addMethod(MethodSpec.methodBuilder("loadBy" + suffix)
                .addJavadoc("The row with this $L; empty when it is missing or hidden.\n", described)
                .addModifiers(Modifier.PUBLIC)
                .returns(ParameterizedTypeName.get(ClassName.get(Optional.class), names.record(type.name())))
                .addParameter(RuntimeClasses.CONTEXT, "context")
                .addParameters(parameters)
                .addStatement(
                        "return loadAllBy$L(context, $T.of($L)).values().stream().findFirst()",
                        suffix,
                        List.class,
                        compound ? CodeBlock.of("new $T($L)", key, arguments) : arguments)
                .build());
        CodeBlock values = IntStream.range(0, fields.size())
                .mapToObj(i -> CodeBlock.of(
                        "$L.encode($L)",
                        new CodecEmitter(names).codec(type, fields.get(i)),
                        compound ? CodeBlock.of("key.$N()", parameters.get(i)) : CodeBlock.of("key")))
                .collect(CodeBlock.joining(", "));
        repository.addMethod(MethodSpec.methodBuilder("loadAllBy" + suffix)
                .addJavadoc("The rows that exist and are readable, by $L, in the order asked.\n", described)
                .addModifiers(Modifier.PUBLIC)
                .returns(ParameterizedTypeName.get(ClassName.get(Map.class), key, names.record(type.name())))
                .addParameter(RuntimeClasses.CONTEXT, "context")
                .addParameter(ParameterizedTypeName.get(ClassName.get(Collection.class), key), "keys")
                .addStatement(
                        "return lookUp(context, $1T.of($2L), keys, key -> $1T.of($3L))",
                        List.class,
                        fields.stream()
                                .map(field -> CodeBlock.of("$S", field.name()))
                                .collect(CodeBlock.joining(", ")),
                        values)
                .build());
    }

    /** Each name starts in lower case, so that it hides no class. */
    private List<ParameterSpec> parameters(List<Field> fields) {
        NameAllocator taken = new NameAllocator();
        taken.newName("context");
        return fields.stream()
                .map(field -> ParameterSpec.builder(
                                JavaNames.declared(names.storedType(type, field), true),
                                taken.newName(JavaNames.name(
                                        Character.toLowerCase(field.key().charAt(0))
                                                + field.key().substring(1))))
                        .build())
                .toList();
    }
}
