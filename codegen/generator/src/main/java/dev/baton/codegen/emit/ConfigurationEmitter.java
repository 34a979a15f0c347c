package dev.baton.codegen.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.baton.codegen.expand.Api;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** The Spring configuration that hands the generated code to the runtime. */
record ConfigurationEmitter(JavaNames names) {
    TypeSpec emit() {
        List<CodeBlock> writables = new ArrayList<>();
        List<CodeBlock> forms = new ArrayList<>();
        List<CodeBlock> fetchers = new ArrayList<>();
        for (ObjectType type : names.model().types().values()) {
            fetchers.add(CodeBlock.of("$T.entry($S, $T::register)", Map.class, type.name(), names.fetchers(type)));
            if (!JavaNames.isRoot(type)) {
                forms.add(form(type));
            }
            if (type.storage() != null) {
                writables.add(CodeBlock.of(
                        "new $1T<>($2L, $3T.class, $3T::new)",
                        RuntimeClasses.WRITABLE,
                        form(type),
                        names.change(type.name())));
            }
        }
        for (String name : names.model().enums().keySet()) {
            forms.add(CodeBlock.of(
                    "new $T<>($S, $T.class, $L)",
                    RuntimeClasses.FORM,
                    name,
                    names.dgs(name),
                    new CodecEmitter(names).enumCodec(name)));
        }
        List<CodeBlock> parts = List.of(
                CodeBlock.of("$T.model()", names.wiring("Descriptors")),
                CodeBlock.of("$S", names.resources()),
                CodeBlock.of(
                        "$T.of($L)",
                        List.class,
                        JavaNames.lines(names.api().seeds().keySet().stream()
                                .map(name -> CodeBlock.of("$S", name))
                                .toList())),
                CodeBlock.of("$T.of($L)", List.class, JavaNames.lines(forms)),
                CodeBlock.of("$T.of($L)", List.class, JavaNames.lines(writables)),
                CodeBlock.of("$T.ofEntries($L)", Map.class, JavaNames.lines(fetchers)));
        TypeSpec.Builder configuration = TypeSpec.classBuilder(names.top("BatonConfiguration"))
                .addJavadoc(
                        "Component scanning finds this when the generated package is below the application's; otherwise import it.\n")
                .addAnnotation(AnnotationSpec.builder(RuntimeClasses.CONFIGURATION)
                        .addMember("proxyBeanMethods", "false")
                        .build())
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addMethod(bean("batonApi", RuntimeClasses.GENERATED_API)
                        .addCode("return new $T($L);\n", RuntimeClasses.GENERATED_API, JavaNames.lines(parts))
                        .build());
        configuration.addMethod(bean("batonFilterForms", RuntimeClasses.FILTER_FORMS)
                .addParameter(RuntimeClasses.BEAN_FACTORY, "beans")
                .addCode(
                        "return new $T(beans, $T.of($L));\n",
                        RuntimeClasses.FILTER_FORMS,
                        List.class,
                        JavaNames.lines(names.model().pagedTypes().stream()
                                .map(this::filter)
                                .toList()))
                .build());
        for (ObjectType type : names.model().storedTypes()) {
            configuration.addMethod(bean("baton" + type.name() + "Repository", names.repository(type))
                    .addParameter(RuntimeClasses.CONTEXTS, "contexts")
                    .addStatement("return new $T(contexts)", names.repository(type))
                    .build());
        }
        ObjectType subscriptions = names.model().types().get("Subscription");
        for (Field field : subscriptions == null ? List.<Field>of() : subscriptions.fields()) {
            if (field.source() instanceof Source.Custom) {
                ClassName publisher = new TopicEmitter(names, Objects.requireNonNull(subscriptions), field).publisher();
                configuration.addMethod(bean("baton" + JavaNames.capitalized(field.name()) + "Publisher", publisher)
                        .addStatement("return new $T()", publisher)
                        .build());
            }
        }
        return configuration.build();
    }

    private static MethodSpec.Builder bean(String name, ClassName type) {
        return MethodSpec.methodBuilder(name).addAnnotation(RuntimeClasses.BEAN).returns(type);
    }

    private CodeBlock filter(ObjectType type) {
        String name = type.name() + "Filter";
        List<String> added = Objects.requireNonNull(names.api().inputs().get(name)).stream()
                .map(Api.Parameter::name)
                .filter(entry -> !type.filterEntries().contains(entry))
                .toList();
        return CodeBlock.of(
                "new $T<>($S, $T.class, $L, $L)",
                RuntimeClasses.FILTER_FORMS.nestedClass("Of"),
                type.name(),
                names.dgs(name),
                new InputsEmitter(names).input(new Shape(Kind.INPUT, name, true, null)),
                DescriptorEmitter.literal(added));
    }

    private CodeBlock form(ObjectType type) {
        return CodeBlock.of(
                "new $T<>($S, $T.class, $T.INSTANCE)",
                RuntimeClasses.FORM,
                type.name(),
                names.record(type.name()),
                names.codecClass(type.name()));
    }
}
