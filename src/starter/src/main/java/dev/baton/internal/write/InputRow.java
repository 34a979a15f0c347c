package dev.baton.internal.write;

import dev.baton.error.ApiException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bson.BsonDocument;

/** A row of an input, at some stage of its write. */
interface InputRow {
    InputErrors errors();

    static boolean anyFailed(List<? extends InputRow> rows) {
        return rows.stream().anyMatch(row -> row.errors().failed());
    }

    /**
     * Writes each row as a batch of one, so that its hooks and rules see those before it. It goes on past a row with
     * field errors, to find the others.
     */
    static <R extends InputRow> List<BsonDocument> oneByOne(
            CallerSession scope, List<R> rows, Function<List<R>, List<BsonDocument>> write) {
        List<BsonDocument> written = new ArrayList<>();
        for (R row : rows) {
            try {
                scope.requireUsable();
                written.addAll(write.apply(List.of(row)));
            } catch (ApiException refusal) {
                // It may only follow from a row that was left out.
                row.errors().requireNone();
                throw refusal;
            }
        }
        return written;
    }
}
