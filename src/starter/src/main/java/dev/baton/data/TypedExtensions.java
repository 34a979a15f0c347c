package dev.baton.data;

import dev.baton.access.Caller;
import dev.baton.internal.data.Writable;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.write.CallerSession;
import dev.baton.internal.write.Extensions;
import dev.baton.model.Action;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.function.SingletonSupplier;

/** Finds a team's hooks and policies, and calls them with records and changes. */
final class TypedExtensions implements Extensions {
    private final Contexts contexts;
    private final Map<String, Of<?, ?>> types = new HashMap<>();

    TypedExtensions(Contexts contexts, List<Writable<?, ?>> writables, BeanFactory beans) {
        this.contexts = contexts;
        writables.forEach(writable -> types.put(writable.row().type(), new Of<>(writable, beans)));
    }

    @Override
    public boolean hooked(ObjectType type) {
        return !of(type).hooks.obtain().isEmpty();
    }

    @Override
    public void before(
            CallerSession scope, ObjectType type, @Nullable BsonDocument row, @Nullable BsonDocument values) {
        if (hooked(type)) {
            of(type).before(context(scope), row, values);
            scope.access().forget();
        }
    }

    @Override
    public void after(
            CallerSession scope, ObjectType type, @Nullable BsonDocument before, @Nullable BsonDocument after) {
        if (hooked(type)) {
            of(type).after(scope, before, after);
            scope.access().forget();
        }
    }

    @Override
    public boolean allows(
            Action action, Caller caller, ObjectType type, BsonDocument row, @Nullable BsonDocument values) {
        return of(type).allows(action, caller, row, values);
    }

    private Of<?, ?> of(ObjectType type) {
        return Objects.requireNonNull(types.get(type.name()));
    }

    private Context context(CallerSession scope) {
        return Context.of(contexts.requests().within(scope));
    }

    private final class Of<T, C extends Change> {
        private final Writable<T, C> writable;
        // Found on first use, as these beans depend on the repositories, which depend on this.
        private final SingletonSupplier<List<Hooks<T, C>>> hooks;
        private final SingletonSupplier<List<Policy<T, C>>> policies;

        Of(Writable<T, C> writable, BeanFactory beans) {
            this.writable = writable;
            Function<Class<?>, ResolvableType> typed = sort ->
                    ResolvableType.forClassWithGenerics(sort, writable.row().javaType(), writable.change());
            this.hooks = SingletonSupplier.of(() -> beans.<Hooks<T, C>>getBeanProvider(typed.apply(Hooks.class))
                    .orderedStream()
                    .toList());
            this.policies = SingletonSupplier.of(() -> beans.<Policy<T, C>>getBeanProvider(typed.apply(Policy.class))
                    .orderedStream()
                    .toList());
        }

        void before(Context context, @Nullable BsonDocument row, @Nullable BsonDocument values) {
            for (Hooks<T, C> hook : hooks.obtain()) {
                if (values == null) {
                    hook.beforeDelete(record(row), context);
                } else if (row == null) {
                    hook.beforeCreate(writable.view().apply(values), context);
                } else {
                    hook.beforeUpdate(record(row), writable.view().apply(values), context);
                }
            }
        }

        void after(CallerSession scope, @Nullable BsonDocument before, @Nullable BsonDocument after) {
            Context inside = context(scope);
            Context later = scope.access().system()
                    ? contexts.of(scope.access().caller()).asSystem()
                    : contexts.of(scope.access().caller());

            for (Hooks<T, C> hook : hooks.obtain()) {
                if (before == null) {
                    hook.afterCreate(record(after), inside);
                    scope.afterCommit(() -> hook.afterCreateCommit(record(after), later));
                } else if (after == null) {
                    hook.afterDelete(record(before), inside);
                    scope.afterCommit(() -> hook.afterDeleteCommit(record(before), later));
                } else {
                    hook.afterUpdate(record(before), record(after), inside);
                    scope.afterCommit(() -> hook.afterUpdateCommit(record(before), record(after), later));
                }
            }
        }

        boolean allows(Action action, Caller caller, BsonDocument row, @Nullable BsonDocument values) {
            return policies.obtain().stream()
                    .allMatch(policy -> policy.allows(
                            action,
                            caller,
                            record(row),
                            values == null ? null : writable.view().apply(values.clone())));
        }

        private T record(@Nullable BsonDocument row) {
            return writable.row().codec().decode(Objects.requireNonNull(row));
        }
    }
}
