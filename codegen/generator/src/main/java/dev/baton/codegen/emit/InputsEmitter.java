package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.codegen.expand.Api;
import dev.baton.internal.model.Shape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Converts graphql-java's argument maps to the input classes of graphql-dgs-codegen and back, without reflection. */
record InputsEmitter(JavaNames names) {
    TypeSpec emit(List<JavaFile> dgsFiles) {
        TypeSpec.Builder inputs =
                TypeSpec.classBuilder(names.wiring("Inputs")).addModifiers(Modifier.PUBLIC, Modifier.FINAL);
        for (JavaFile file : dgsFiles) {
            List<Api.Parameter> fields = names.api()
                    .inputs()
                    .get(DgsTypes.typeName(names.api(), file.typeSpec().name()));
            if (fields != null) {
                add(inputs, file.typeSpec(), fields);
            }
        }
        return inputs.build();
    }

    /** An expression for the {@code Input} of a value of this shape. */
    CodeBlock input(Shape shape) {
        Shape item = shape.item();
        if (item != null) {
            return CodeBlock.of("$T.list($L)", RuntimeClasses.INPUT, input(item));
        }
        return switch (shape.kind()) {
            case INPUT -> CodeBlock.of("$T.of$L()", names.wiring("Inputs"), shape.type());
            case ENUM ->
                CodeBlock.of(
                        "$T.enumeration($L)", RuntimeClasses.INPUT, new CodecEmitter(names).enumCodec(shape.type()));
            default -> CodeBlock.of("$T.scalar($T.class)", RuntimeClasses.INPUT, names.type(shape));
        };
    }

    private void add(TypeSpec.Builder inputs, TypeSpec dgsClass, List<Api.Parameter> fields) {
        String name = DgsTypes.typeName(names.api(), dgsClass.name());
        ClassName type = names.dgs(name);
        MethodSpec.Builder read = MethodSpec.methodBuilder("read" + name)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(type)
                .addParameter(Object.class, "value")
                .addStatement("$1T<?, ?> map = ($1T<?, ?>) value", Map.class)
                .addStatement("$1T input = new $1T()", type);
        MethodSpec.Builder write = MethodSpec.methodBuilder("write" + name)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(Object.class)
                .addParameter(type, "input")
                .addStatement(
                        "$T<$T, $T> map = new $T<>()", Map.class, String.class, Object.class, LinkedHashMap.class);
        for (int i = 0; i < fields.size(); i++) {
            Api.Parameter field = fields.get(i);
            Accessors accessors = Accessors.of(dgsClass, i);
            read.beginControlFlow("if (map.containsKey($S))", field.name())
                    .addStatement(
                            "input.$N($L.readNullable(map.get($S)))",
                            accessors.setter(),
                            input(field.shape()),
                            field.name())
                    .endControlFlow();
            write.beginControlFlow(
                            "if ($L)",
                            accessors.has() == null
                                    ? CodeBlock.of("input.$N() != null", accessors.getter())
                                    : CodeBlock.of("input.$N()", accessors.has()))
                    .addStatement(
                            "map.put($S, $L.writeNullable(input.$N()))",
                            field.name(),
                            input(field.shape()),
                            accessors.getter())
                    .endControlFlow();
        }
        inputs.addMethod(MethodSpec.methodBuilder("of" + name)
                        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                        .returns(ParameterizedTypeName.get(RuntimeClasses.INPUT, type))
                        .addStatement(
                                "return $1T.of($2T::read$3L, $2T::write$3L)",
                                RuntimeClasses.INPUT,
                                names.wiring("Inputs"),
                                name)
                        .build())
                .addMethod(read.addStatement("return input").build())
                .addMethod(write.addStatement("return map").build());
    }

    /** The methods that DGS wrote for one field. It renames awkward ones, so they are found by their order. */
    private record Accessors(
            String getter, String setter, @Nullable String has) {
        static Accessors of(TypeSpec dgsClass, int field) {
            List<String> methods =
                    dgsClass.methodSpecs().stream().map(MethodSpec::name).toList();
            int setter = IntStream.range(0, methods.size())
                    .filter(i -> methods.get(i).startsWith("set"))
                    .skip(field)
                    .findFirst()
                    .orElseThrow();
            String next = methods.get(setter + 1);
            return new Accessors(
                    methods.get(setter - 1),
                    methods.get(setter),
                    next.startsWith("has") && !next.equals("hashCode") ? next : null);
        }
    }
}
