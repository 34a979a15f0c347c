package dev.baton.codegen.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes the model as Java that builds it again, so that the runtime parses no directive and no rule. */
record DescriptorEmitter(JavaNames names) {
    TypeSpec emit() {
        TypeSpec.Builder descriptors =
                TypeSpec.classBuilder(names.wiring("Descriptors")).addModifiers(Modifier.PUBLIC, Modifier.FINAL);
        List<CodeBlock> parts = List.of(
                types(names.model().types(), descriptors),
                literal(names.model().enums()),
                literal(names.model().nodes()),
                types(names.model().abstracts(), descriptors),
                literal(names.model().scalars()),
                literal(names.model().limits()));
        return descriptors
                .addMethod(MethodSpec.methodBuilder("model")
                        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                        .returns(Model.class)
                        .addCode("return new $T($L);\n", Model.class, JavaNames.lines(parts))
                        .build())
                .build();
    }

    /** A method for each type keeps a large schema under the JVM's limit on the size of one. */
    private static CodeBlock types(Map<String, ObjectType> types, TypeSpec.Builder descriptors) {
        List<CodeBlock> entries = new ArrayList<>();
        for (ObjectType type : types.values()) {
            entries.add(CodeBlock.of("$T.entry($S, describe$L())", Map.class, type.name(), type.name()));
            descriptors.addMethod(MethodSpec.methodBuilder("describe" + type.name())
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                    .returns(ObjectType.class)
                    .addCode("return $L;\n", literal(type))
                    .build());
        }
        return CodeBlock.of("$T.ofEntries($L)", Map.class, JavaNames.lines(entries));
    }

    static CodeBlock literal(@Nullable Object value) {
        if (value instanceof Record record) {
            List<CodeBlock> parts = Arrays.stream(record.getClass().getRecordComponents())
                    .map(part -> literal(read(record, part)))
                    .toList();
            return CodeBlock.of("new $T($L)", record.getClass(), join(parts));
        }
        if (value instanceof Map<?, ?> map) {
            List<CodeBlock> entries = map.entrySet().stream()
                    .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                    .map(entry -> CodeBlock.of(
                            "$T.entry($L, $L)", Map.class, literal(entry.getKey()), literal(entry.getValue())))
                    .toList();
            return CodeBlock.of(map.isEmpty() ? "$T.of($L)" : "$T.ofEntries($L)", Map.class, join(entries));
        }
        if (value instanceof Collection<?> items) {
            return CodeBlock.of(
                    "$T.of($L)",
                    items instanceof Set ? Set.class : List.class,
                    join(items.stream().map(DescriptorEmitter::literal).toList()));
        }
        if (value instanceof Enum<?> constant) {
            return CodeBlock.of("$T.$L", constant.getDeclaringClass(), constant.name());
        }
        if (value instanceof Long || value instanceof Double) {
            return CodeBlock.of("$L", value + (value instanceof Long ? "L" : "D"));
        }
        return value instanceof String ? CodeBlock.of("$S", value) : CodeBlock.of("$L", String.valueOf(value));
    }

    private static CodeBlock join(List<CodeBlock> parts) {
        CodeBlock inLine = CodeBlock.join(parts, ", ");
        return inLine.toString().replaceAll("\\b[a-z.]+\\.", "").length() > 110 ? JavaNames.lines(parts) : inLine;
    }

    private static @Nullable Object read(Record record, java.lang.reflect.RecordComponent part) {
        try {
            return part.getAccessor().invoke(record);
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException("The model's records are public", impossible);
        }
    }
}
