package dev.baton.internal.data;

import dev.baton.data.Context;
import dev.baton.data.FilterMiddleware;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.paging.FilterExtensions;
import dev.baton.internal.value.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.ResolvableType;
import org.springframework.util.function.SingletonSupplier;

/** The generated filter classes, by which a team's {@link FilterMiddleware} is found and called. Generated code makes the bean. */
public final class FilterForms implements SmartInitializingSingleton {
    /** {@code added} names the entries that the team added to the type's filter. */
    public record Of<F>(String type, Class<F> javaType, Input<F> input, List<String> added) {}

    private final Map<String, Found<?>> types = new TreeMap<>();

    public FilterForms(BeanFactory beans, List<Of<?>> forms) {
        forms.forEach(form -> types.put(form.type(), new Found<>(form, beans)));
    }

    /** An entry that nothing expands would match every row. */
    @Override
    public void afterSingletonsInstantiated() {
        for (Found<?> found : types.values()) {
            Of<?> form = found.form;
            if (!form.added().isEmpty() && found.beans.obtain().isEmpty()) {
                throw new SetupException(
                        "Nothing says what " + String.join(" or ", form.added()) + " means in " + form.type()
                                + "Filter.",
                        "Add a bean that implements FilterMiddleware<"
                                + form.javaType().getName() + "> and its expand.");
            }
        }
    }

    public FilterExtensions extensions(Supplier<Context> context, boolean rewrites) {
        return new FilterExtensions() {
            @Override
            public Map<?, ?> rewrite(ObjectType type, Map<?, ?> filter) {
                return rewrites ? found(type).rewrite(filter, context) : filter;
            }

            @Override
            public List<Map<?, ?>> expand(ObjectType type, Map<?, ?> filter) {
                return found(type).expand(filter, context.get());
            }
        };
    }

    private Found<?> found(ObjectType type) {
        return Objects.requireNonNull(types.get(type.name()));
    }

    private static final class Found<F> {
        private final Of<F> form;
        // Found on first use, as these beans may depend on the repositories, which depend on this.
        private final SingletonSupplier<List<FilterMiddleware<F>>> beans;

        Found(Of<F> form, BeanFactory factory) {
            this.form = form;
            this.beans = SingletonSupplier.of(() -> factory.<FilterMiddleware<F>>getBeanProvider(
                            ResolvableType.forClassWithGenerics(FilterMiddleware.class, form.javaType()))
                    .orderedStream()
                    .toList());
        }

        Map<?, ?> rewrite(Map<?, ?> filter, Supplier<Context> context) {
            Map<?, ?> rewritten = filter;
            for (FilterMiddleware<F> bean : beans.obtain()) {
                rewritten =
                        (Map<?, ?>) form.input().write(bean.rewrite(form.input().read(rewritten), context.get()));
            }
            return rewritten;
        }

        List<Map<?, ?>> expand(Map<?, ?> filter, Context context) {
            List<Map<?, ?>> meant = new ArrayList<>();
            for (FilterMiddleware<F> bean : beans.obtain()) {
                F expanded = bean.expand(form.input().read(filter), context);
                if (expanded != null) {
                    meant.add((Map<?, ?>) form.input().write(expanded));
                }
            }
            if (meant.isEmpty()) {
                throw new IllegalStateException(
                        "No FilterMiddleware expands " + filter.keySet() + " of " + form.type() + "Filter");
            }
            return meant;
        }
    }
}
