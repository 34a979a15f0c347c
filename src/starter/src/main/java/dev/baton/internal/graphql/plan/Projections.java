package dev.baton.internal.graphql.plan;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Operand;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import dev.baton.internal.value.Discriminators;
import graphql.schema.FieldCoordinates;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.bson.BsonDocument;
import org.bson.BsonInt32;

/** Works out which stored fields an operation needs: those that it selects, and those that rules and custom fields read. */
public final class Projections {
    private final Model model;
    private final Predicate<FieldCoordinates> generated;
    private final Map<String, Set<String>> readByRules = new HashMap<>();

    /** {@code generated} tells the fields that Baton serves from a team's own fetchers, which get whole records. */
    public Projections(Model model, Predicate<FieldCoordinates> generated) {
        this.model = model;
        this.generated = generated;
        for (ObjectType type : model.types().values()) {
            type.rules().forEach(rule -> note(rule, Map.of(Rule.SELF, type.name())));
        }
    }

    Map<String, BsonDocument> of(Set<FieldCoordinates> used, boolean cursors) {
        Map<String, Set<String>> paths = new HashMap<>();
        for (ObjectType type : model.storedTypes()) {
            Set<String> needed = new TreeSet<>(readByRules.getOrDefault(type.name(), Set.of()));
            type.storedFields().stream()
                    .filter(field -> field.path().equals("_id") || (cursors && field.is(Trait.SORT)))
                    .forEach(field -> needed.add(field.path()));
            needed.addAll(Discriminators.filter(type).keySet());
            paths.put(type.name(), needed);
        }
        for (FieldCoordinates at : used) {
            ObjectType type = model.types().get(at.getTypeName());
            Field field = type == null ? null : type.find(at.getFieldName());
            if (type != null && field != null) {
                add(type, field, generated.test(at), paths);
            }
        }
        Map<String, BsonDocument> projections = new HashMap<>();
        paths.forEach((type, needed) -> {
            BsonDocument projection =
                    projections.computeIfAbsent(model.type(type).collection(), shared -> new BsonDocument());
            needed.forEach(path -> projection.put(path, new BsonInt32(1)));
        });
        return projections;
    }

    private void add(ObjectType type, Field field, boolean ours, Map<String, Set<String>> paths) {
        BiConsumer<ObjectType, Field> need = (owner, stored) -> model.members(owner)
                .forEach(member ->
                        paths.getOrDefault(member.name(), new HashSet<>()).add(stored.path()));
        List<String> needs = field.source() instanceof Source.Custom custom ? custom.needs() : List.of();
        if (!ours || needs == null) {
            type.storedFields().forEach(each -> need.accept(type, each));
        } else if (field.stored()) {
            need.accept(type, field);
        } else if (field.inverse() != null) {
            need.accept(model.target(field), model.target(field).field(field.inverse()));
        } else if (field.through() != null && field.through().join() == null) {
            need.accept(type, type.field(field.through().field()));
        } else if (field.source() instanceof Source.Lookup) {
            // Its key is checked again on the row, and may be any of these.
            ObjectType target = model.target(field);
            target.storedFields().stream()
                    .filter(each -> each.reference() || each.shape().kind().leaf())
                    .forEach(each -> need.accept(target, each));
        } else {
            needs.forEach(name -> need.accept(type, type.field(name)));
        }
    }

    /** Notes the fields that a rule reads. {@code types} has the type of each variable that stands for a row. */
    private void note(Rule rule, Map<String, String> types) {
        rule.operands().forEach(operand -> operand.paths().forEach(path -> note(path, types)));
        Map<String, String> inner = new HashMap<>(types);
        Rule.Join join = rule.asJoin();
        if (join != null && loadsRow(join)) {
            inner.put(join.binder(), join.type());
        }
        rule.parts().forEach(part -> note(part, inner));
    }

    private void note(Operand.Path path, Map<String, String> types) {
        String type = types.get(path.variable());
        if (type != null && !path.path().isEmpty()) {
            model.members(model.type(type))
                    .forEach(member -> readByRules
                            .computeIfAbsent(member.name(), name -> new HashSet<>())
                            .add(path.path().get(0)));
        }
    }

    /** MongoDB tests the rows of an exists itself, so none of their fields has to be read. */
    private static boolean loadsRow(Rule.Join join) {
        return !(join instanceof Rule.Exists);
    }
}
