package dev.baton.internal.value;

import dev.baton.value.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Converts an argument between graphql-java's maps, lists and names and its generated Java type. */
public interface Input<T> {
    T read(Object value);

    Object write(T value);

    default @Nullable T readNullable(@Nullable Object value) {
        return value == null ? null : read(value);
    }

    default @Nullable Object writeNullable(@Nullable T value) {
        return value == null ? null : write(value);
    }

    static <T> Input<T> of(Function<Object, T> reader, Function<T, Object> writer) {
        return new Input<>() {
            @Override
            public T read(Object value) {
                return reader.apply(value);
            }

            @Override
            public Object write(T value) {
                return writer.apply(value);
            }
        };
    }

    static <T> Input<T> scalar(Class<T> type) {
        return of(type::cast, value -> value);
    }

    /** An enum, by the codec that knows its GraphQL names. */
    static <E> Input<E> enumeration(Codec<E> names) {
        return of(
                name -> names.decode(new BsonString(name.toString())),
                value -> names.encode(value).asString().getValue());
    }

    /** A row's id, which the runtime has taken out of a global ID. */
    static <I> Input<I> id(Codec<I> ids) {
        return of(id -> ids.decode((BsonValue) id), ids::encode);
    }

    static <T> Input<List<T>> list(Input<T> items) {
        return of(
                value -> ((List<?>) value)
                        .stream().map(items::readNullable).collect(Collectors.toCollection(ArrayList::new)),
                list -> list.stream().map(items::writeNullable).toList());
    }
}
