package dev.baton.internal.graphql;

import dev.baton.internal.data.Writable;
import dev.baton.internal.model.Model;
import dev.baton.internal.value.Form;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * All that the generator made of a schema. Generated code supplies it as a bean.
 *
 * @param resources the class path folder with {@code schema.graphql} and {@code seed/}
 * @param seeds the collections that have a seed file
 * @param forms the Java form of each object and enum type
 * @param writables the classes that each stored type's hooks and policies take
 * @param fetchers for each type, what registers its fetchers
 */
public record GeneratedApi(
        Model model,
        String resources,
        List<String> seeds,
        List<Form<?>> forms,
        List<Writable<?, ?>> writables,
        Map<String, Consumer<Fetchers>> fetchers) {}
