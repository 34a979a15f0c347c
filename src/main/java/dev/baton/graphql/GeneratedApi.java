package dev.baton.graphql;

import dev.baton.model.Model;
import dev.baton.value.Codec;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bson.BsonValue;

/**
 * All that the generator made of a schema. Generated code supplies it as a bean.
 *
 * @param resources the class path folder with {@code schema.graphql} and {@code seed/}
 * @param seeds the collections that have a seed file
 * @param forms the Java form of each object and enum type
 * @param fetchers for each type, what registers its fetchers
 */
public record GeneratedApi(
        Model model,
        String resources,
        List<String> seeds,
        List<Form<?>> forms,
        Map<String, Consumer<Fetchers>> fetchers) {

    /** The Java class of a GraphQL type, and its codec. */
    public record Form<T>(String type, Class<T> javaType, Codec<T> codec) {
        BsonValue encode(Object value) {
            return codec.encode(javaType.cast(value));
        }
    }
}
