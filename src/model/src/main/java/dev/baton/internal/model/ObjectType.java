package dev.baton.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stored type, which has {@code storage}; an entity that another service owns, which has {@code remote}; an embedded
 * document; or a root type.
 *
 * @param keys each set of fields by which a gateway may ask for one
 */
public record ObjectType(
        String name,
        @Nullable Storage storage,
        List<Field> fields,
        List<List<String>> keys,
        @Nullable Remote remote) {
    public ObjectType(String name, @Nullable Storage storage, List<Field> fields) {
        this(name, storage, fields, List.of(), null);
    }

    /** Whether a reference can point at one. */
    public boolean identified() {
        return storage != null || remote != null;
    }

    /** How references store it. */
    public IdKind idKind() {
        return remote != null ? remote.idKind() : stored().idKind();
    }

    /** A stored type's {@code id}, or a remote entity's key. */
    public Field idField() {
        return fields.stream()
                .filter(field -> field.source() instanceof Source.Id)
                .findFirst()
                .orElseThrow();
    }

    public @Nullable Field find(String field) {
        for (Field candidate : fields) {
            if (candidate.name().equals(field)) {
                return candidate;
            }
        }
        return null;
    }

    /** The stored field that filters, arguments and inputs call {@code key}. */
    public @Nullable Field findByKey(String key) {
        for (Field candidate : fields) {
            if (candidate.stored() && candidate.key().equals(key)) {
                return candidate;
            }
        }
        return null;
    }

    /** The fields whose values are in the document, in the order of the type's record. */
    public List<Field> storedFields() {
        return fields.stream().filter(Field::stored).toList();
    }

    public Field field(String field) {
        return Objects.requireNonNull(find(field), () -> name + " has no field " + field);
    }

    public Storage stored() {
        return Objects.requireNonNull(storage, () -> name + " has no collection");
    }

    public String collection() {
        return stored().collection();
    }

    /** The names of the generated entries of the type's filter. */
    public List<String> filterEntries() {
        List<String> entries = new ArrayList<>(List.of("and", "or", "not"));
        fields.stream().filter(field -> field.is(Trait.FILTER)).map(Field::key).forEach(entries::add);
        fields.stream().filter(field -> field.is(Trait.ACROSS)).map(Field::name).forEach(entries::add);
        if (searchable()) {
            entries.add("search");
        }
        return entries;
    }

    /** Every order in which the type's rows can be paged. */
    public List<Order> orders() {
        List<Order> orders = new ArrayList<>(List.of(new Order("id", false), new Order("id", true)));
        for (Field field : fields) {
            if (field.is(Trait.SORT) && !field.name().equals("id")) {
                orders.add(new Order(field.name(), false));
                orders.add(new Order(field.name(), true));
            }
        }
        return orders;
    }

    // Types are keys of per-request maps, and hashing their rules each time would be slow.
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ObjectType type && name.equals(type.name);
    }

    /** Every rule written on the type or its fields, and what its {@code @computed} fields read. */
    public List<Rule> rules() {
        List<Rule> rules =
                new ArrayList<>(storage == null ? List.of() : storage.rules().values());
        Loading loading = loading();
        if (loading != null) {
            rules.add(loading.rule());
        }
        for (Field field : fields) {
            rules.addAll(field.rules().values());
            if (field.source() instanceof Source.Computed computed) {
                rules.add(computed.rule());
            } else if (field.source() instanceof Source.Derived derived) {
                rules.add(derived.value().reads());
            }
        }
        return rules;
    }

    public @Nullable Discriminator discriminator() {
        return storage == null ? null : storage.discriminator();
    }

    /** Whether this is an interface or union of stored types. */
    public boolean polymorphic() {
        Discriminator tags = discriminator();
        return tags != null && !tags.values().containsKey(name);
    }

    /** The reference that has this {@linkplain Field#queryPath() query path}. */
    public Field referenceAt(String path) {
        for (Field field : fields) {
            if (field.reference() && field.queryPath().equals(path)) {
                return field;
            }
        }
        throw new IllegalArgumentException(name + " has no reference under " + path);
    }

    /** Whether its filter has {@code search}. */
    public boolean searchable() {
        return storage != null && storage.textIndex() != null && !polymorphic();
    }

    /** Null unless the type is {@code @loaded}. */
    public @Nullable Loading loading() {
        return remote == null ? null : remote.loading();
    }
}
