package dev.baton.internal.write;

import dev.baton.internal.access.Access;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.model.Action;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells whether storing one row can change what a rule says of another, in which case they cannot share a batch. */
record RuleReach(Access access) {
    /** Whether a type's rule for an action may read other rows of its collection. */
    boolean ruleReadsOwnRows(ObjectType type, Action action) {
        return joins(access.rule(type, action))
                .anyMatch(join -> collection(join).equals(type.collection()));
    }

    /** The same, counting the rules of its fields, its checks and its server-side values too. */
    boolean readsOwnRows(ObjectType type, Action action) {
        return joins(type, action).anyMatch(join -> collection(join).equals(type.collection()));
    }

    /**
     * Whether the CREATE rules of these types may find new rows of them. Following a reference does not count: it
     * leads to a row that existed before the write, or to a parent, which is stored first.
     */
    boolean findsNewRows(Set<ObjectType> types) {
        Set<String> written = types.stream().map(ObjectType::collection).collect(Collectors.toSet());
        return types.stream()
                .flatMap(type -> joins(type, Action.CREATE))
                .anyMatch(join -> !(join instanceof Rule.Follow) && written.contains(collection(join)));
    }

    private String collection(Rule.Join join) {
        return access.model().type(join.type()).collection();
    }

    private Stream<Rule.Join> joins(ObjectType type, Action action) {
        return Stream.of(
                        Stream.of(access.rule(type, action)),
                        fields(type, new HashSet<>()).map(field -> access.rule(field, action)),
                        action == Action.DELETE ? Stream.<Rule>empty() : ServerValues.reads(access.model(), type))
                .flatMap(rules -> rules)
                .flatMap(this::joins);
    }

    private Stream<Field> fields(ObjectType type, Set<ObjectType> entered) {
        if (!entered.add(type)) {
            return Stream.empty();
        }
        return type.storedFields().stream()
                .flatMap(field -> Stream.concat(
                        Stream.of(field),
                        field.embedded() ? fields(access.model().target(field), entered) : Stream.empty()));
    }

    private Stream<Rule.Join> joins(Rule rule) {
        Rule.Reference use = rule.asReference();
        if (use != null) {
            return joins(use.definition(access.model()));
        }
        return Stream.concat(
                Stream.ofNullable(rule.asJoin()), rule.parts().stream().flatMap(this::joins));
    }
}
