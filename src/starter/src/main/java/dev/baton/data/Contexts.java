package dev.baton.data;

import dev.baton.access.Access;
import dev.baton.access.Caller;
import dev.baton.access.SubscriberGroup;
import dev.baton.limit.Admission;
import dev.baton.limit.ReadMeter;
import dev.baton.model.Model;
import dev.baton.store.Session;
import dev.baton.store.Store;
import dev.baton.value.Form;
import dev.baton.write.CallerSession;
import dev.baton.write.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Makes a {@link Context} for code that runs outside a GraphQL request, such as a scheduled job or a message listener.
 * Inject the one bean of this type.
 *
 * <p>Such a context may be kept and shared between threads. Each call on it reads afresh, and has a time limit of its
 * own. Only {@link #of} and {@link #system} are supported; the other methods are for Baton's own use.
 *
 * <pre>{@code
 * long all = posts.count(contexts.system(), null);
 * long bens = posts.count(contexts.of(Caller.of(Map.of("sub", "ben", "scope", "posts:read"))), null);
 * }</pre>
 */
public final class Contexts {
    private final Model model;
    private final Store store;
    private final Limits limits;
    private final Writer writer;
    private final Loaders loaders;
    private final SingletonSupplier<FilterForms> filters;

    /** Baton makes the one instance, as a bean. */
    public Contexts(
            Model model,
            Store store,
            Limits limits,
            List<Form<?>> forms,
            List<Writable<?, ?>> writables,
            BeanFactory beans) {
        this.model = model;
        this.store = store;
        this.limits = limits;
        this.loaders = new Loaders(model, forms, beans);
        this.filters = SingletonSupplier.of(() -> beans.getBean(FilterForms.class));
        this.writer =
                new Writer(model, store, forms, new TypedExtensions(this, writables, beans), limits.writtenRows());
    }

    /** A context with this caller's scopes and rules. */
    public Context of(Caller caller) {
        return new Context(caller, false, () -> {
            Request request = begin(caller, Map.of(), null);
            request.ensureViewer();
            return request;
        });
    }

    /** A context with no caller, to which no scope or rule applies. */
    public Context system() {
        return of(Caller.ANONYMOUS).asSystem();
    }

    /** For Baton's own use: a meter for the reads of one operation, or with no turn, of one event. */
    public ReadMeter meter(Admission.@Nullable Turn turn) {
        return new ReadMeter(limits.readBytes(), turn);
    }

    /** For Baton's own use: starts a query, and its clock. */
    public Request begin(Caller caller, Map<String, BsonDocument> projections, @Nullable ReadMeter meter) {
        Session session = store.open(limits.timeout()).projecting(projections).metered(meter);
        return new Request(bind(caller, session), new Batcher(), this);
    }

    /** For Baton's own use: starts the queries of one event, which share their reads. */
    public Function<Caller, Request> beginAll(List<Caller> callers, ReadMeter meter) {
        Session shared = store.openShared(limits.timeout()).metered(meter);
        SubscriberGroup group = new SubscriberGroup(model, callers, shared, limits.listedRows());
        return caller -> new Request(new CallerSession(group.access(caller), shared), new Batcher(), this);
    }

    /** For Baton's own use. */
    public Writer writer() {
        return writer;
    }

    CallerSession bind(Caller caller, Session session) {
        return new CallerSession(new Access(model, caller, session, limits.listedRows()), session);
    }

    Model model() {
        return model;
    }

    Store store() {
        return store;
    }

    Limits limits() {
        return limits;
    }

    FilterForms filters() {
        return filters.obtain();
    }

    /** For Baton's own use. */
    public Loaders loaders() {
        return loaders;
    }
}
