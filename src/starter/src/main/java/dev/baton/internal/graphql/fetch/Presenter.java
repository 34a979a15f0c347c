package dev.baton.internal.graphql.fetch;

import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.Encodings;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Shape;
import dev.baton.internal.model.Spelling;
import dev.baton.value.Codecs;
import dev.baton.value.UnreadableValueException;
import java.util.List;
import java.util.function.Function;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Turns a stored value into what graphql-java serializes. */
public final class Presenter {
    private Presenter() {}

    public static Function<@Nullable BsonValue, @Nullable Object> of(Model model, Shape shape) {
        return of(model, shape, null);
    }

    public static Function<@Nullable BsonValue, @Nullable Object> of(
            Model model, Shape shape, @Nullable Spelling spelling) {
        Function<BsonValue, Object> present = present(model, shape);
        return value -> {
            if (value != null && !value.isNull()) {
                return present.apply(Encodings.plain(spelling, value));
            }
            if (shape.required() && !shape.list()) {
                throw new UnreadableValueException("a value", BsonNull.VALUE);
            }
            return shape.required() ? List.of() : null;
        };
    }

    private static Function<BsonValue, Object> present(Model model, Shape shape) {
        Shape item = shape.item();
        if (item != null) {
            Function<@Nullable BsonValue, @Nullable Object> each = of(model, item);
            return value -> {
                if (!value.isArray()) {
                    throw new UnreadableValueException("a list", value);
                }
                return value.asArray().stream().map(each).toList();
            };
        }
        if (shape.kind() == Kind.EMBEDDED) {
            ObjectType type = model.type(shape.type());
            return value -> ReadableRow.withoutRule(type, Codecs.document(value));
        }
        if (shape.kind() == Kind.ENUM) {
            List<String> names = model.enums().getOrDefault(shape.type(), List.of());
            return value -> {
                String name = Codecs.STRING.decode(value);
                if (!names.contains(name)) {
                    throw new UnreadableValueException("one of " + names, value);
                }
                return name;
            };
        }
        return Codecs.scalar(model, shape)::decode;
    }
}
