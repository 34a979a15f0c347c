package dev.baton.codegen.link;

import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Storage;
import dev.baton.internal.model.Trait;
import dev.baton.model.Action;
import graphql.language.FieldDefinition;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Describes each interface and union of stored types as a type of its own, whose rules are those of each row's member. */
record AbstractTypeLinker(Shapes shapes, Map<String, ObjectType> types) {
    Map<String, ObjectType> link() {
        Map<String, ObjectType> linked = new LinkedHashMap<>();
        for (String name : shapes.polymorphicTypes().names()) {
            List<ObjectType> members = shapes.polymorphicTypes().members(name).stream()
                    .map(member -> Objects.requireNonNull(types.get(member.getName())))
                    .toList();
            List<Field> fields = new ArrayList<>();
            shapes.polymorphicTypes().common(name, shapes).getFieldDefinitions().stream()
                    .map(FieldDefinition::getName)
                    .distinct()
                    .forEach(field -> shared(members, field).ifPresent(fields::add));
            Set<String> kept = fields.stream().map(Field::name).collect(Collectors.toSet());
            fields.removeIf(field ->
                    field.through() != null && !kept.contains(field.through().field()));
            linked.put(name, new ObjectType(name, storage(members, kept), List.copyOf(fields)));
        }
        return linked;
    }

    private static Storage storage(List<ObjectType> members, Set<String> fields) {
        Storage first = members.get(0).stored();
        Map<Action, Rule> rules = new EnumMap<>(Action.class);
        for (Action action : Action.values()) {
            rules.put(action, byMember(members, member -> new Rule.Can(Rule.SELF, member.name(), action)));
        }
        Map<String, String> values = new TreeMap<>();
        members.forEach(member -> values.putAll(tag(member).values()));
        boolean agreed = fields.contains(first.defaultOrder().field())
                && members.stream()
                        .allMatch(member -> member.stored().defaultOrder().equals(first.defaultOrder()));
        return new Storage(
                first.collection(),
                first.idKind(),
                members.stream().anyMatch(member -> member.stored().open()),
                List.of(),
                List.of(),
                rules,
                List.of(),
                agreed ? first.defaultOrder() : new Order("id", false),
                null,
                null,
                new Discriminator(tag(members.get(0)).path(), values),
                List.of());
    }

    private static Optional<Field> shared(List<ObjectType> members, String name) {
        List<Field> each = members.stream().map(member -> member.field(name)).toList();
        Field first = each.get(0);
        Source source = first.source();
        boolean rows = source instanceof Source.Connection || source instanceof Source.Children;
        if (source instanceof Source.Computed) {
            source = new Source.Computed(byMember(members, member -> new Rule.Named(Rule.SELF, member.name(), name)));
        } else if (rows ? each.stream().anyMatch(field -> !field.source().equals(first.source())) : !first.stored()) {
            return Optional.empty();
        }
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        traits.removeIf(trait -> (trait == Trait.EXTERNAL || trait == Trait.HIDDEN)
                ? each.stream().noneMatch(field -> field.is(trait))
                : !each.stream().allMatch(field -> field.is(trait)));
        Map<Action, Rule> rules = each.stream().noneMatch(Field::guarded)
                ? Map.of()
                : Map.of(
                        Action.READ,
                        byMember(
                                members,
                                member -> member.field(name).rules().getOrDefault(Action.READ, new Rule.Always(true))));
        return Optional.of(new Field(name, first.shape(), source, rules, traits));
    }

    private static Rule byMember(List<ObjectType> members, Function<ObjectType, Rule> rule) {
        return new Rule.Or(members.stream()
                .<Rule>map(member -> new Rule.And(List.of(tag(member).rule(Rule.SELF), rule.apply(member))))
                .toList());
    }

    private static Discriminator tag(ObjectType member) {
        return Objects.requireNonNull(member.discriminator());
    }
}
