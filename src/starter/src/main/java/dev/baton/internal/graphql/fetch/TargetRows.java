package dev.baton.internal.graphql.fetch;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.access.Calculator;
import dev.baton.internal.access.Candidate;
import dev.baton.internal.access.Match;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.WriteForm;
import dev.baton.internal.paging.MatchingRows;
import dev.baton.internal.paging.Selection;
import dev.baton.internal.request.Request;
import dev.baton.internal.write.Draft;
import dev.baton.internal.write.MalformedId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Picks the rows that an update or delete is about, as its caller sees them inside its transaction. */
record TargetRows(Request request, ObjectType type, WriteArguments arguments) {
    /** The id of the one row that a draft is for. One that is missing or hidden is refused, here or by the writer. */
    BsonValue one(Draft draft) {
        BsonValue id = draft.values().get("_id", BsonNull.VALUE);
        if (arguments.clauses().where() == null || MalformedId.is(id)) {
            return id;
        }
        List<BsonValue> ids = id.isNull() ? null : List.of(id);
        return MatchingRows.read(request.access(), parse(null, false), conditions(ids), 1).stream()
                .findFirst()
                .orElseThrow(() -> new ApiException(ErrorType.NOT_FOUND, "No " + type.name() + " matches."))
                .id();
    }

    /** The ids of the readable rows that meet every condition of a mutation with {@code many}. */
    List<BsonValue> matching() {
        List<BsonValue> ids = ids();
        Object filter = arguments.condition(WriteForm.FILTER);
        // Judged before a team's middleware adds to the filter: what that adds is not what the client meant to change.
        if (ids == null
                && arguments.clauses().where() == null
                && parse(filter, false).unconditional()) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected a condition that says which rows to write, but the arguments leave none.");
        }
        int most = request.limits().writtenRows();
        List<ReadableRow> rows =
                MatchingRows.read(request.access(), parse(filter, filter != null), conditions(ids), most + 1);
        if (rows.size() > most) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected at most " + most + " rows to write, but more match. Narrow the conditions.");
        }
        return rows.stream().map(ReadableRow::id).toList();
    }

    /** What a row must meet beside the filter. */
    private Function<Candidate, List<Match>> conditions(@Nullable List<BsonValue> ids) {
        Rule where = Objects.requireNonNullElse(arguments.clauses().where(), new Rule.Always(true));
        BsonDocument given = arguments.variables(request).get(0);
        Calculator calculator = request.access().readerCalculator();
        return row -> List.of(
                ids == null ? Match.Decided.ALL : row.holds(type.idField(), ids), calculator.filter(where, given));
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
