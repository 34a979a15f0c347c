package example.depot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.baton.access.Caller;
import dev.baton.data.Context;
import dev.baton.data.Contexts;
import dev.baton.error.ApiException;
import dev.baton.error.FieldError;
import dev.baton.error.InvalidInputException;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.write.BoundWriter;
import dev.baton.internal.write.Draft;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.generated.Part;
import example.depot.generated.PartChange;
import example.depot.generated.PartRepository;
import example.depot.generated.RackRepository;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.BsonDocument;

/** The depot application with four racks. Op keeps 1 and 2. Boss keeps 3, which is shown, and 4, which is not. */
public abstract class RackFixture {
    protected static final int MOST_COMMANDS = 15;
    private static final Caller OP = Caller.of(Map.of("sub", "op"));

    protected final App app;
    protected final Context op;
    protected final Context system;
    protected final PartRepository parts;
    protected final RackRepository racks;
    protected final List<String> hookCalls;

    protected RackFixture(Database database) {
        app = App.empty(DepotApplication.class, database);
        app.insert("operators", "{_id: 'op'}", "{_id: 'boss'}");
        app.insert(
                "racks",
                "{_id: 1, code: 'one', keeperId: 'op'}",
                "{_id: 2, code: 'two', keeperId: 'op'}",
                "{_id: 3, code: 'three', keeperId: 'boss', shown: true}",
                "{_id: 4, code: 'four', keeperId: 'boss'}");
        op = app.bean(Contexts.class).of(OP);
        system = app.bean(Contexts.class).system();
        parts = app.bean(PartRepository.class);
        racks = app.bean(RackRepository.class);
        hookCalls = app.bean(Racks.class).calls;
        hookCalls.clear();
    }

    protected static PartChange part(long rack, String sku) {
        return new PartChange().setRackId(rack).setSku(sku);
    }

    protected static <T> List<T> times(int count, IntFunction<T> item) {
        return IntStream.range(0, count).mapToObj(item).toList();
    }

    protected List<Part> given(PartChange... changes) {
        return parts.createAll(system, List.of(changes));
    }

    protected ObjectType type(String name) {
        return app.bean(Contexts.class).requests().model().type(name);
    }

    /** Drafts whose values are given as Extended JSON. */
    protected List<Draft> drafts(String type, String... values) {
        return Arrays.stream(values)
                .map(json -> new Draft(type(type), BsonDocument.parse(json), Map.of()))
                .toList();
    }

    /** Writes as op in one transaction, as a mutation does. */
    protected <T> T write(Function<BoundWriter, T> work) {
        return app.bean(Contexts.class)
                .requests()
                .begin(OP, Map.of(), null)
                .transact(request -> work.apply(request.writer()));
    }

    protected List<BsonDocument> stored(String collection, String filter) {
        return app.rows(collection, BsonDocument.parse(filter));
    }

    /** The failure of a write, which must have changed nothing. */
    protected ApiException refused(Runnable write) {
        Object before = app.snapshot();
        ApiException refusal = catchThrowableOfType(ApiException.class, write::run);
        assertThat(refusal).isNotNull();
        assertThat(app.snapshot()).isEqualTo(before);
        return refusal;
    }

    /** The same for field errors, each as {@code 1 parts: 0 sku is too short}. */
    protected List<String> fieldErrors(Runnable write) {
        ApiException refusal = refused(write);
        assertThat(refusal).isInstanceOf(InvalidInputException.class);
        return ((InvalidInputException) refusal)
                .errors().stream().flatMap(RackFixture::describe).toList();
    }

    private static Stream<String> describe(FieldError error) {
        String place = (error.index() == null ? "" : error.index() + " ") + error.key();
        return error.subErrors().isEmpty()
                ? Stream.of(place + " " + error.messages().get(0))
                : error.subErrors().stream().flatMap(RackFixture::describe).map(inner -> place + ": " + inner);
    }
}
