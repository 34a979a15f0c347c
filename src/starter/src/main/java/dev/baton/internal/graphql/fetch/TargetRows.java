package dev.baton.internal.graphql.fetch;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.access.Candidate;
import dev.baton.internal.access.Match;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.WriteForm;
import dev.baton.internal.paging.MatchingRows;
import dev.baton.internal.paging.Selection;
import dev.baton.internal.request.Request;
import dev.baton.internal.write.Draft;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Picks the rows that an update or delete is about, as its caller sees them inside its transaction. */
record TargetRows(Request request, ObjectType type, WriteArguments arguments) {
    /** The id of the one row that a draft is for. The writer refuses one that is missing or hidden. */
    BsonValue one(Draft draft) {
        return draft.values().get("_id", BsonNull.VALUE);
    }

    /** The ids of the readable rows that meet every condition of a mutation with {@code many}. */
    List<BsonValue> matching() {
        List<BsonValue> ids = ids();
        Object filter = arguments.condition(WriteForm.FILTER);
        // Judged before a team's middleware adds to the filter: what that adds is not what the client meant to change.
        if (ids == null && parse(filter, false).unconditional()) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a condition that says which rows to write, but the arguments leave none.");
        }
        int most = request.limits().writtenRows();
        List<ReadableRow> rows = MatchingRows.read(
                request.access(), parse(filter, filter != null), row -> conditions(row, ids), most + 1);
        if (rows.size() > most) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected at most " + most + " rows to write, but more match. Narrow the conditions.");
        }
        return rows.stream().map(ReadableRow::id).toList();
    }

    /** What a row must meet beside the filter. */
    private List<Match> conditions(Candidate row, @Nullable List<BsonValue> ids) {
        return ids == null ? List.of() : List.of(row.holds(type.idField(), ids));
    }

    private Selection parse(@Nullable Object filter, boolean rewritten) {
        Map<String, ?> given = filter == null ? Map.of() : Map.of("filter", filter);
        return request.parse(type, new Source.Connection(null), given, Limit.NONE, rewritten)
                .selection();
    }

    private @Nullable List<BsonValue> ids() {
        if (!(arguments.condition(WriteForm.IDS) instanceof List<?> given)) {
            return null;
        }
        int most = request.limits().writtenRows();
        if (given.size() > most) {
            throw ApiException.badArgument(WriteForm.IDS, "at most " + most + " IDs", String.valueOf(given.size()));
        }
        List<BsonValue> ids = new ArrayList<>();
        for (Object id : given) {
            ids.add(GlobalId.decode(type, id.toString(), WriteForm.IDS + "[" + ids.size() + "]"));
        }
        return ids;
    }
}
