package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.codegen.expand.Api;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The interface that a team implements for a {@code @custom} field, and the code that calls it. */
record CustomEmitter(JavaNames names, ObjectType type, Field field) {
    private enum Form {
        SINGLE("", false, false, ""),
        ASYNC("Async", false, true, "The same, for a result that comes later. It must not block."),
        BATCHED(
                "Batched",
                true,
                false,
                "The same for many rows at once. It returns one result for each, in their order."),
        BATCHED_ASYNC("BatchedAsync", true, true, "The same for many rows at once, with results that come later.");

        final String nested;
        final boolean batched;
        final boolean later;
        final String javadoc;

        Form(String nested, boolean batched, boolean later, String javadoc) {
            this.nested = nested;
            this.batched = batched;
            this.later = later;
            this.javadoc = javadoc;
        }
    }

    TypeSpec emit() {
        if (JavaNames.isSubscription(type)) {
            return new TopicEmitter(names, type, field).emit(parameters().isEmpty() ? null : argumentsRecord());
        }
        TypeSpec.Builder outer = form(Form.SINGLE)
                .addAnnotation(RuntimeClasses.NULL_MARKED)
                .addJavadoc(
                        "$L\n\n<p>Implements {@code $L}. Exactly one bean has this interface or one of its other forms inside it.\n",
                        names.javadoc(coordinate(), "A custom field."),
                        coordinate());
        if (needs() != null) {
            outer.addType(new RecordEmitter(names)
                    .of(source(), type, needed())
                    .addModifiers(Modifier.STATIC)
                    .addJavadoc("The fields that the schema says it needs.\n")
                    .build());
        }
        if (!parameters().isEmpty()) {
            outer.addType(argumentsRecord());
        }
        forms().stream()
                .skip(1)
                .forEach(form -> outer.addType(form(form)
                        .addModifiers(Modifier.STATIC)
                        .addJavadoc("$L\n", form.javadoc)
                        .build()));
        return (JavaNames.isRoot(type) ? outer.addType(policy()) : outer).build();
    }

    CodeBlock registration() {
        if (JavaNames.isSubscription(type)) {
            return new TopicEmitter(names, type, field)
                    .registration(!parameters().isEmpty());
        }
        CodeBlock.Builder code = CodeBlock.builder().add("fetchers.custom($S)$>$>", field.name());
        if (!JavaNames.isRoot(type)) {
            code.add("\n.source($T::$LSource)", names.fetchers(type), field.name());
        }
        for (Form form : forms()) {
            List<CodeBlock> values = new ArrayList<>();
            if (!JavaNames.isRoot(type)) {
                values.add(
                        form.batched
                                ? CodeBlock.of(
                                        "rows.stream().map($T::$LSource).toList()", names.fetchers(type), field.name())
                                : CodeBlock.of("$LSource(row)", field.name()));
            }
            if (!parameters().isEmpty()) {
                values.add(CodeBlock.of("$LArguments(arguments)", field.name()));
            }
            values.add(CodeBlock.of("context"));
            code.add(
                    "\n.$L($T.class, (bean, $L, arguments, context) ->\n$>$>bean.resolve($L))$<$<",
                    form.batched ? "batched" : "single",
                    name(form),
                    form.batched ? "rows" : "row",
                    CodeBlock.join(values, ", "));
        }
        if (JavaNames.isRoot(type)) {
            String arguments = parameters().isEmpty() ? "" : ", " + field.name() + "Arguments(arguments)";
            code.add("\n.policies($T.class,$>$>", name(Form.SINGLE).nestedClass("Policy"))
                    .add("\n(policy, caller, arguments, result) -> policy.before(caller$L),", arguments)
                    .add(
                            "\n(policy, caller, arguments, result) -> policy.after(caller$L, ($T) result))$<$<",
                            arguments,
                            names.type(field.shape()));
        }
        return code.add(";\n$<$<").build();
    }

    /** The methods that {@link #registration()} calls to type its source and arguments. */
    List<MethodSpec> converters() {
        List<MethodSpec> methods = new ArrayList<>();
        if (!JavaNames.isRoot(type)) {
            CodeBlock value = needs() == null
                    ? CodeBlock.of("$T.INSTANCE.decode(document)", names.codecClass(type.name()))
                    : new CodecEmitter(names).construct(source(), type, needed());
            methods.add(converter("Source", source(), RuntimeClasses.BSON_DOCUMENT, "document", value));
        }
        if (!parameters().isEmpty()) {
            List<CodeBlock> values = parameters().stream()
                    .map(each -> CodeBlock.of(
                            "$L.readNullable(arguments.get($S))",
                            isId(each)
                                    ? CodeBlock.of("$T.id($L)", RuntimeClasses.INPUT, names.idCodec(idType()))
                                    : new InputsEmitter(names).input(each.shape()),
                            each.name()))
                    .toList();
            methods.add(converter(
                    "Arguments",
                    arguments(),
                    ParameterizedTypeName.get(Map.class, String.class, Object.class),
                    "arguments",
                    CodeBlock.of("new $T($L)", arguments(), JavaNames.lines(values))));
        }
        return methods;
    }

    private TypeSpec argumentsRecord() {
        MethodSpec.Builder components = MethodSpec.constructorBuilder();
        for (Api.Parameter each : parameters()) {
            TypeName declared = isId(each) ? names.idType(idType()) : names.type(each.shape());
            components.addParameter(JavaNames.declared(declared, each.shape().required()), JavaNames.name(each.name()));
        }
        return TypeSpec.recordBuilder(arguments())
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .recordConstructor(components.build())
                .build();
    }

    private MethodSpec converter(String suffix, TypeName returns, TypeName from, String parameter, CodeBlock value) {
        return MethodSpec.methodBuilder(field.name() + suffix)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(returns)
                .addParameter(from, parameter)
                .addCode("return $L;\n", value)
                .build();
    }

    private TypeSpec.Builder form(Form form) {
        TypeName one = names.type(field.shape());
        TypeName result = form == Form.SINGLE
                ? JavaNames.declared(one, field.shape().required())
                : field.shape().required() ? one : JavaNames.nullable(one);
        result = form.batched ? ParameterizedTypeName.get(ClassName.get(List.class), result) : result;
        MethodSpec.Builder resolve = MethodSpec.methodBuilder("resolve")
                .addModifiers(Modifier.PUBLIC, Modifier.ABSTRACT)
                .returns(form.later ? ParameterizedTypeName.get(ClassName.get(CompletionStage.class), result) : result);
        if (!JavaNames.isRoot(type)) {
            resolve.addParameter(
                    form.batched ? ParameterizedTypeName.get(ClassName.get(List.class), source()) : source(),
                    form.batched ? "rows" : "row");
        }
        if (!parameters().isEmpty()) {
            resolve.addParameter(arguments(), "arguments");
        }
        return TypeSpec.interfaceBuilder(name(form))
                .addModifiers(Modifier.PUBLIC)
                .addMethod(
                        resolve.addParameter(RuntimeClasses.CONTEXT, "context").build());
    }

    private TypeSpec policy() {
        TypeSpec.Builder policy = TypeSpec.interfaceBuilder("Policy")
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .addJavadoc(
                        "Any number of beans may refuse a call, before it resolves or on seeing its result. A refused mutation is undone.\n");
        for (String moment : List.of("before", "after")) {
            MethodSpec.Builder method = MethodSpec.methodBuilder(moment)
                    .addModifiers(Modifier.PUBLIC, Modifier.DEFAULT)
                    .returns(TypeName.BOOLEAN)
                    .addParameter(RuntimeClasses.CALLER, "caller");
            if (!parameters().isEmpty()) {
                method.addParameter(arguments(), "arguments");
            }
            if (moment.equals("after")) {
                method.addParameter(
                        JavaNames.declared(
                                names.type(field.shape()), field.shape().required()),
                        "result");
            }
            policy.addMethod(method.addStatement("return true").build());
        }
        return policy.build();
    }

    private List<Form> forms() {
        return Arrays.stream(Form.values())
                .filter(form -> !form.batched || !JavaNames.isRoot(type))
                .toList();
    }

    private ClassName name(Form form) {
        return form == Form.SINGLE
                ? names.custom(type, field)
                : names.custom(type, field).nestedClass(form.nested);
    }

    private ClassName source() {
        return needs() == null ? names.record(type.name()) : name(Form.SINGLE).nestedClass("Row");
    }

    private ClassName arguments() {
        return name(Form.SINGLE).nestedClass("Arguments");
    }

    private @Nullable List<String> needs() {
        return JavaNames.isRoot(type) ? null : ((Source.Custom) field.source()).needs();
    }

    private List<Field> needed() {
        List<String> needs = Objects.requireNonNull(needs());
        return type.fields().stream()
                .filter(each -> each.source() instanceof Source.Id || needs.contains(each.name()))
                .toList();
    }

    private List<Api.Parameter> parameters() {
        return names.api().arguments().getOrDefault(coordinate(), List.of());
    }

    private boolean isId(Api.Parameter parameter) {
        return parameter.name().equals("id") && ((Source.Custom) field.source()).idType() != null;
    }

    private String idType() {
        return Objects.requireNonNull(((Source.Custom) field.source()).idType());
    }

    private String coordinate() {
        return type.name() + "." + field.name();
    }
}
