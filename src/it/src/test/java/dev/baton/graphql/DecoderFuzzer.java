package dev.baton.graphql;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.graphql.scalar.DateTimeScalar;
import dev.baton.internal.graphql.scalar.Scalars;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.limit.PageLimits;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.paging.FilterExtensions;
import dev.baton.internal.paging.PageQuery;
import example.depot.generated.wiring.Descriptors;
import graphql.ExecutionResult;
import graphql.GraphQL;
import graphql.GraphQLError;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.MockedWiringFactory;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.ScalarWiringEnvironment;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.bson.BsonValue;

/** Jazzer's target: the decoders of IDs, cursors and filters behind GraphQL's own coercion, with no database. */
public final class DecoderFuzzer {
    private static final Model MODEL = Descriptors.model();
    private static final PageLimits LIMITS = new PageLimits(100, 10, 1000);

    static final GraphQLSchema SCHEMA = schema();

    private static final Map<String, PreparsedDocumentEntry> parsed = new HashMap<>();
    private static final GraphQL ENGINE = GraphQL.newGraphQL(SCHEMA)
            .preparsedDocumentProvider((input, parse) -> CompletableFuture.completedFuture(
                    parsed.computeIfAbsent(input.getQuery(), text -> parse.apply(input))))
            .build();

    private DecoderFuzzer() {}

    /** Throws unless the input is accepted, or refused as a bad request. */
    public static void fuzzerTestOneInput(byte[] input) {
        FuzzCase.Operation operation = FuzzCase.of(SCHEMA, input);
        ExecutionResult result =
                ENGINE.execute(request -> request.query(operation.query()).variables(operation.variables()));
        for (GraphQLError error : result.getErrors()) {
            Throwable cause = error instanceof graphql.ExceptionWhileDataFetching failed ? failed.getException() : null;
            boolean refused = cause == null
                    ? error.getErrorType() == graphql.ErrorType.ValidationError
                            && !(error instanceof graphql.validation.ValidationError)
                    : cause instanceof ApiException told && told.type() == ErrorType.BAD_REQUEST;
            if (!refused) {
                throw new AssertionError(error.getMessage(), cause);
            }
        }
    }

    private static Object node(DataFetchingEnvironment environment) {
        String text = environment.getArgument("id");
        String named = GlobalId.parse(text, "id", "an ID").type();
        ObjectType type = MODEL.type(MODEL.nodes().contains(named) ? named : "Depot");
        BsonValue id = GlobalId.decode(type, text, "id");
        if (!GlobalId.decode(type, GlobalId.encode(type, id), "id").equals(id)) {
            throw new IllegalStateException("The ID changed on its way out and in again");
        }
        return null;
    }

    private static DataFetcher<?> page(String name) {
        ObjectType type = MODEL.target(MODEL.type("Query").field(name));
        FilterExtensions none = new FilterExtensions() {
            @Override
            public Map<?, ?> rewrite(ObjectType rows, Map<?, ?> filter) {
                return filter;
            }

            @Override
            public List<Map<?, ?>> expand(ObjectType rows, Map<?, ?> filter) {
                return List.of();
            }
        };
        return environment -> {
            PageQuery.parse(MODEL, type, new Source.Connection(null), environment.getArguments(), LIMITS, none);
            return null;
        };
    }

    private static GraphQLSchema schema() {
        MockedWiringFactory others = new MockedWiringFactory() {
            @Override
            public boolean providesScalar(ScalarWiringEnvironment scalar) {
                String name = scalar.getScalarTypeDefinition().getName();
                return super.providesScalar(scalar)
                        && !name.equals("DateTime")
                        && !MODEL.scalars().containsKey(name);
            }
        };
        RuntimeWiring wiring = RuntimeWiring.MOCKED_WIRING.transform(builder -> {
            builder.wiringFactory(others)
                    .strictMode(false)
                    .scalar(DateTimeScalar.TYPE)
                    .type("Query", query -> query.dataFetcher("node", DecoderFuzzer::node));
            MODEL.scalars().forEach((name, scalar) -> builder.scalar(Scalars.of(MODEL, name, scalar.kind())));
            FuzzCase.FILTERED.forEach(name -> builder.type("Query", query -> query.dataFetcher(name, page(name))));
        });
        InputStream sdl = DecoderFuzzer.class.getResourceAsStream("/example/depot/generated/schema.graphql");
        return new SchemaGenerator().makeExecutableSchema(new SchemaParser().parse(sdl), wiring);
    }
}
