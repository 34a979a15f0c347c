package dev.baton.internal.graphql;

import dev.baton.internal.access.Access;
import dev.baton.internal.access.Arithmetic;
import dev.baton.internal.access.Defaults;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.graphql.custom.CustomField;
import dev.baton.internal.graphql.fetch.Connection;
import dev.baton.internal.graphql.fetch.LookupFetcher;
import dev.baton.internal.graphql.fetch.Mutations;
import dev.baton.internal.graphql.fetch.Presenter;
import dev.baton.internal.graphql.fetch.ReferenceFetcher;
import dev.baton.internal.graphql.fetch.RowFetcher;
import dev.baton.internal.graphql.fetch.Subscriptions;
import dev.baton.internal.graphql.fetch.WriteFetcher;
import dev.baton.internal.id.GlobalId;
import dev.baton.internal.model.Expression;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Limit;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Order;
import dev.baton.internal.model.Rule;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Stamp;
import dev.baton.internal.paging.PageQuery;
import dev.baton.internal.request.Request;
import graphql.TrivialDataFetcher;
import graphql.schema.DataFetcher;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonNull;
import org.bson.BsonValue;
import org.jspecify.annotations.Nullable;

/** Registers the data fetchers of one type. Generated code calls it once for each field. */
public final class Fetchers {
    private final Wiring wiring;
    private final Model model;
    private final ObjectType type;

    Fetchers(Wiring wiring, Model model, ObjectType type) {
        this.wiring = wiring;
        this.model = model;
        this.type = type;
    }

    /** The row's global ID. */
    public void id(String name) {
        serve(name, new RowFetcher(name, row -> GlobalId.encode(type, row.id())));
    }

    /** A scalar, an enum, an embedded document or a list of them. */
    public void value(String name) {
        Field field = type.field(name);
        Function<@Nullable BsonValue, @Nullable Object> present = Presenter.of(model, field.shape(), field.spelling());
        String path = field.path();
        BsonValue absent = field.stamp() == Stamp.VERSION ? new BsonInt32(0) : BsonNull.VALUE;
        BsonValue byDefault = Defaults.absent(field);
        serve(name, new RowFetcher(name, row -> {
            BsonValue stored = row.document().get(path, absent);
            return present.apply(stored.isNull() ? byDefault : stored);
        }));
    }

    public void reference(String name) {
        serve(
                name,
                new ReferenceFetcher(
                        type.field(name), payload() && !type.field(name).shape().list()));
    }

    public void lookup(String name) {
        serve(name, new LookupFetcher(model, type.field(name)));
    }

    public void connection(String name) {
        Field field = type.field(name);
        Limit limit = model.limit(type.name(), name);
        serve(
                name,
                environment ->
                        Connection.open(environment, model.target(field), (Source.Connection) field.source(), limit));
    }

    /** An {@code @inverse} list. */
    public void children(String name) {
        Field field = type.field(name);
        serve(name, environment -> Connection.list(environment, model.target(field), (Source.Children) field.source()));
    }

    /** A {@code @rule} field. */
    public void rule(String name) {
        Rule rule = ((Source.Computed) type.field(name).source()).rule();
        String label = type.name() + "." + name;
        serve(name, environment -> Request.of(environment).holds(label, rule, RowFetcher.source(environment)));
    }

    /** A {@code @computed} field. */
    public void derived(String name) {
        Field field = type.field(name);
        Expression value = ((Source.Derived) field.source()).value();
        Function<@Nullable BsonValue, @Nullable Object> present = Presenter.of(model, field.shape());
        String label = type.name() + "." + name;
        serve(
                name,
                environment -> Request.of(environment)
                        .derived(label, value, RowFetcher.source(environment))
                        .thenApply(result ->
                                present.apply(Arithmetic.narrow(field.shape().kind(), result))));
    }

    public void viewer(String name) {
        ObjectType target = model.target(type.field(name));
        if (target.remote() == null) {
            serve(name, environment -> Request.of(environment).viewer(target));
            return;
        }
        serve(name, environment -> {
            Access access = Request.of(environment).access();
            access.requireToken();
            BsonValue id = access.viewerId();
            return id == null ? null : Request.of(environment).remote(target, id);
        });
    }

    /** A {@code @create}, {@code @update} or {@code @delete}. */
    public void write(String name) {
        serve(name, new WriteFetcher(model, type.field(name)));
    }

    /** An {@code @on}. */
    public void event(String name) {
        serve(name, Subscriptions.generated(model, type.field(name), wiring.dispatcher()));
    }

    /** A payload's edge, whose cursor continues a connection in the given order. */
    public void edge(String name) {
        Field node = type.field(((Source.Edge) type.field(name).source()).node());
        ObjectType target = model.target(node);
        serve(name, environment -> {
            Order order = PageQuery.order(target, environment.getArgument("orderBy"));
            return new ReferenceFetcher(node, true)
                    .find(environment)
                    .thenApply(found -> ReferenceFetcher.checked(found, type.name(), type.field(name)))
                    .thenApply(
                            found -> found instanceof ReadableRow row ? new Connection.Edge(row, target, order) : null);
        });
    }

    /** A payload's {@code query}. The fields below it are guarded as they are at the root. */
    public void root(String name) {
        serve(name, environment -> ReadableRow.withoutRule(model.type("Query"), new BsonDocument()));
    }

    /** A payload's {@code clientMutationId}. */
    public void echo(String name) {
        serve(name, Mutations::clientMutationId);
    }

    /** A {@code @custom} field; the result is told the forms in which a team may implement it. */
    public CustomField custom(String name) {
        return wiring.custom(type, type.field(name));
    }

    private void serve(String name, DataFetcher<?> fetcher) {
        // Spring puts thread-locals back around every fetcher that is not marked trivial. Only a team's code needs
        // them.
        boolean plain = fetcher instanceof TrivialDataFetcher
                || type.field(name).source() instanceof Source.Write
                || type.field(name).source() instanceof Source.Event;
        wiring.serve(type.name(), name, plain ? fetcher : (TrivialDataFetcher<@Nullable Object>) fetcher::get);
    }

    private boolean payload() {
        return type.fields().stream().anyMatch(field -> field.source() instanceof Source.Echo);
    }
}
