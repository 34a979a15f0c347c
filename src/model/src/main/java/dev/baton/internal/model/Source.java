package dev.baton.internal.model;

import dev.baton.model.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a field's value comes from. */
public sealed interface Source {
    /** The row's {@code _id}, shown as a global ID; or a remote entity's key. */
    record Id() implements Source {}

    /**
     * A value, embedded document or reference under the BSON name {@code as}.
     *
     * @param key for a stored list of references, its name in inputs, filters and records
     * @param dbRef for a reference that is stored as a DBRef, the collection that it names
     */
    record Stored(
            String as,
            @Nullable Stamp stamp,
            @Nullable Constraint constraint,
            OnDelete onDelete,
            @Nullable String key,
            @Nullable Spelling spelling,
            @Nullable String dbRef,
            ServerValue server)
            implements Source {
        public Stored with(ServerValue value) {
            return new Stored(as, stamp, constraint, onDelete, key, spelling, dbRef, value);
        }
    }

    /** Rows whose reference {@code inverse} points at the parent, those that it leads to {@code through} others, or at the root all rows. */
    record Connection(@Nullable String inverse, @Nullable Through through) implements Source {
        public Connection(@Nullable String inverse) {
            this(inverse, null);
        }
    }

    /** A plain list of the first {@code limit} rows whose reference {@code inverse} points at the parent. */
    record Children(@Nullable String inverse, int limit) implements Source {}

    /** One row, found by any of {@code keys}: each is a set of arguments that identifies at most one. */
    record Lookup(@Nullable String inverse, List<List<String>> keys) implements Source {}

    /** A Boolean that says whether a rule holds. */
    record Computed(Rule rule) implements Source {}

    /** A {@code @computed} value, which is worked out when it is read. */
    record Derived(Expression value) implements Source {}

    /** The signed-in user's row. */
    record Viewer() implements Source {}

    /**
     * A team's Java behind a generated interface.
     *
     * @param needs the fields that it reads, or null for all
     * @param idType the type that its {@code id} argument refers to
     */
    record Custom(@Nullable List<String> needs, @Nullable String idType) implements Source {}

    /** A generated mutation of rows of {@code type}. */
    record Write(Action action, String type, WriteForm form, IfExists ifExists, WriteClauses clauses)
            implements Source {
        public Write with(WriteClauses compiled) {
            return new Write(action, type, form, ifExists, compiled);
        }

        /** Whether a call may take this action, as a create may update the row that exists. */
        public boolean performs(Action other) {
            return other == action || (other == Action.UPDATE && ifExists == IfExists.UPDATE);
        }
    }

    /** A subscription to the rows of {@code type} that undergo {@code action}. Its arguments name stored fields. */
    record Event(Action action, String type) implements Source {}

    /** A payload's edge, for the row in its field {@code node}. */
    record Edge(String node) implements Source {}

    /** A payload's {@code clientMutationId}. */
    record Echo() implements Source {}

    /** A payload's {@code query}, which leads to the fields of {@code Query}. */
    record Root() implements Source {}

    /** A root field that a team's own DGS fetcher serves. */
    record Foreign() implements Source {}
}
