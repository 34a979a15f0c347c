package dev.baton.internal.access;

import dev.baton.internal.store.Criteria;
import java.util.function.Function;
import org.bson.BsonValue;

/** Data that must be loaded before a rule can be decided. */
public sealed interface PendingLoad {
    String collection();

    /** Applies the function for its kind. A new kind adds a parameter, so every caller must handle it. */
    <R> R fold(Function<Row, R> row, Function<Probe, R> probe, Function<Listing, R> listing);

    /** The row with this id. */
    record Row(String collection, BsonValue id) implements PendingLoad {
        @Override
        public <R> R fold(Function<Row, R> row, Function<Probe, R> probe, Function<Listing, R> listing) {
            return row.apply(this);
        }
    }

    /** Whether any matching row has {@code key} under {@code path}. */
    record Probe(String collection, String path, BsonValue key, Criteria criteria) implements PendingLoad {
        @Override
        public <R> R fold(Function<Row, R> row, Function<Probe, R> probe, Function<Listing, R> listing) {
            return probe.apply(this);
        }
    }

    /** The values under {@code path} of the matching rows, unless there are more than {@code most} rows. */
    record Listing(String collection, String path, Criteria criteria, int most) implements PendingLoad {
        @Override
        public <R> R fold(Function<Row, R> row, Function<Probe, R> probe, Function<Listing, R> listing) {
            return listing.apply(this);
        }
    }
}
