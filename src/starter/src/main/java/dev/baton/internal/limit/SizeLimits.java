package dev.baton.internal.limit;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * How large the parts of one request may be.
 *
 * @param documentSize Most fields, fragments, directives and argument values in a document, with its fragments expanded.
 * @param variableValues Most values in a request's variables, counting each item of a list.
 * @param variableDepth Deepest nesting of objects and lists in a variable.
 * @param values Most values that a request could return: its fields, multiplied by the rows above them.
 * @param responseSize Largest answer.
 */
@ConfigurationProperties("baton.limits")
public record SizeLimits(
        @DefaultValue("15000") int documentSize,
        @DefaultValue("100000") int variableValues,
        @DefaultValue("100") int variableDepth,
        @DefaultValue("1000000") int values,
        @DefaultValue("64MB") DataSize responseSize) {
    public SizeLimits {
        if (documentSize < 1
                || variableValues < 1
                || variableDepth < 1
                || values < 1
                || responseSize.toKilobytes() < 1) {
            throw new IllegalArgumentException(
                    "baton.limits.document-size, variable-values, variable-depth and values must be at least 1, and response-size 1KB");
        }
    }

    /** Refuses variables that would be slow even to check against their types. */
    public void checkVariables(Map<String, Object> variables) {
        SizeEstimate size = SizeEstimate.of(variables);
        if (size.depth() - 1 > variableDepth) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected variables at most " + variableDepth + " deep, but got " + (size.depth() - 1) + ".");
        }
        if (size.values() - 1 > variableValues) {
            throw new ApiException(
                    ErrorType.BAD_REQUEST,
                    "Expected variables of at most " + variableValues + " values, but got " + (size.values() - 1)
                            + ".");
        }
    }
}
