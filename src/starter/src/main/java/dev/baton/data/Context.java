package dev.baton.data;

import dev.baton.access.Caller;
import dev.baton.internal.request.Request;
import graphql.schema.DataFetchingEnvironment;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * On whose behalf a repository acts. Each call that is given a context applies that caller's scopes and rules.
 *
 * <p>Custom fields and hooks are handed one, a controller can declare one as a parameter, a DGS fetcher calls {@link
 * #of}, and {@link Contexts} makes one anywhere else. It may be used from any thread. One that was handed to you shares
 * its request's time limit and loaded rows, so do not keep it past that request.
 *
 * <pre>{@code
 * context.transaction(inside -> {
 *     posts.update(inside, id, new PostChange().setStatus(PostStatus.ARCHIVED));
 *     return posts.load(inside, id);
 * });
 * }</pre>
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
        return of(Request.of(environment));
    }

    /** For Baton's own use. */
    public static Context of(Request request) {
        return new Context(request.access().caller(), request.access().system(), request::whole);
    }

    /** Who is calling. {@link #asSystem} does not change it. */
    public Caller caller() {
        return caller;
    }

    /** The same caller, with no token, scope or rule demanded of them. */
    public Context asSystem() {
        return new Context(caller, true, requests);
    }

    /** Runs the work as one transaction, or as part of the one that is running. It may be run again. */
    public <T extends @Nullable Object> T transaction(Function<Context, T> work) {
        return request().<T>transact(inside -> work.apply(of(inside)));
    }

    /** In a mutation: checks a token, and puts it into the browser's cookie if the mutation succeeds. */
    public void signIn(String token) {
        request().changeCookie(token);
    }

    /** In a mutation: clears the browser's cookie if the mutation succeeds. */
    public void signOut() {
        request().changeCookie(null);
    }

    Request request() {
        Request request = system ? requests.get().asSystem() : requests.get();
        // In a transaction, other contexts and a team's MongoTemplate may have written since the last call.
        if (request.inTransaction()) {
            request.access().forget();
        }
        return request;
    }
}
