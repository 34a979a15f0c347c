package dev.baton.internal.graphql.fetch;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.access.Access;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Trait;
import dev.baton.internal.model.WriteForm;
import dev.baton.internal.request.Request;
import dev.baton.internal.write.BoundWriter;
import dev.baton.internal.write.Draft;
import dev.baton.internal.write.Edit;
import dev.baton.internal.write.MalformedId;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import java.util.Map;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** A {@code @create}, {@code @update} or {@code @delete}. */
public final class WriteFetcher implements DataFetcher<@Nullable Object> {
    private final Model model;
    private final Field field;
    private final Source.Write write;
    private final ObjectType type;

    public WriteFetcher(Model model, Field field) {
        this.model = model;
        this.field = field;
        this.write = (Source.Write) field.source();
        this.type = model.type(write.type());
    }

    @Override
    public @Nullable Object get(DataFetchingEnvironment environment) {
        Access access = Request.of(environment).access();
        if (!field.is(Trait.PUBLIC)) {
            access.requireToken();
        }
        access.requireScopes(type, write.action());
        WriteArguments arguments = new WriteArguments(write.form(), write.clauses(), environment.getArguments());
        try {
            return Mutations.run(
                    model,
                    field,
                    environment,
                    request -> {},
                    request -> new WriteOutcome(request.access(), write, rows(request, arguments)).of(field));
        } catch (InvalidInputException invalid) {
            throw new ArgumentErrors(model, write, environment.getFieldDefinition()).reword(invalid);
        }
    }

    /** Writes, and gives the rows as they now are or, after a delete, as they were. */
    private List<BsonDocument> rows(Request request, WriteArguments arguments) {
        List<Draft> drafts = arguments.drafts(request, type);
        try {
            return write(request, arguments, drafts);
        } catch (ApiException refusal) {
            // A malformed ID is a fault of the input alone, so it comes before what is missing or denied.
            List<FieldError> malformed = write.form() == WriteForm.LIST
                    ? MalformedId.errorsIn(model, drafts)
                    : MalformedId.errorsIn(model, drafts.get(0));
            boolean aboutRows = refusal.type() == ErrorType.NOT_FOUND || refusal.type() == ErrorType.PERMISSION_DENIED;
            throw aboutRows && !malformed.isEmpty() ? new InvalidInputException(malformed) : refusal;
        }
    }

    private List<BsonDocument> write(Request request, WriteArguments arguments, List<Draft> drafts) {
        BoundWriter writer = request.writer();
        // One draft that holds them all, so that their IDs are checked together.
        writer.requireMentioned(new Draft(type, new BsonDocument(), Map.of(WriteArguments.INPUT, drafts)));
        TargetRows targets = new TargetRows(request, type, arguments);
        boolean one = write.form() == WriteForm.ONE;
        Assignments set =
                new Assignments(request.access(), type, write.clauses().set());
        List<BsonDocument> variables = arguments.variables(request);
        return switch (write.action()) {
            case READ -> throw new IllegalStateException(field.name() + " writes nothing");
            case CREATE -> {
                if (set.readsOtherRows()) {
                    writer.requireReadable(drafts);
                }
                List<Draft> complete = set.added(drafts, variables);
                yield one
                        ? List.of(writer.create(complete.get(0), write.ifExists()))
                        : writer.createAll(complete, write.ifExists());
            }
            case UPDATE -> {
                List<Edit> edits = write.form() == WriteForm.MATCHING
                        ? set.edits(targets.matching(), i -> drafts.get(0).values(), i -> variables.get(0))
                        : set.edits(
                                drafts.stream().map(targets::one).toList(),
                                i -> drafts.get(i).values(),
                                variables::get);
                yield one ? List.of(writer.update(type, edits.get(0))) : writer.updateAll(type, edits);
            }
            case DELETE ->
                one
                        ? List.of(writer.delete(
                                type, targets.one(drafts.get(0)), drafts.get(0).values()))
                        : writer.deleteAll(type, targets.matching());
        };
    }
}
