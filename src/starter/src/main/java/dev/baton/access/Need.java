package dev.baton.access;

import dev.baton.store.Criteria;
import org.bson.BsonValue;

/** A fact that a rule is waiting for. */
public sealed interface Need {
    String collection();

    /** The row with this id. */
    record Row(String collection, BsonValue id) implements Need {}

    /** Whether any matching row has {@code key} under {@code path}. */
    record Probe(String collection, String path, BsonValue key, Criteria criteria) implements Need {}

    /** The values under {@code path} of the matching rows, unless there are more than {@code most} rows. */
    record Listing(String collection, String path, Criteria criteria, int most) implements Need {}
}
