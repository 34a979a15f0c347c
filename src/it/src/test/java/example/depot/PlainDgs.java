package example.depot;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsData;
import com.netflix.graphql.dgs.DgsDataFetchingEnvironment;
import com.netflix.graphql.dgs.DgsDataLoader;
import com.netflix.graphql.dgs.DgsDirective;
import com.netflix.graphql.dgs.DgsMutation;
import com.netflix.graphql.dgs.DgsQuery;
import com.netflix.graphql.dgs.DgsScalar;
import com.netflix.graphql.dgs.InputArgument;
import dev.baton.data.Context;
import example.depot.generated.Crate;
import example.depot.generated.CrateChange;
import example.depot.generated.CrateRepository;
import example.depot.generated.Depot;
import example.depot.generated.DepotRepository;
import example.depot.generated.LabelRepository;
import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationFieldParameters;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.idl.SchemaDirectiveWiring;
import graphql.schema.idl.SchemaDirectiveWiringEnvironment;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Ordinary DGS code beside the generated fetchers. */
@DgsComponent
public class PlainDgs {
    private final DepotRepository depots;
    private final LabelRepository labels;
    private final CrateRepository crates;

    PlainDgs(DepotRepository depots, LabelRepository labels, CrateRepository crates) {
        this.crates = crates;
        this.depots = depots;
        this.labels = labels;
    }

    @DgsQuery
    public String clock() {
        return "noon";
    }

    @DgsQuery
    public List<Object> anything(DgsDataFetchingEnvironment environment) {
        Context system = Context.of(environment).asSystem();
        return Stream.<Object>concat(
                        depots.page(system, depots.first(10)).rows().stream(),
                        labels.page(system, labels.first(10)).rows().stream())
                .toList();
    }

    @DgsData(parentType = "Depot")
    public String shout(DgsDataFetchingEnvironment environment) {
        Depot depot = environment.getSource();
        return depot.code() + "!";
    }

    @DgsData(parentType = "Depot")
    public String mutter(DgsDataFetchingEnvironment environment) {
        DepotApplication.requireSecurityContext(Context.of(environment));
        return environment.<Depot>getSource().code() + "...";
    }

    @DgsMutation
    public Crate renameByHand(
            @InputArgument String id, @InputArgument String name, DgsDataFetchingEnvironment environment) {
        return crates.update(Context.of(environment), crates.id(id), new CrateChange().setName(name));
    }

    @DgsScalar(name = "Span")
    static class Span implements Coercing<int[], String> {
        @Override
        public int[] parseLiteral(Value<?> input, CoercedVariables variables, GraphQLContext context, Locale locale) {
            return Pattern.compile("\\.\\.")
                    .splitAsStream(((StringValue) input).getValue())
                    .mapToInt(Integer::parseInt)
                    .toArray();
        }
    }

    @DgsDirective(name = "trim")
    static class Trim implements SchemaDirectiveWiring {
        @Override
        public GraphQLFieldDefinition onField(SchemaDirectiveWiringEnvironment<GraphQLFieldDefinition> wiring) {
            DataFetcher<?> inner = wiring.getFieldDataFetcher();
            return wiring.setFieldDataFetcher(environment -> {
                Map<String, Object> input = new HashMap<>(environment.<Map<String, Object>>getArgument("input"));
                input.replaceAll((key, value) -> value instanceof String text ? text.strip() : value);
                return inner.get(DataFetchingEnvironmentImpl.newDataFetchingEnvironment(environment)
                        .arguments(Map.of("input", input))
                        .build());
            });
        }
    }

    @DgsData(parentType = "Depot")
    public CompletableFuture<String> whisper(DgsDataFetchingEnvironment environment) {
        Depot depot = environment.getSource();
        return environment.<Long, String>getDataLoader("whispers").load(depot.id());
    }

    /** Answers with the size of its batch. */
    @DgsDataLoader(name = "whispers")
    static class Whispers implements org.dataloader.BatchLoader<Long, String> {
        @Override
        public CompletionStage<List<String>> load(List<Long> ids) {
            return CompletableFuture.completedFuture(Collections.nCopies(ids.size(), "one of " + ids.size()));
        }
    }

    /** Only on the embedded database, so that the other run of each test has no instrumentation that watches fields. */
    @Component
    @org.springframework.boot.autoconfigure.condition.ConditionalOnProperty(
            name = "spring.mongodb.uri",
            havingValue = "unset",
            matchIfMissing = true)
    public static class FieldCounter extends SimplePerformantInstrumentation {
        public final AtomicInteger fields = new AtomicInteger();

        @Override
        public InstrumentationContext<Object> beginFieldExecution(
                InstrumentationFieldParameters parameters, InstrumentationState state) {
            fields.incrementAndGet();
            return null;
        }
    }
}
