package dev.baton.internal.store.index;

import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Index;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Referrer;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Storage;
import dev.baton.internal.model.Through;
import dev.baton.internal.value.Discriminators;
import dev.baton.model.Action;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** Works out the indexes that a schema's connections, rules and {@code @index} directives need. */
public final class IndexPlan {
    private final Model model;
    private final RuleIndexes rules;
    private final Set<IndexSpec> wanted = new LinkedHashSet<>();

    private IndexPlan(Model model) {
        this.model = model;
        this.rules = new RuleIndexes(model);
    }

    /** The indexes, without those that are a prefix of another. */
    public static List<IndexSpec> of(Model model) {
        IndexPlan plan = new IndexPlan(model);
        model.types().values().forEach(plan::addType);
        Referrer.all(model)
                .forEach(referrer -> plan.wanted.add(IndexSpec.plain(referrer.type(), List.of(referrer.path()))));
        return plan.wanted.stream()
                .filter(index -> !index.keys().equals(List.of("_id")))
                .filter(index -> plan.wanted.stream().noneMatch(other -> !other.equals(index) && other.covers(index)))
                .sorted(Comparator.comparing(IndexSpec::toString))
                .toList();
    }

    private void addType(ObjectType type) {
        for (Field field : type.fields()) {
            Through through = field.through();
            Through.Join join = through == null ? null : through.join();
            if (join != null) {
                ObjectType between = model.type(join.type());
                Field from = between.field(join.from());
                Field to = between.field(join.to());
                // MongoDB indexes no two lists together.
                if (!from.shape().list() || !to.shape().list()) {
                    wanted.add(IndexSpec.plain(between, List.of(from.queryPath(), to.queryPath())));
                }
            } else if (through == null && field.source() instanceof Source.Connection connection) {
                addConnection(
                        model.target(field),
                        connection.inverse(),
                        model.target(field).orders());
            } else if (field.source() instanceof Source.Children children) {
                addConnection(
                        model.target(field),
                        children.inverse(),
                        List.of(model.target(field).stored().defaultOrder()));
            }
        }
        Storage storage = type.storage();
        if (type.remote() != null) {
            type.rules().forEach(rule -> rules.neededBy(rule, Map.of()).forEach(wanted::add));
        }
        if (storage == null) {
            return;
        }
        storage.indexes().forEach(index -> addDeclared(type, index));
        type.rules()
                .forEach(rule -> rules.neededBy(rule, Map.of(Rule.SELF, type)).forEach(wanted::add));
    }

    private void addDeclared(ObjectType type, Index index) {
        List<Field> fields = index.fields().stream().map(type::field).toList();
        if (index.text() != null) {
            wanted.add(new IndexSpec(
                    type.collection(),
                    fields.stream().map(Field::path).sorted().toList(),
                    false,
                    List.of(),
                    false,
                    new BsonDocument(),
                    index.text()));
            return;
        }
        List<String> optional = fields.stream()
                .filter(field -> index.unique() && !field.shape().required())
                .map(Field::queryPath)
                .toList();
        wanted.add(new IndexSpec(
                type.collection(),
                fields.stream().map(Field::queryPath).toList(),
                index.unique(),
                optional,
                false,
                index.unique() ? Discriminators.filter(type) : new BsonDocument()));
    }

    private void addConnection(ObjectType type, @Nullable String inverse, List<Order> orders) {
        Set<String> leaders = new LinkedHashSet<>();
        if (inverse == null) {
            model.members(type)
                    .forEach(member -> rules.leaders(member.stored().rule(Action.READ), Rule.SELF)
                            .forEach(leaders::add));
            Discriminator tags = type.discriminator();
            if (tags != null) {
                leaders.add(tags.path());
            }
        } else {
            leaders.add(type.field(inverse).queryPath());
        }
        leaders.remove("_id");
        for (Order order : orders) {
            String sort = type.field(order.field()).path();
            leaders.forEach(leader -> wanted.add(IndexSpec.plain(type, List.of(leader, sort, "_id"))));
            if (inverse == null) {
                wanted.add(IndexSpec.plain(type, List.of(sort, "_id")));
            }
        }
    }
}
