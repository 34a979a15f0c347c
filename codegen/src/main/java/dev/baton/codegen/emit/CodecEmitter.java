package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.model.Field;
import dev.baton.model.ObjectType;
import dev.baton.model.Shape;
import dev.baton.model.Source;
import dev.baton.model.Stamp;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The BSON codecs of records and enums. */
record CodecEmitter(Java names) {
    TypeSpec emit(ObjectType type) {
        ClassName name = names.codecClass(type.name());
        ClassName record = names.record(type.name());
        List<Field> fields = type.storedFields();
        MethodSpec.Builder encode = MethodSpec.methodBuilder("encode")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(Library.BSON_DOCUMENT)
                .addParameter(record, "value")
                .addStatement("$1T document = new $1T()", Library.BSON_DOCUMENT);
        fields.forEach(field -> encode.addStatement(
                "$L.put(document, $S, value.$N())", codec(type, field), field.path(), Java.name(field.key())));
        return TypeSpec.classBuilder(name)
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(ParameterizedTypeName.get(Library.CODEC, record))
                .addField(FieldSpec.builder(name, "INSTANCE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                        .initializer("new $T()", name)
                        .build())
                .addMethod(MethodSpec.methodBuilder("decode")
                        .addAnnotation(Override.class)
                        .addModifiers(Modifier.PUBLIC)
                        .returns(record)
                        .addParameter(Library.BSON_VALUE, "value")
                        .addStatement("$T document = $T.document(value)", Library.BSON_DOCUMENT, Library.CODECS)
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
                                ParameterizedTypeName.get(Library.CODEC, names.dgs(name)),
                                constant(name),
                                Modifier.PUBLIC,
                                Modifier.STATIC,
                                Modifier.FINAL)
                        .initializer(
                                "$T.enumeration($T.of($T.values()), $T.of($L))",
                                Library.CODECS,
                                List.class,
                                names.dgs(name),
                                List.class,
                                values.stream()
                                        .map(value -> CodeBlock.of("$S", value))
                                        .collect(CodeBlock.joining(", ")))
                        .build()));
        return enums.build();
    }

    /** An expression that makes {@code record} out of the fields of a variable called {@code document}. */
    CodeBlock construct(ClassName record, ObjectType type, List<Field> fields) {
        return CodeBlock.of(
                "new $T($L)",
                record,
                Java.lines(fields.stream().map(field -> read(type, field)).toList()));
    }

    CodeBlock codec(ObjectType owner, Field field) {
        return field.source() instanceof Source.Id ? names.idCodec(owner.name()) : codec(field.shape());
    }

    CodeBlock enumCodec(String name) {
        return CodeBlock.of("$T.$N", names.wiring("Enums"), constant(name));
    }

    private static String constant(String enumName) {
        return enumName + "Codec";
    }

    private CodeBlock read(ObjectType type, Field field) {
        if (field.stamp() == Stamp.VERSION && !field.guarded()) {
            return CodeBlock.of("$L.orElse(document, $S, 0)", codec(type, field), field.path());
        }
        if (RecordEmitter.present(field) && field.shape().list()) {
            return CodeBlock.of("$L.orElse(document, $S, $T.of())", codec(type, field), field.path(), List.class);
        }
        return CodeBlock.of(
                "$L.$L(document, $S)",
                codec(type, field),
                RecordEmitter.present(field) ? "required" : "optional",
                field.path());
    }

    private CodeBlock codec(Shape shape) {
        Shape item = shape.item();
        if (item != null) {
            return CodeBlock.of("$T.list($L)", Library.CODECS, codec(item));
        }
        return switch (shape.kind()) {
            case ROW -> names.idCodec(shape.type());
            case EMBEDDED -> CodeBlock.of("$T.INSTANCE", names.codecClass(shape.type()));
            case ENUM -> enumCodec(shape.type());
            default -> CodeBlock.of("$T.$L", Library.CODECS, shape.kind().name());
        };
    }
}
