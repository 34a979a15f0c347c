package dev.baton.data;

import dev.baton.access.Caller;
import dev.baton.internal.data.Writable;
import dev.baton.internal.limit.Limits;
import dev.baton.internal.model.Model;
import dev.baton.internal.request.Request;
import dev.baton.internal.request.Requests;
import dev.baton.internal.store.Store;
import dev.baton.internal.value.Form;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.BeanFactory;

/**
 * Makes a {@link Context} for code that runs outside a GraphQL request, such as a scheduled job or a message listener.
 * Inject the one bean of this type.
 *
 * <p>Such a context may be kept and shared between threads. Each call on it reads afresh, and has a time limit of its
 * own.
 *
 * <pre>{@code
 * long all = posts.count(contexts.system(), null);
 * long bens = posts.count(contexts.of(Caller.of(Map.of("sub", "ben", "scope", "posts:read"))), null);
 * }</pre>
 */
public final class Contexts {
    private final Requests requests;

    /** Baton makes the one instance, as a bean. */
    public Contexts(
            Model model,
            Store store,
            Limits limits,
            List<Form<?>> forms,
            List<Writable<?, ?>> writables,
            BeanFactory beans) {
        this.requests = new Requests(
                model,
                store,
                limits,
                forms,
                new TeamBeans(model, forms, beans),
                new TypedExtensions(this, writables, beans));
    }

    /** A context with this caller's scopes and rules. */
    public Context of(Caller caller) {
        return new Context(caller, false, () -> {
            Request request = requests.begin(caller, Map.of(), null);
            request.ensureViewer();
            return request;
        });
    }

    /** A context with no caller, to which no scope or rule applies. */
    public Context system() {
        return of(Caller.ANONYMOUS).asSystem();
    }

    /** For Baton's own use. */
    public Requests requests() {
        return requests;
    }
}
