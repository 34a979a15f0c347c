package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Stamp;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The BSON codecs of records and enums. */
record CodecEmitter(JavaNames names) {
    TypeSpec emit(ObjectType type) {
        ClassName name = names.codecClass(type.name());
        ClassName record = names.record(type.name());
        List<Field> fields = type.storedFields();
        MethodSpec.Builder encode = MethodSpec.methodBuilder("encode")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(RuntimeClasses.BSON_DOCUMENT)
                .addParameter(record, "value")
                .addStatement("$1T document = new $1T()", RuntimeClasses.BSON_DOCUMENT);
        fields.forEach(field -> encode.addStatement(
                "$L.put(document, $S, value.$N())", codec(type, field), field.path(), JavaNames.name(field.key())));
        return TypeSpec.classBuilder(name)
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(ParameterizedTypeName.get(RuntimeClasses.CODEC, record))
                .addField(FieldSpec.builder(name, "INSTANCE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                        .initializer("new $T()", name)
                        .build())
                .addMethod(MethodSpec.methodBuilder("decode")
                        .addAnnotation(Override.class)
                        .addModifiers(Modifier.PUBLIC)
                        .returns(record)
                        .addParameter(RuntimeClasses.BSON_VALUE, "value")
                        .addStatement(
                                "$T document = $T.document(value)", RuntimeClasses.BSON_DOCUMENT, RuntimeClasses.CODECS)
                        .addCode("return $L;\n", construct(record, type, fields))
                        .build())
                .addMethod(encode.addStatement("return document").build())
                .build();
    }

    TypeSpec enums() {
        TypeSpec.Builder enums =
                TypeSpec.classBuilder(names.wiring("Enums")).addModifiers(Modifier.PUBLIC, Modifier.FINAL);
        names.api()
                .enums()
                .forEach((name, values) -> enums.addField(FieldSpec.builder(
                                ParameterizedTypeName.get(RuntimeClasses.CODEC, names.dgs(name)),
                                constant(name),
                                Modifier.PUBLIC,
                                Modifier.STATIC,
                                Modifier.FINAL)
                        .initializer(
                                "$T.enumeration($T.of($T.values()), $T.of($L))",
                                RuntimeClasses.CODECS,
                                List.class,
                                names.dgs(name),
                                List.class,
                                values.stream()
                                        .map(value -> CodeBlock.of("$S", value))
                                        .collect(CodeBlock.joining(", ")))
                        .build()));
        return enums.build();
    }

    /** A team's scalars. The compiler checks here that each class is what {@code @scalar} says. */
    TypeSpec scalars() {
        TypeSpec.Builder scalars =
                TypeSpec.classBuilder(names.wiring("Scalars")).addModifiers(Modifier.PUBLIC, Modifier.FINAL);
        names.model().scalars().forEach((name, scalar) -> {
            if (scalar.implementation() != null) {
                ClassName implementation = ClassName.bestGuess(scalar.implementation());
                scalars.addField(FieldSpec.builder(
                                        implementation,
                                        constant(name),
                                        Modifier.PUBLIC,
                                        Modifier.STATIC,
                                        Modifier.FINAL)
                                .initializer("new $T()", implementation)
                                .build())
                        .addField(FieldSpec.builder(
                                        ParameterizedTypeName.get(RuntimeClasses.SCALAR, JavaNames.scalar(scalar)),
                                        name + "Scalar",
                                        Modifier.PUBLIC,
                                        Modifier.STATIC,
                                        Modifier.FINAL)
                                .initializer("$N", constant(name))
                                .build());
            }
        });
        return scalars.build();
    }

    /** An expression that makes {@code record} out of the fields of a variable called {@code document}. */
    CodeBlock construct(ClassName record, ObjectType type, List<Field> fields) {
        return CodeBlock.of(
                "new $T($L)",
                record,
                JavaNames.lines(fields.stream().map(field -> read(type, field)).toList()));
    }

    CodeBlock codec(ObjectType owner, Field field) {
        return field.source() instanceof Source.Id ? names.idCodec(owner.name()) : codec(field, field.shape());
    }

    CodeBlock enumCodec(String name) {
        return CodeBlock.of("$T.$N", names.wiring("Enums"), constant(name));
    }

    private static String constant(String type) {
        return type + "Codec";
    }

    private CodeBlock read(ObjectType type, Field field) {
        if (field.stamp() == Stamp.VERSION && !field.guarded()) {
            return CodeBlock.of("$L.orElse(document, $S, 0)", codec(type, field), field.path());
        }
        Operand absent = field.server().absent();
        if (absent != null && RecordEmitter.present(type, field)) {
            return CodeBlock.of(
                    "$1L.orElse(document, $2S, $1L.decode($3T.constant($4L)))",
                    codec(type, field),
                    field.path(),
                    RuntimeClasses.DEFAULTS,
                    DescriptorEmitter.literal(absent));
        }
        if (RecordEmitter.present(type, field) && field.shape().list()) {
            return CodeBlock.of("$L.orElse(document, $S, $T.of())", codec(type, field), field.path(), List.class);
        }
        return RecordEmitter.present(type, field)
                ? CodeBlock.of("$L.required(document, $S)", codec(type, field), field.path())
                : CodeBlock.of("$L.lenient(document, $S, $S)", codec(type, field), type.name(), field.path());
    }

    private CodeBlock codec(Field field, Shape shape) {
        Shape item = shape.item();
        if (item != null) {
            return CodeBlock.of("$T.list($L)", RuntimeClasses.CODECS, codec(field, item));
        }
        return field.spelling() == null && field.dbRef() == null
                ? plain(shape)
                : CodeBlock.of(
                        "$T.codec($L, $L, $S)",
                        RuntimeClasses.ENCODINGS,
                        plain(shape),
                        DescriptorEmitter.literal(field.spelling()),
                        field.dbRef());
    }

    private CodeBlock plain(Shape shape) {
        return switch (shape.kind()) {
            case ROW -> names.idCodec(shape.type());
            case EMBEDDED -> CodeBlock.of("$T.INSTANCE", names.codecClass(shape.type()));
            case ENUM -> enumCodec(shape.type());
            case SCALAR, ORDERED_SCALAR -> CodeBlock.of("$T.$N", names.wiring("Scalars"), constant(shape.type()));
            default -> CodeBlock.of("$T.$L", RuntimeClasses.CODECS, shape.kind().name());
        };
    }
}
