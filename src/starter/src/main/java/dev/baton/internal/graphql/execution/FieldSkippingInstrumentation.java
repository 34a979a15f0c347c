package dev.baton.internal.graphql.execution;

import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.ExecuteObjectInstrumentationContext;
import graphql.execution.instrumentation.FieldFetchingInstrumentationContext;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionStrategyParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldCompleteParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldParameters;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A chain of instrumentations that is not walked for each field and object unless one of them looks at those. */
public final class FieldSkippingInstrumentation extends ChainedInstrumentation {
    private static final Set<String> PER_FIELD = Set.of(
            "beginExecuteObject",
            "beginFieldExecution",
            "beginFieldFetch",
            "beginFieldFetching",
            "beginFieldCompletion",
            "beginFieldListCompletion");

    private FieldSkippingInstrumentation(List<Instrumentation> members) {
        super(members);
    }

    /** The same instrumentation, made lean if it can be. */
    public static Instrumentation of(Instrumentation whole) {
        return whole.getClass() == ChainedInstrumentation.class
                        && ((ChainedInstrumentation) whole)
                                .getInstrumentations().stream().noneMatch(FieldSkippingInstrumentation::looksAtFields)
                ? new FieldSkippingInstrumentation(((ChainedInstrumentation) whole).getInstrumentations())
                : whole;
    }

    /** Whether no member would miss a field that is read outside the engine. */
    public static boolean ignoresFields(Instrumentation whole) {
        return whole instanceof FieldSkippingInstrumentation lean
                && lean.getInstrumentations().stream()
                        .noneMatch(member -> overrides(member, Set.of("instrumentDataFetcher")));
    }

    private static boolean looksAtFields(Instrumentation member) {
        return overrides(member, PER_FIELD);
    }

    private static boolean overrides(Instrumentation member, Set<String> names) {
        return Arrays.stream(member.getClass().getMethods())
                .filter(method -> names.contains(method.getName()))
                .anyMatch(method -> method.getDeclaringClass() != Instrumentation.class
                        && method.getDeclaringClass() != SimplePerformantInstrumentation.class);
    }

    @Override
    public @Nullable ExecuteObjectInstrumentationContext beginExecuteObject(
            InstrumentationExecutionStrategyParameters parameters, InstrumentationState state) {
        return null;
    }

    @Override
    public @Nullable InstrumentationContext<Object> beginFieldExecution(
            InstrumentationFieldParameters parameters, InstrumentationState state) {
        return null;
    }

    @Override
    public @Nullable FieldFetchingInstrumentationContext beginFieldFetching(
            InstrumentationFieldFetchParameters parameters, InstrumentationState state) {
        return null;
    }

    @Override
    public @Nullable InstrumentationContext<Object> beginFieldCompletion(
            InstrumentationFieldCompleteParameters parameters, InstrumentationState state) {
        return null;
    }

    @Override
    public @Nullable InstrumentationContext<Object> beginFieldListCompletion(
            InstrumentationFieldCompleteParameters parameters, InstrumentationState state) {
        return null;
    }
}
