package dev.baton.value;

/**
 * A team's own scalar, named by {@code @scalar(class:)}. The class is public, has a public constructor with no
 * arguments and is used from any thread. For a scalar that is stored, it is a {@link Codec} too.
 *
 * <p>A literal and a variable reach {@link #parse} in the same form. Neither method is called for null.
 *
 * <pre>{@code
 * class MonthScalar implements Scalar<YearMonth> {
 *     public YearMonth parse(Object json) {
 *         if (json instanceof String text && text.matches("[0-9]{4}-(0[1-9]|1[0-2])")) {
 *             return YearMonth.parse(text);
 *         }
 *         throw new IllegalArgumentException("Expected a month such as 2026-03");
 *     }
 *
 *     public Object serialize(YearMonth month) {
 *         return month.toString();
 *     }
 * }
 * }</pre>
 *
 * @param <T> the class of the values, named by {@code @scalar(type:)}
 */
public interface Scalar<T> {
    /**
     * Reads what a client sent: a {@code String}, {@code Number}, {@code Boolean}, {@code List} or {@code Map}. Throw an
     * {@link IllegalArgumentException} to refuse it; the client is shown the message.
     */
    T parse(Object json);

    /** The value for a client, as one of those same types. */
    Object serialize(T value);
}
