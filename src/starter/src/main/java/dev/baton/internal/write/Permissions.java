package dev.baton.internal.write;

import dev.baton.error.ApiException;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.observe.Denial;
import dev.baton.internal.value.DocumentPaths;
import dev.baton.model.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Asks the rules and policies whether a caller may make a write. */
record Permissions(Access access, Extensions extensions) {
    /** The rows to change, which must be ones that the caller may read. {@code place} locates one that is not. */
    List<BsonDocument> targets(ObjectType type, List<BsonValue> ids, IntFunction<InputErrors> place) {
        access.prefetch(type, ids, List.of());
        List<BsonDocument> rows = new ArrayList<>();
        for (ReadableRow row : access.readable(type, References.load(access, type, ids))) {
            if (row == null) {
                throw place.apply(rows.size()).locate(References.notFound(type, "id"));
            }
            rows.add(row.document());
        }
        return rows;
    }

    /** Reads together what the rules of a type and its fields ask about these rows, so that no row costs a command. */
    void prefetch(ObjectType type, Action action, List<BsonDocument> rows) {
        if (rows.size() > 1) {
            access.holds(access.rule(type, action), rows);
            prefetchFields(type, action, rows);
        }
    }

    private void prefetchFields(ObjectType type, Action action, List<BsonDocument> rows) {
        for (Field field : type.storedFields()) {
            if (field.rules().containsKey(action)) {
                access.holds(access.rule(field, action), rows);
            }
            List<BsonDocument> inner = rows.stream()
                    .flatMap(row -> DocumentPaths.documents(field.embedded() ? row.get(field.path()) : null))
                    .toList();
            if (!inner.isEmpty()) {
                prefetchFields(access.model().target(field), action, inner);
            }
        }
    }

    boolean granted(ObjectType type, Action action, BsonDocument row) {
        return holds(access.rule(type, action), row);
    }

    void requireRule(ObjectType type, Action action, BsonDocument row) {
        if (!granted(type, action, row)) {
            throw denied(deed(action, type), type.name(), access.rule(type, action));
        }
    }

    void requirePolicies(ObjectType type, Action action, BsonDocument row, @Nullable BsonDocument values) {
        if (!access.system() && !extensions.allows(action, access.caller(), type, row, values)) {
            access.requireToken();
            throw Denial.byPolicy("You may not " + deed(action, type) + ".", type.name());
        }
    }

    /** Refuses values for {@code @set} fields. Only Java can give them, since the build keeps them out of inputs. */
    void requireNoStamps(ObjectType type, BsonDocument values) {
        for (Field field : type.storedFields()) {
            if (field.serverSet() && values.containsKey(field.path()) && !access.system()) {
                throw denied(
                        "write " + type.name() + "." + field.name() + ", which the server sets",
                        type.name() + "." + field.name(),
                        new Rule.Always(false));
            }
        }
    }

    /** The rule of each given field must hold on {@code row}, the document that has the field before or after. */
    void requireFieldRules(ObjectType type, Action action, BsonDocument given, BsonDocument row) {
        for (Field field : type.storedFields()) {
            BsonValue value = given.get(field.path());
            if (value == null) {
                continue;
            }
            if (!holds(access.rule(field, action), row)) {
                throw denied(
                        "write " + type.name() + "." + field.name(),
                        type.name() + "." + field.name(),
                        access.rule(field, action));
            }
            // Replacing a list or clearing a document writes every field that it holds.
            for (BsonDocument inner : field.embedded()
                    ? DocumentPaths.documents(row.get(field.path())).toList()
                    : List.<BsonDocument>of()) {
                requireFieldRules(
                        access.model().target(field), action, value instanceof BsonDocument part ? part : inner, inner);
            }
        }
    }

    /** A row that is pointed elsewhere must be one that the caller could have created there. */
    void requireMove(ObjectType type, BsonDocument before, BsonDocument after) {
        if (ReparentCheck.moved(access.model(), type, before, after) && !granted(type, Action.CREATE, after)) {
            throw denied("move this " + type.name() + " there", type.name(), access.rule(type, Action.CREATE));
        }
    }

    private boolean holds(Rule rule, BsonDocument row) {
        return access.holds(rule, List.of(row)).get(0);
    }

    private static String deed(Action action, ObjectType type) {
        return action.name().toLowerCase(Locale.ROOT) + " this " + type.name();
    }

    private ApiException denied(String deed, String subject, Rule rule) {
        access.requireToken();
        return Denial.byRule("You may not " + deed + ".", subject, rule);
    }
}
