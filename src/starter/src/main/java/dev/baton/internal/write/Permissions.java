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
import java.util.List;
import java.util.Locale;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Asks the rules and policies whether a caller may make a write. */
record Permissions(Access access, Extensions extensions) {
    /** The row to change, which must be one that the caller may read. */
    BsonDocument target(ObjectType type, BsonValue id) {
        access.prefetch(type, List.of(id), List.of());
        ReadableRow row = access.readable(type, References.load(access, type, List.of(id)))
                .get(0);
        if (row == null) {
            throw References.notFound(type, "id");
        }
        return row.document();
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
            if (field.stamp() != null && values.containsKey(field.path()) && !access.system()) {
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

    /** Whether a rule may look at other rows of a type, and so come out otherwise once a write to one is stored. */
    boolean reaches(Rule rule, ObjectType type) {
        Rule.Reference use = rule.asReference();
        if (use != null) {
            return reaches(use.definition(access.model()), type);
        }
        Rule.Join join = rule.asJoin();
        return (join != null && access.model().type(join.type()).collection().equals(type.collection()))
                || rule.parts().stream().anyMatch(part -> reaches(part, type));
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
