package dev.baton.data;

import dev.baton.internal.data.FilterForms;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.model.IdKind;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.paging.FilterExtensions;
import dev.baton.internal.request.Request;
import dev.baton.internal.request.TeamCode;
import dev.baton.internal.value.Comparisons;
import dev.baton.internal.value.Form;
import dev.baton.value.Codec;
import dev.baton.value.Codecs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.function.SingletonSupplier;

/** Finds the {@link Loader} of each {@code @loaded} type and the filter middleware, and calls them with typed values. */
final class TeamBeans implements TeamCode {
    private final SingletonSupplier<FilterForms> filters;
    private final Map<String, Form<?>> forms = new HashMap<>();
    private final Map<String, Supplier<Loader<?, ?>>> beans = new TreeMap<>();

    TeamBeans(Model model, List<Form<?>> all, BeanFactory factory) {
        this.filters = SingletonSupplier.of(() -> factory.getBean(FilterForms.class));
        for (Form<?> form : all) {
            ObjectType type = model.types().get(form.type());
            if (type != null && type.loading() != null) {
                forms.put(type.name(), form);
                // Found on first use, as a loader may depend on the repositories, which depend on this.
                beans.put(type.name(), SingletonSupplier.<Loader<?, ?>>of(() -> find(form, factory))::obtain);
            }
        }
    }

    @Override
    public FilterExtensions filters(Request request, boolean rewrites) {
        return filters.obtain().extensions(() -> Context.of(request), rewrites);
    }

    @Override
    public void requireLoaders() {
        beans.values().forEach(loader -> Objects.requireNonNull(loader.get()));
    }

    @Override
    @SuppressWarnings("unchecked")
    public List<@Nullable BsonDocument> load(ObjectType type, List<BsonValue> ids, Request request) {
        Loader<Object, Object> loader = (Loader<Object, Object>)
                Objects.requireNonNull(beans.get(type.name())).get();
        Codec<?> codec = codec(type.idKind());
        Map<BsonValue, BsonDocument> found = new HashMap<>();
        for (Object row : loader.load(ids.stream().<Object>map(codec::decode).toList(), Context.of(request))) {
            BsonDocument document =
                    Objects.requireNonNull(forms.get(type.name())).encode(row).asDocument();
            found.put(Comparisons.canonical(document.get("_id", BsonNull.VALUE)), document);
        }
        List<@Nullable BsonDocument> rows = new ArrayList<>();
        ids.forEach(id -> rows.add(found.get(id)));
        return rows;
    }

    private static Loader<?, ?> find(Form<?> form, BeanFactory factory) {
        ResolvableType wanted =
                ResolvableType.forClassWithGenerics(Loader.class, ResolvableType.forClass(form.javaType()), null);
        List<Loader<?, ?>> found =
                factory.<Loader<?, ?>>getBeanProvider(wanted).stream().toList();
        if (found.size() != 1) {
            throw new SetupException(
                    form.type() + " is @loaded, and has " + found.size() + " loaders.",
                    "Have exactly one bean implement " + form.javaType().getPackageName() + "." + form.type()
                            + "Loader.");
        }
        return found.get(0);
    }

    private static Codec<?> codec(IdKind kind) {
        return switch (kind) {
            case OBJECT_ID -> Codecs.OBJECT_ID;
            case STRING -> Codecs.STRING;
            case INT -> Codecs.LONG;
            case UUID -> Codecs.UUID;
            case UUID_JAVA_LEGACY -> Codecs.UUID_JAVA_LEGACY;
            case UUID_CSHARP_LEGACY -> Codecs.UUID_CSHARP_LEGACY;
            case UUID_PYTHON_LEGACY -> Codecs.UUID_PYTHON_LEGACY;
        };
    }
}
