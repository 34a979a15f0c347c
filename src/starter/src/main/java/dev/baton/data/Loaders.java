package dev.baton.data;

import dev.baton.error.SetupException;
import dev.baton.model.IdKind;
import dev.baton.model.Model;
import dev.baton.model.ObjectType;
import dev.baton.value.Codec;
import dev.baton.value.Codecs;
import dev.baton.value.Comparisons;
import dev.baton.value.Form;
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

/** Finds the {@link Loader} of each {@code @loaded} type, and calls it with typed ids. */
public final class Loaders {
    private final Map<String, Form<?>> forms = new HashMap<>();
    private final Map<String, Supplier<Loader<?, ?>>> beans = new TreeMap<>();

    Loaders(Model model, List<Form<?>> all, BeanFactory factory) {
        for (Form<?> form : all) {
            ObjectType type = model.types().get(form.type());
            if (type != null && type.loading() != null) {
                forms.put(type.name(), form);
                // Found on first use, as a loader may depend on the repositories, which depend on this.
                beans.put(type.name(), SingletonSupplier.<Loader<?, ?>>of(() -> find(form, factory))::obtain);
            }
        }
    }

    /** Stops start-up unless each type has its one loader. */
    public void requireAll() {
        beans.values().forEach(loader -> Objects.requireNonNull(loader.get()));
    }

    /** The documents of these ids, in order, with null for those that the loader left out. */
    @SuppressWarnings("unchecked")
    List<@Nullable BsonDocument> load(ObjectType type, List<BsonValue> ids, Context context) {
        Loader<Object, Object> loader = (Loader<Object, Object>)
                Objects.requireNonNull(beans.get(type.name())).get();
        Codec<?> codec = codec(type.idKind());
        Map<BsonValue, BsonDocument> found = new HashMap<>();
        for (Object row : loader.load(ids.stream().<Object>map(codec::decode).toList(), context)) {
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
