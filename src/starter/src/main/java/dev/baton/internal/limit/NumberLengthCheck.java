package dev.baton.internal.limit;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;

/** Bounds the digits of a document's numbers. graphql-java's lexer takes microseconds for each, before any of its limits. */
public final class NumberLengthCheck {
    private static final int MOST = 50_000;
    private static final String BLOCK = "\"\"\"";

    private NumberLengthCheck() {}

    public static void check(String text) {
        int digits = 0;
        boolean inName = false;
        int at = text.length() > MOST ? 0 : text.length();
        while (at < text.length()) {
            char next = text.charAt(at);
            boolean digit = next >= '0' && next <= '9';
            boolean exponent = (next == 'e' || next == 'E') && at > 0 && Character.isDigit(text.charAt(at - 1));
            inName = (digit || exponent) ? inName : (Character.isLetter(next) || next == '_');
            if (digit && !inName && ++digits > MOST) {
                throw new ApiException(
                        ErrorType.BAD_REQUEST,
                        "Expected a document whose numbers have at most " + MOST + " digits in all. Use variables.");
            }
            at = next == '"' ? afterString(text, at) : next == '#' ? afterLine(text, at) : at + 1;
        }
    }

    private static int afterString(String text, int start) {
        boolean block = text.startsWith(BLOCK, start);
        String quote = block ? BLOCK : "\"";
        int at = start + quote.length();
        while (at < text.length() && !text.startsWith(quote, at)) {
            boolean escapes = text.charAt(at) == '\\' && (!block || text.startsWith(BLOCK, at + 1));
            at += escapes ? 1 + quote.length() : 1;
        }
        return at + quote.length();
    }

    private static int afterLine(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
            at++;
        }
        return at;
    }
}
