package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import javax.lang.model.element.Modifier;

/** Emits the classes through which a team writes a type: its change, and the interfaces of its hooks and policies. */
record ChangeEmitter(JavaNames names) {
    TypeSpec emit(ObjectType type) {
        ClassName name = names.change(type.name());
        TypeSpec.Builder change = TypeSpec.classBuilder(name)
                .addJavadoc("The fields to write to one $L.\n", type.name())
                .addAnnotation(RuntimeClasses.NULL_MARKED)
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .superclass(RuntimeClasses.CHANGE)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PUBLIC)
                        .addStatement("this(new $T())", RuntimeClasses.BSON_DOCUMENT)
                        .build())
                .addMethod(MethodSpec.constructorBuilder()
                        .addParameter(RuntimeClasses.BSON_DOCUMENT, "values")
                        .addStatement("super(values)")
                        .build());
        for (Field field : type.storedFields()) {
            boolean nested = field.embedded() && !field.shape().list();
            TypeName value =
                    JavaNames.nullable(nested ? names.change(field.shape().type()) : names.storedType(type, field));
            CodeBlock codec = nested
                    ? CodeBlock.of("nested($T::new)", names.change(field.shape().type()))
                    : new CodecEmitter(names).codec(type, field);
            // As graphql-dgs-codegen names it, since getClass is taken.
            String property = JavaNames.capitalized(field.key()).equals("Class")
                    ? "ClassField"
                    : JavaNames.capitalized(field.key());
            change.addMethod(method("has" + property, TypeName.BOOLEAN)
                            .addStatement("return values.containsKey($S)", field.path())
                            .build())
                    .addMethod(method("get" + property, value)
                            .addStatement("return $L.optional(values, $S)", codec, field.path())
                            .build())
                    .addMethod(method("set" + property, name)
                            .addParameter(value, "value")
                            .addStatement("values.put($S, $L.encodeNullable(value))", field.path(), codec)
                            .addStatement("return this")
                            .build());
        }
        return change.build();
    }

    /** {@code XHooks} or {@code XPolicy}. */
    TypeSpec extension(ObjectType type, ClassName sort) {
        return TypeSpec.interfaceBuilder(names.top(type.name() + sort.simpleName()))
                .addJavadoc("Implement this in a bean to have it take part in each write of a $L.\n", type.name())
                .addModifiers(Modifier.PUBLIC)
                .addSuperinterface(
                        ParameterizedTypeName.get(sort, names.record(type.name()), names.change(type.name())))
                .build();
    }

    private static MethodSpec.Builder method(String name, TypeName returns) {
        return MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC).returns(returns);
    }
}
