package dev.baton.internal.value;

import dev.baton.internal.model.Model;
import dev.baton.value.Scalar;
import java.util.Objects;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** The instances of the classes that {@code @scalar} names. Generated code has had the compiler check each. */
public final class TeamScalars {
    private static final ClassValue<Object> INSTANCES = new ClassValue<>() {
        @Override
        protected Object computeValue(Class<?> type) {
            return BeanUtils.instantiateClass(type);
        }
    };

    private TeamScalars() {}

    @SuppressWarnings("unchecked")
    public static Scalar<Object> of(Model model, String name) {
        String implementation = Objects.requireNonNull(
                Objects.requireNonNull(model.scalars().get(name)).implementation());
        return (Scalar<Object>) INSTANCES.get(ClassUtils.resolveClassName(implementation, null));
    }
}
