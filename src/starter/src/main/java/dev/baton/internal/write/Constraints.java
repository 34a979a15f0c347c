package dev.baton.internal.write;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.value.Form;
import dev.baton.value.Codecs;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bson.BsonArray;
import org.bson.BsonValue;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Checks one value against the Jakarta Validation annotations that {@code @constraint} put on a generated record. */
final class Constraints {
    /** The validator reports in no order; the first message becomes the error's. */
    private static final List<String> ORDER = List.of("Size", "CodePointLength", "DecimalMin", "DecimalMax", "Pattern");

    private final Map<String, Class<?>> records = new HashMap<>();
    private final SingletonSupplier<Validator> validator =
            SingletonSupplier.of(() -> jakarta.validation.Validation.byProvider(HibernateValidator.class)
                    .configure()
                    .messageInterpolator(new ParameterMessageInterpolator())
                    .buildValidatorFactory()
                    .getValidator());

    Constraints(List<Form<?>> forms) {
        forms.forEach(form -> records.put(form.type(), form.javaType()));
    }

    /** The messages about a value that is not null: under -1 about itself, and under an index about that item. */
    SortedMap<Integer, List<String>> check(ObjectType type, Field field, BsonValue value) {
        SortedMap<Integer, List<String>> messages = new TreeMap<>();
        if (!(field.source() instanceof Source.Stored stored) || stored.constraint() == null) {
            return messages;
        }
        Class<?> record = Objects.requireNonNull(records.get(type.name()));
        String property = record.getRecordComponents()[type.storedFields().indexOf(field)].getName();
        validator.obtain().validateValue(record, property, plain(field, value)).stream()
                .sorted(Comparator.comparing(violation -> ORDER.indexOf(violation
                        .getConstraintDescriptor()
                        .getAnnotation()
                        .annotationType()
                        .getSimpleName())))
                .forEach(violation -> messages.computeIfAbsent(index(violation), index -> new ArrayList<>())
                        .add(violation.getMessage()));
        return messages;
    }

    private static int index(ConstraintViolation<?> violation) {
        for (jakarta.validation.Path.Node node : violation.getPropertyPath()) {
            if (node.getIndex() != null) {
                return node.getIndex();
            }
        }
        return -1;
    }

    private static @Nullable Object plain(Field field, BsonValue value) {
        if (value instanceof BsonArray items) {
            return items.stream().map(item -> plain(field, item)).toList();
        }
        return value.isNull()
                ? null
                : !field.shape().kind().leaf() || field.shape().kind().teams() || field.spelling() != null
                        ? value
                        : Codecs.scalar(field.shape().kind()).decode(value);
    }
}
