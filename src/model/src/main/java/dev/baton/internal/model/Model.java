package dev.baton.internal.model;

import dev.baton.model.Action;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole schema.
 *
 * @param types the root types, the stored types, the documents embedded in them and other services' entities, by name
 * @param enums the values of each enum type
 * @param nodes the types that the node field may return
 * @param abstracts the interfaces and unions whose members share a collection, each with the fields that all its members store alike
 * @param limits what fields declare of their cost and page size, by {@code Type.field}
 */
public record Model(
        Map<String, ObjectType> types,
        Map<String, List<String>> enums,
        List<String> nodes,
        Map<String, ObjectType> abstracts,
        Map<String, ScalarType> scalars,
        Map<String, Limit> limits) {
    public Model(
            Map<String, ObjectType> types,
            Map<String, List<String>> enums,
            List<String> nodes,
            Map<String, ObjectType> abstracts,
            Map<String, ScalarType> scalars) {
        this(types, enums, nodes, abstracts, scalars, Map.of());
    }

    public Model limited(Map<String, Limit> declared) {
        return new Model(types, enums, nodes, abstracts, scalars, declared);
    }

    public Limit limit(String type, String field) {
        return limits.isEmpty() ? Limit.NONE : limits.getOrDefault(type + "." + field, Limit.NONE);
    }

    public ObjectType type(String name) {
        ObjectType type = types.get(name);
        return type != null ? type : Objects.requireNonNull(abstracts.get(name), () -> "There is no type " + name);
    }

    /** The stored types that a row of this type can be of: itself, unless it is an interface or union. */
    public List<ObjectType> members(ObjectType type) {
        Discriminator tags = type.discriminator();
        return tags == null
                ? List.of(type)
                : tags.types().stream().map(this::type).toList();
    }

    /** The types that have filters and orders: the stored ones, and then their interfaces and unions. */
    public List<ObjectType> pagedTypes() {
        return Stream.concat(
                        storedTypes().stream(),
                        abstracts.values().stream().sorted(Comparator.comparing(ObjectType::name)))
                .toList();
    }

    /** The type of a reference, lookup, connection or embedded document. */
    public ObjectType target(Field field) {
        return type(field.shape().type());
    }

    /** Whether a rule or a loader could keep a row of this type from some caller. */
    public boolean mayHide(ObjectType type) {
        return type.remote() != null
                ? type.loading() != null
                : members(type).stream()
                        .anyMatch(member -> !member.stored().rule(Action.READ).equals(new Rule.Always(true)));
    }

    /** The types with a collection, by name. */
    public List<ObjectType> storedTypes() {
        return types.values().stream()
                .filter(type -> type.storage() != null)
                .sorted(Comparator.comparing(ObjectType::name))
                .toList();
    }

    public @Nullable ObjectType viewer() {
        for (ObjectType type : types.values()) {
            Storage storage = type.storage();
            Remote remote = type.remote();
            if ((storage != null && storage.viewerClaims() != null) || (remote != null && remote.viewer())) {
                return type;
            }
        }
        return null;
    }

    /** The types embedded in this one, at any depth. */
    public Set<ObjectType> embeddedIn(ObjectType type) {
        Set<ObjectType> found = new HashSet<>();
        Deque<ObjectType> work = new ArrayDeque<>(List.of(type));
        while (!work.isEmpty()) {
            work.remove().fields().stream()
                    .filter(Field::embedded)
                    .map(this::target)
                    .filter(found::add)
                    .forEach(work::add);
        }
        return found;
    }

    /** Whether the type is stored, or embedded in one that is. */
    public boolean persisted(ObjectType type) {
        return type.storage() != null
                || storedTypes().stream().anyMatch(stored -> embeddedIn(stored).contains(type));
    }
}
