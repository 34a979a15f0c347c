package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The interface that a team implements for a {@code @custom} subscription, its publisher, and the code that calls it. */
record TopicEmitter(JavaNames names, ObjectType type, Field field) {
    /** {@code arguments} is the record of the field's arguments, if it has any. */
    TypeSpec emit(@Nullable TypeSpec arguments) {
        TypeName event = names.storedType(type, field);
        MethodSpec.Builder topic = MethodSpec.methodBuilder("topic")
                .addJavadoc("The topic that a new subscriber hears. Throw an {@code ApiException} to refuse them.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                .returns(String.class);
        MethodSpec.Builder allows = MethodSpec.methodBuilder("allows")
                .addJavadoc(
                        "Whether a subscriber may have this event, asked as it arrives. Other subscribers wait for the answer.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.DEFAULT)
                .returns(TypeName.BOOLEAN)
                .addParameter(event, "event")
                .addStatement("return true");
        TypeSpec.Builder outer = TypeSpec.interfaceBuilder(name())
                .addModifiers(Modifier.PUBLIC)
                .addAnnotation(RuntimeClasses.NULL_MARKED)
                .addJavadoc(
                        "$L\n\n<p>Implements {@code Subscription.$L}. Exactly one bean has this interface.\n",
                        names.javadoc("Subscription." + field.name(), "A custom subscription."),
                        field.name());
        if (arguments != null) {
            outer.addType(arguments);
            topic.addParameter(name().nestedClass("Arguments"), "arguments");
            allows.addParameter(name().nestedClass("Arguments"), "arguments");
        }
        return outer.addMethod(
                        topic.addParameter(RuntimeClasses.CONTEXT, "context").build())
                .addMethod(
                        allows.addParameter(RuntimeClasses.CONTEXT, "context").build())
                .addType(TypeSpec.classBuilder(publisher())
                        .addJavadoc("The bean that sends these events.\n")
                        .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                        .superclass(ParameterizedTypeName.get(RuntimeClasses.TOPICS, event))
                        .addMethod(MethodSpec.constructorBuilder()
                                .addStatement("super($S, $L)", field.name(), codec())
                                .build())
                        .build())
                .build();
    }

    CodeBlock registration(boolean hasArguments) {
        String arguments = hasArguments ? field.name() + "Arguments(arguments), " : "";
        return CodeBlock.of(
                "fetchers.custom($S).topic($L);\n",
                field.name(),
                JavaNames.lines(List.of(
                        CodeBlock.of("$T.class", name()),
                        CodeBlock.of("(bean, row, arguments, context) -> bean.topic($Lcontext)", arguments),
                        CodeBlock.of(
                                "(bean, event, arguments, context) -> bean.allows($L.decode(event), $Lcontext)",
                                codec(),
                                arguments))));
    }

    ClassName publisher() {
        return name().nestedClass("Publisher");
    }

    private ClassName name() {
        return names.custom(type, field);
    }

    private CodeBlock codec() {
        return new CodecEmitter(names).codec(type, field);
    }
}
