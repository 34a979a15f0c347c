package dev.baton.internal.value;

import dev.baton.value.Codec;
import org.bson.BsonValue;

/** The generated Java class of a GraphQL object or enum type, and its codec. */
public record Form<T>(String type, Class<T> javaType, Codec<T> codec) {
    public BsonValue encode(Object value) {
        return codec.encode(javaType.cast(value));
    }
}
