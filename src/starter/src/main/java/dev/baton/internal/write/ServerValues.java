package dev.baton.internal.write;

import dev.baton.internal.access.Variables;
import dev.baton.internal.model.Check;
import dev.baton.internal.model.DependencyOrder;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.value.DocumentPaths;
import dev.baton.model.Action;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Fills in what {@code @default} and {@code @set(value:)} give, for all rows of a write at once. */
record ServerValues(CallerSession scope) {
    /**
     * A row or an embedded document that is being written.
     *
     * @param before what is stored; null for a new one
     * @param values the fields to write, to which the server's are added
     * @param keyed whether a unique index identifies the row, so that its slug must not be made unique by a suffix
     */
    record Target(@Nullable BsonDocument before, BsonDocument values, boolean keyed) {
        Target(@Nullable BsonDocument before, BsonDocument values) {
            this(before, values, false);
        }

        Action action() {
            return before == null ? Action.CREATE : Action.UPDATE;
        }

        /** The document as it would be with the values so far. */
        BsonDocument current(Model model, ObjectType type) {
            if (before == null) {
                return Documents.whole(model, type, values);
            }
            BsonDocument after = before.clone();
            Documents.patch(model, type, after, values);
            return after;
        }
    }

    /** What the values and checks of a type, and of the types embedded in it, read. */
    static Stream<Rule> reads(Model model, ObjectType type) {
        Stream<Rule> values = Stream.concat(Stream.of(type), model.embeddedIn(type).stream())
                .flatMap(each -> each.fields().stream())
                .flatMap(field ->
                        Stream.of(field.server().initial(), field.server().value()))
                .filter(Objects::nonNull)
                .map(Expression::reads);
        return Stream.concat(values, type.stored().checks().stream().map(Check::that));
    }

    /** Gives each new row and embedded document the defaults of the fields that it does not name. */
    void fillDefaults(ObjectType type, List<Target> targets) {
        inEmbedded(type, targets, this::fillDefaults);
        for (Field field : DependencyOrder.of(
                        model(), type, each -> each.server().initial())
                .fields()) {
            List<Target> lacking = targets.stream()
                    .filter(target ->
                            target.before() == null && !target.values().containsKey(field.path()))
                    .toList();
            put(type, field, Objects.requireNonNull(field.server().initial()), lacking);
        }
    }

    /** Works out the {@code @set} fields: those of embedded documents first, and then each after those that it reads. */
    void assign(ObjectType type, List<Target> targets) {
        inEmbedded(type, targets, this::assign);
        for (Field field :
                DependencyOrder.of(model(), type, each -> each.server().value()).fields()) {
            List<Target> due = targets.stream()
                    .filter(target -> field.server().on().contains(target.action()))
                    .filter(target ->
                            !(scope.access().system() && target.values().containsKey(field.path())))
                    .toList();
            put(type, field, Objects.requireNonNull(field.server().value()), due);
        }
    }

    private void put(ObjectType type, Field field, Expression value, List<Target> targets) {
        List<Variables> subjects = targets.stream()
                .map(target -> new Variables(
                        target.current(model(), type),
                        Objects.requireNonNullElseGet(target.before(), BsonDocument::new),
                        new BsonDocument()))
                .toList();
        List<Supplier<BsonValue>> results = scope.access().calculator().values(value, subjects);
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            BsonValue result = AssignedValues.stored(scope.access(), type, field, results.get(i));
            // A null in a new row lets validation report a required field.
            if (result != null || target.before() == null) {
                target.values().put(field.path(), result == null ? BsonNull.VALUE : result);
            }
        }
        if (Slugs.isSlug(value)) {
            new Slugs(scope, type, field)
                    .makeUnique(
                            targets.stream().filter(target -> !target.keyed()).toList());
        }
    }

    private void inEmbedded(ObjectType type, List<Target> targets, BiConsumer<ObjectType, List<Target>> step) {
        for (Field field : type.fields()) {
            List<Target> inner = field.embedded()
                    ? targets.stream()
                            .flatMap(target -> embedded(field, target))
                            .toList()
                    : List.of();
            if (!inner.isEmpty()) {
                step.accept(model().target(field), inner);
            }
        }
    }

    /** A list is replaced whole, so its items are new, apart from those that are stored just so already. */
    private static Stream<Target> embedded(Field field, Target owner) {
        BsonValue given = owner.values().get(field.path());
        BsonValue stored = owner.before() == null ? null : owner.before().get(field.path());
        if (given instanceof BsonDocument document) {
            return Stream.of(new Target(stored instanceof BsonDocument existing ? existing : null, document));
        }
        Set<BsonDocument> kept = DocumentPaths.documents(stored).collect(Collectors.toSet());
        return DocumentPaths.documents(given)
                .filter(item -> !kept.contains(item))
                .map(item -> new Target(null, item));
    }

    private Model model() {
        return scope.access().model();
    }
}
