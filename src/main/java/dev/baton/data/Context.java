package dev.baton.data;

import dev.baton.access.Caller;
import graphql.schema.DataFetchingEnvironment;
import java.util.function.Supplier;

/**
 * On whose behalf a repository acts. Custom fields are handed one, a controller can declare one as a parameter, and
 * {@link Contexts} makes one anywhere else. It may be used from any thread.
 */
public final class Context {
    private final Caller caller;
    private final boolean system;
    private final Supplier<Request> requests;

    Context(Caller caller, boolean system, Supplier<Request> requests) {
        this.caller = caller;
        this.system = system;
        this.requests = requests;
    }

    /** The context of the request that a team's own DGS fetcher is serving. */
    public static Context of(DataFetchingEnvironment environment) {
        return Request.of(environment).context();
    }

    public Caller caller() {
        return caller;
    }

    /** The same caller, with no token, scope or rule demanded of them. */
    public Context asSystem() {
        return new Context(caller, true, requests);
    }

    Request request() {
        return system ? requests.get().asSystem() : requests.get();
    }
}
