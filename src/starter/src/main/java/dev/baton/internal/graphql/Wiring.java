package dev.baton.internal.graphql;

import com.netflix.graphql.dgs.DgsCodeRegistry;
import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsRuntimeWiring;
import com.netflix.graphql.dgs.DgsTypeDefinitionRegistry;
import dev.baton.internal.events.EventDispatcher;
import dev.baton.internal.graphql.custom.CustomField;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.graphql.fetch.Connection;
import dev.baton.internal.graphql.fetch.FetcherRegistry;
import dev.baton.internal.graphql.fetch.NodeFetchers;
import dev.baton.internal.graphql.fetch.ResultAdapter;
import dev.baton.internal.graphql.plan.PlanCache;
import dev.baton.internal.graphql.plan.Projections;
import dev.baton.internal.graphql.scalar.DateTimeScalar;
import dev.baton.internal.graphql.scalar.Scalars;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import graphql.TrivialDataFetcher;
import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.util.function.SingletonSupplier;

/** Gives DGS the generated schema and fetchers. A field that a team's own DGS fetcher serves is left to it. */
@DgsComponent
public final class Wiring implements FetcherRegistry {
    private final GeneratedApi api;
    private final ListableBeanFactory beans;
    private final Errors errors;
    private final ResultAdapter results;
    private final Map<FieldCoordinates, DataFetcher<?>> fetchers = new LinkedHashMap<>();
    private final Set<FieldCoordinates> mixed = new HashSet<>();
    private final Map<FieldCoordinates, CustomField> customFields = new LinkedHashMap<>();

    public Wiring(GeneratedApi api, ListableBeanFactory beans, Errors errors) {
        this.api = api;
        this.beans = beans;
        this.errors = errors;
        this.results = new ResultAdapter(api.model(), api.forms());
    }

    @DgsTypeDefinitionRegistry
    public TypeDefinitionRegistry schema() throws IOException {
        Resource sdl = new ClassPathResource(api.resources() + "/" + variant().file());
        return new SchemaParser().parse(sdl.getContentAsString(StandardCharsets.UTF_8));
    }

    @DgsCodeRegistry
    public GraphQLCodeRegistry.Builder fetchers(GraphQLCodeRegistry.Builder code, TypeDefinitionRegistry schema) {
        Model model = api.model();
        api.fetchers().forEach((type, register) -> register.accept(new Fetchers(this, model, model.type(type))));
        customFields.values().forEach(field -> field.register(this, dispatcher()));
        model.pagedTypes().forEach(type -> Connection.wire(this, type.name()));
        model.types().values().stream()
                .filter(type -> type.loading() != null)
                .forEach(type -> Connection.wire(this, type.name()));
        Connection.wirePageInfo(this);
        if (!model.nodes().isEmpty()) {
            NodeFetchers nodes = new NodeFetchers(model, errors);
            serve("Query", "node", (TrivialDataFetcher<?>) nodes::node);
            serve("Query", "nodes", (TrivialDataFetcher<?>) nodes::nodes);
        }
        fetchers.keySet().removeIf(code::hasDataFetcher);
        customFields.forEach((at, field) -> {
            if (!fetchers.containsKey(at) && code.hasDataFetcher(at)) {
                field.requireNoPolicies();
            }
        });
        fetchers.forEach(code::dataFetcher);
        return code;
    }

    @DgsRuntimeWiring
    public RuntimeWiring.Builder scalars(RuntimeWiring.Builder wiring) {
        wiring.strictMode(false).scalar(DateTimeScalar.TYPE);
        api.model().scalars().forEach((name, scalar) -> wiring.scalar(Scalars.of(api.model(), name, scalar.kind())));
        if (RootByName.neededBy(api.model())) {
            wiring.directiveWiring(new RootByName());
        }
        return wiring;
    }

    /** What puts the guards around all fetchers, once the schema is built. */
    public Guards guards() {
        return new Guards(api.model(), this, results);
    }

    /** The cache of documents and plans; with {@code keep} off, it makes each afresh. */
    public PlanCache plans(boolean keep) {
        return new PlanCache(api.model(), new Projections(api.model(), this::serves), keep);
    }

    Supplier<EventDispatcher> dispatcher() {
        return SingletonSupplier.of(() -> beans.getBean(EventDispatcher.class))::obtain;
    }

    @Override
    public void serve(String type, String field, DataFetcher<?> fetcher) {
        fetchers.put(FieldCoordinates.coordinates(type, field), fetcher);
    }

    @Override
    public void serveMixed(String type, String field, DataFetcher<?> fetcher) {
        serve(type, field, fetcher);
        mixed.add(FieldCoordinates.coordinates(type, field));
    }

    CustomField custom(ObjectType type, Field field) {
        CustomField custom = new CustomField(api.model(), type, field, beans, results);
        customFields.put(FieldCoordinates.coordinates(type.name(), field.name()), custom);
        return custom;
    }

    SchemaVariant variant() {
        return beans.getBeanProvider(SchemaVariant.class).getIfAvailable(() -> SchemaVariant.PLAIN);
    }

    boolean registered(FieldCoordinates field, DataFetcher<?> fetcher) {
        return fetcher.equals(fetchers.get(field));
    }

    boolean serves(FieldCoordinates field) {
        return fetchers.containsKey(field) && !mixed.contains(field);
    }

    /** What a team should do about a field that nothing serves. */
    String advice(FieldCoordinates field) {
        CustomField custom = customFields.get(field);
        return custom == null ? "write a DGS fetcher for it, or mark it @custom" : custom.advice();
    }
}
