package dev.baton.internal.limit.http;

import dev.baton.internal.limit.RetryLater;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;

/**
 * Reads a request's whole body before anything else happens, so that a slow sender holds nothing that others wait for.
 * It never reads past {@code largest} bytes, whether or not the request declares its length.
 */
public record RequestBodyFilter(Spool.Space space, long largest, Refusals refusals) implements Filter {
    private static final int BLOCK = 8192;
    private static final Set<String> FORM_METHODS = Set.of("PUT", "PATCH", "DELETE");

    @Override
    public void doFilter(ServletRequest plain, ServletResponse answer, FilterChain rest)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) plain;
        HttpServletResponse response = (HttpServletResponse) answer;
        long declared = request.getContentLengthLong();
        if (request.getDispatcherType() != DispatcherType.REQUEST
                || declared == 0
                || (declared < 0 && request.getMethod().equals("GET"))) {
            rest.doFilter(request, response);
        } else if (declared > largest) {
            tooLarge(declared + " bytes", response);
        } else if (declared > 0 && StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
            if (readParts(request, response)) {
                rest.doFilter(request, response);
            }
        } else {
            try (Spool body = space.open()) {
                if (read(request, body, response)) {
                    rest.doFilter(new BufferedRequest(request, body), response);
                }
            }
        }
    }

    /** The same for just the forms that Spring's {@code FormContentFilter} reads, on any route and with no limit. */
    public Filter forForms() {
        return (request, response, rest) -> {
            if (FORM_METHODS.contains(((HttpServletRequest) request).getMethod())
                    && mayBeForm(request.getContentType())) {
                doFilter(request, response, rest);
            } else {
                rest.doFilter(request, response);
            }
        };
    }

    private static boolean mayBeForm(@Nullable String contentType) {
        return contentType != null && contentType.toLowerCase(Locale.ROOT).contains("x-www-form-urlencoded");
    }

    /** Says no when it has answered the request itself. */
    private boolean read(HttpServletRequest request, Spool body, HttpServletResponse response) throws IOException {
        InputStream in = request.getInputStream();
        long declared = request.getContentLengthLong();
        byte[] block = new byte[(int) (declared < 0 ? BLOCK : Math.min(BLOCK, declared))];
        for (int count = in.readNBytes(block, 0, block.length);
                count > 0;
                count = in.readNBytes(block, 0, block.length)) {
            if (body.size() + count > largest) {
                tooLarge("more", response);
                return false;
            }
            if (!body.reserve(count)) {
                refusals.retryLater(
                        RetryLater.overloaded("The server is receiving too many large requests."), response);
                return false;
            }
            body.write(block, 0, count);
        }
        return true;
    }

    /** The container keeps the parts of an upload in files of its own, for a route that a team has added. */
    private boolean readParts(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            request.getParts();
            return true;
        } catch (IOException | ServletException | IllegalStateException unreadable) {
            refusals.badRequest(
                    HttpStatus.BAD_REQUEST,
                    "The multipart body cannot be read: "
                            + NestedExceptionUtils.getMostSpecificCause(unreadable)
                                    .getMessage(),
                    response);
            return false;
        }
    }

    private void tooLarge(String came, HttpServletResponse response) throws IOException {
        refusals.meters().refusal("too_large");
        refusals.badRequest(
                HttpStatus.CONTENT_TOO_LARGE,
                "Expected a request of at most " + largest + " bytes, but got " + came + ".",
                response);
    }
}
