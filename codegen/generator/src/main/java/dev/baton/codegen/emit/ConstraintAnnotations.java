package dev.baton.codegen.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.baton.internal.model.Constraint;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code @constraint} as Jakarta Validation annotations, whose messages are the ones that clients see. */
final class ConstraintAnnotations {
    private static final ClassName LENGTH = ClassName.get("org.hibernate.validator.constraints", "CodePointLength");

    private ConstraintAnnotations() {}

    /** A record's component. On a list, the counts go on the list and the rest on its items. */
    static ParameterSpec component(TypeName type, String name, @Nullable Constraint constraint) {
        if (constraint == null) {
            return ParameterSpec.builder(type, name).build();
        }
        List<AnnotationSpec> each = new ArrayList<>();
        add(each, LENGTH, "min", constraint.minLength(), "is too short");
        add(each, LENGTH, "max", constraint.maxLength(), "is too long");
        add(each, jakarta("Pattern"), "regexp", constraint.pattern(), "is invalid");
        add(
                each,
                jakarta("DecimalMin"),
                "value",
                plain(constraint.min()),
                "must be greater than or equal to " + plain(constraint.min()));
        add(
                each,
                jakarta("DecimalMax"),
                "value",
                plain(constraint.max()),
                "must be less than or equal to " + plain(constraint.max()));
        if (!(type instanceof ParameterizedTypeName list)) {
            return ParameterSpec.builder(type, name).addAnnotations(each).build();
        }
        List<AnnotationSpec> counts = new ArrayList<>();
        add(counts, jakarta("Size"), "min", constraint.minItems(), "has too few items");
        add(counts, jakarta("Size"), "max", constraint.maxItems(), "has too many items");
        TypeName annotated = ParameterizedTypeName.get(
                        list.rawType().withoutAnnotations(),
                        list.typeArguments().get(0).annotated(each))
                .annotated(list.annotations());
        return ParameterSpec.builder(annotated, name).addAnnotations(counts).build();
    }

    private static void add(
            List<AnnotationSpec> to, ClassName annotation, String member, @Nullable Object value, String message) {
        if (value != null) {
            to.add(AnnotationSpec.builder(annotation)
                    .addMember(member, value instanceof String ? "$S" : "$L", value)
                    .addMember("message", "$S", message)
                    .build());
        }
    }

    private static @Nullable String plain(@Nullable Double number) {
        return number == null
                ? null
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static ClassName jakarta(String name) {
        return ClassName.get("jakarta.validation.constraints", name);
    }
}
