package dev.baton.internal.limit.http;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** Skips the error page for a client that has gone or was cut off. It would cost as much as a request, and nobody reads it. */
public final class ClientGoneFilter implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain rest)
            throws IOException, ServletException {
        boolean gone = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof IOException failure
                && (response.isCommitted() || failure.getClass().getSimpleName().equals("ClientAbortException"));
        if (!gone) {
            rest.doFilter(request, response);
        }
    }
}
