package dev.baton.internal.security.token;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.security.authentication.AuthenticationServiceException;
import tools.jackson.databind.json.JsonMapper;

/** Answers 503 for a token that cannot be judged. A 401 would make clients throw a good token away. */
public final class IssuerOutageFilter implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse answer, FilterChain rest)
            throws IOException, ServletException {
        try {
            rest.doFilter(request, answer);
        } catch (AuthenticationServiceException failure) {
            if (!(failure.getCause() instanceof IssuerUnavailableException outage) || answer.isCommitted()) {
                throw failure;
            }
            HttpServletResponse response = (HttpServletResponse) answer;
            response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            response.setHeader(HttpHeaders.RETRY_AFTER, "10");
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            Map<String, Object> error = Map.of(
                    "message", String.valueOf(outage.getMessage()),
                    "path", List.of(),
                    "extensions", Map.of("errorType", "UNAVAILABLE"));
            JsonMapper.shared().writeValue(response.getOutputStream(), Map.of("errors", List.of(error)));
        }
    }
}
