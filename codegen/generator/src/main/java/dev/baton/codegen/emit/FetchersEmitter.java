package dev.baton.codegen.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import java.util.Locale;
import javax.lang.model.element.Modifier;

/** A type's data fetchers: one line for each field. */
record FetchersEmitter(JavaNames names) {
    TypeSpec emit(ObjectType type) {
        TypeSpec.Builder fetchers =
                TypeSpec.classBuilder(names.fetchers(type)).addModifiers(Modifier.PUBLIC, Modifier.FINAL);
        MethodSpec.Builder register = MethodSpec.methodBuilder("register")
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .addParameter(RuntimeClasses.FETCHERS, "fetchers");
        if (JavaNames.isRoot(type)
                && type.fields().stream()
                        .anyMatch(field -> field.source() instanceof Source.Custom
                                && (field.shape().list() || field.customConnection()))) {
            // A policy is handed the list that the typed interface returned.
            register.addAnnotation(AnnotationSpec.builder(SuppressWarnings.class)
                    .addMember("value", "$S", "unchecked")
                    .build());
        }
        for (Field field : type.fields()) {
            if (field.source() instanceof Source.Custom) {
                CustomEmitter custom = new CustomEmitter(names, type, field);
                register.addCode(custom.registration());
                fetchers.addMethods(custom.converters());
            } else if (!field.is(Trait.HIDDEN) && !(field.source() instanceof Source.Foreign)) {
                register.addStatement("fetchers.$L($S)", method(field), field.name());
            }
        }
        return fetchers.addMethod(register.build()).build();
    }

    private static String method(Field field) {
        if (field.source() instanceof Source.Stored) {
            return field.reference() ? "reference" : "value";
        }
        return field.source() instanceof Source.Computed
                ? "rule"
                : field.source().getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
}
