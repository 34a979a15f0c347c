package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** A stored type's repository, which is also its loader. */
record RepositoryEmitter(JavaNames names) {
    TypeSpec emit(ObjectType type) {
        ClassName record = names.record(type.name());
        Shape filter = new Shape(Kind.INPUT, type.name() + "Filter", true, null);
        Shape order = new Shape(Kind.ENUM, type.name() + "Order", true, null);
        InputsEmitter inputs = new InputsEmitter(names);
        TypeSpec.Builder repository = TypeSpec.classBuilder(names.repository(type))
                .addJavadoc("The $L rows that a context may reach.\n", type.name())
                .addAnnotation(RuntimeClasses.NULL_MARKED)
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .superclass(ParameterizedTypeName.get(
                        RuntimeClasses.REPOSITORY,
                        record,
                        names.idType(type.name()),
                        names.change(type.name()),
                        names.type(filter),
                        names.type(order)))
                .addMethod(MethodSpec.constructorBuilder()
                        .addParameter(RuntimeClasses.CONTEXTS, "contexts")
                        .addCode(
                                "super($L);\n",
                                JavaNames.lines(List.of(
                                        CodeBlock.of("contexts"),
                                        CodeBlock.of("$S", type.name()),
                                        CodeBlock.of("$T.INSTANCE", names.codecClass(type.name())),
                                        names.idCodec(type.name()),
                                        inputs.input(filter),
                                        inputs.input(order))))
                        .build());
        for (Field field : type.fields()) {
            if (field.reference()) {
                repository.addMethod(MethodSpec.methodBuilder("pageBy" + JavaNames.capitalized(field.name()))
                        .addJavadoc(
                                "A page of the rows whose {@code $L} is this $L.\n",
                                field.name(),
                                field.shape().type())
                        .addModifiers(Modifier.PUBLIC)
                        .returns(ParameterizedTypeName.get(RuntimeClasses.PAGE, record))
                        .addParameter(RuntimeClasses.CONTEXT, "context")
                        .addParameter(names.idType(field.shape().type()), field.key())
                        .addParameter(
                                ParameterizedTypeName.get(
                                        RuntimeClasses.PAGE_REQUEST, names.type(filter), names.type(order)),
                                "page")
                        .addStatement(
                                "return pageUnder(context, $S, $L.encode($N), page)",
                                field.name(),
                                names.idCodec(field.shape().type()),
                                field.key())
                        .build());
                repository.addMethod(countBy(field, names.type(filter)));
            }
        }
        new KeyLoaderEmitter(names, type).addTo(repository);
        return repository.build();
    }

    private MethodSpec countBy(Field reference, TypeName filter) {
        String target = reference.shape().type();
        return MethodSpec.methodBuilder("countBy" + JavaNames.capitalized(reference.name()))
                .addJavadoc(
                        "For each $L, how many readable rows have it as {@code $L} and pass the filter.\n",
                        target,
                        reference.name())
                .addModifiers(Modifier.PUBLIC)
                .returns(ParameterizedTypeName.get(
                        ClassName.get(Map.class), names.idType(target), ClassName.get(Long.class)))
                .addParameter(RuntimeClasses.CONTEXT, "context")
                .addParameter(ParameterizedTypeName.get(ClassName.get(Collection.class), names.idType(target)), "ids")
                .addParameter(JavaNames.nullable(filter), "filter")
                .addStatement(
                        "return countUnder(context, $S, $L, ids, filter)", reference.name(), names.idCodec(target))
                .build();
    }
}
