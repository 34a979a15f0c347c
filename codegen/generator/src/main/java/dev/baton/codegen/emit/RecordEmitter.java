package dev.baton.codegen.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.baton.internal.model.Constraint;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import dev.baton.model.Action;
import java.util.List;
import javax.lang.model.element.Modifier;

/** A stored or embedded type's record. */
record RecordEmitter(JavaNames names) {
    TypeSpec emit(ObjectType type) {
        return of(names.record(type.name()), type, type.storedFields())
                .addSuperinterfaces(names.model().pagedTypes().stream()
                        .filter(family -> family.polymorphic()
                                && names.model().members(family).contains(type))
                        .map(family -> names.record(family.name()))
                        .toList())
                .addAnnotation(RuntimeClasses.NULL_MARKED)
                .addJavadoc("$L\n", names.javadoc(type.name(), "The stored fields of a " + type.name() + "."))
                .build();
    }

    TypeSpec loader(ObjectType type) {
        return TypeSpec.interfaceBuilder(names.top(type.name() + "Loader"))
                .addJavadoc("Implement this in exactly one bean.\n")
                .addModifiers(Modifier.PUBLIC)
                .addSuperinterface(ParameterizedTypeName.get(
                        RuntimeClasses.LOADER, names.record(type.name()), names.idType(type.name())))
                .build();
    }

    /** An interface or union of stored types. */
    TypeSpec family(ObjectType type) {
        return TypeSpec.interfaceBuilder(names.record(type.name()))
                .addJavadoc("A row of one of the types that a $L can be.\n", type.name())
                .addModifiers(Modifier.PUBLIC, Modifier.SEALED)
                .addPermittedSubclasses(names.model().members(type).stream()
                        .map(member -> names.record(member.name()))
                        .toList())
                .build();
    }

    TypeSpec.Builder of(ClassName name, ObjectType type, List<Field> fields) {
        MethodSpec.Builder components = MethodSpec.constructorBuilder();
        for (Field field : fields) {
            Constraint constraint = field.source() instanceof Source.Stored stored ? stored.constraint() : null;
            components.addParameter(ConstraintAnnotations.component(
                    JavaNames.declared(names.storedType(type, field), present(type, field)),
                    JavaNames.name(field.key()),
                    constraint));
        }
        return TypeSpec.recordBuilder(name).addModifiers(Modifier.PUBLIC).recordConstructor(components.build());
    }

    /** Whether a record always has the field. A rule can take even a non-null one away, and a gateway need not send one. */
    static boolean present(ObjectType type, Field field) {
        // Java gives an embedded document as a record, and a before-hook sees it as one, while the server has yet to
        // fill it.
        boolean unfilled = type.storage() == null && field.server().on().contains(Action.CREATE);
        return !unfilled && field.shape().required() && !field.guarded() && !field.is(Trait.EXTERNAL);
    }
}
