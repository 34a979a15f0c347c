package dev.baton.data;

import dev.baton.access.Access;
import dev.baton.access.Caller;
import dev.baton.model.Model;
import dev.baton.paging.PageLimits;
import dev.baton.read.Viewers;
import dev.baton.store.Store;

/** Makes contexts for code that runs outside a GraphQL request. Each call on such a context reads afresh. */
public final class Contexts {
    private final Model model;
    private final Store store;
    private final Limits limits;
    private final Viewers viewers = new Viewers();

    /** Baton makes the one instance, as a bean. */
    public Contexts(Model model, Store store, Limits limits) {
        this.model = model;
        this.store = store;
        this.limits = limits;
    }

    /** A context with this caller's scopes and rules. */
    public Context of(Caller caller) {
        return new Context(caller, false, () -> {
            Request request = begin(caller);
            viewers.greet(request.access());
            return request;
        });
    }

    /** A context with no caller, to which no scope or rule applies. */
    public Context system() {
        return of(Caller.ANONYMOUS).asSystem();
    }

    /** For Baton's own use: starts a query, and its clock. */
    public Request begin(Caller caller) {
        return new Request(
                new Access(model, caller, store.open(limits.timeout()), limits.listedRows()), new Batcher(), this);
    }

    /** For Baton's own use. */
    public Viewers viewers() {
        return viewers;
    }

    Model model() {
        return model;
    }

    PageLimits pageLimits() {
        return limits.pageLimits();
    }
}
