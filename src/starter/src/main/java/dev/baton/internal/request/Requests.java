package dev.baton.internal.request;

import dev.baton.access.Caller;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.SubscriberGroup;
import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.Limits;
import dev.baton.internal.limit.ReadMeter;
import dev.baton.internal.model.Model;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Store;
import dev.baton.internal.value.Form;
import dev.baton.internal.write.CallerSession;
import dev.baton.internal.write.Extensions;
import dev.baton.internal.write.Writer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** Starts {@link Request}s, and holds what they all share. */
public final class Requests {
    private final Model model;
    private final Store store;
    private final Limits limits;
    private final Writer writer;
    private final TeamCode team;

    public Requests(Model model, Store store, Limits limits, List<Form<?>> forms, TeamCode team, Extensions hooks) {
        this.model = model;
        this.store = store;
        this.limits = limits;
        this.team = team;
        this.writer = new Writer(model, store, forms, hooks, limits.writtenRows());
    }

    /** A meter for the reads of one operation or, with no permit, of one event. */
    public ReadMeter meter(Admission.@Nullable Permit permit) {
        return new ReadMeter(limits.readBytes(), permit);
    }

    /** Starts a query, and its clock. */
    public Request begin(Caller caller, Map<String, BsonDocument> projections, @Nullable ReadMeter meter) {
        return within(bind(
                caller, store.open(limits.timeout()).projecting(projections).metered(meter)));
    }

    /** Starts the queries of one event, which share their reads. */
    public Function<Caller, Request> beginAll(List<Caller> callers, ReadMeter meter) {
        Session shared = store.openShared(limits.timeout()).metered(meter);
        SubscriberGroup group = new SubscriberGroup(model, callers, shared, limits.listedRows());
        return caller -> within(new CallerSession(group.access(caller), shared));
    }

    /** A request in a session that is open already, such as that of a write whose hooks are to run. */
    public Request within(CallerSession scope) {
        return new Request(scope, new Batcher(), this);
    }

    public Model model() {
        return model;
    }

    public Writer writer() {
        return writer;
    }

    public TeamCode team() {
        return team;
    }

    CallerSession bind(Caller caller, Session session) {
        return bind(caller, session, Instant.now());
    }

    CallerSession bind(Caller caller, Session session, Instant now) {
        return new CallerSession(new Access(model, caller, session, limits.listedRows(), now), session);
    }

    Store store() {
        return store;
    }

    Limits limits() {
        return limits;
    }
}
