package dev.baton.internal.transport.http;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.store.Store;
import graphql.GraphQLError;
import graphql.execution.ResultPath;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import tools.jackson.databind.json.JsonMapper;

/** Answers a controller's {@link ApiException} with its HTTP status and the errors that GraphQL would give. */
public final class ControllerErrors implements HandlerExceptionResolver {
    private final Errors errors;

    public ControllerErrors(Errors errors) {
        this.errors = errors;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        if (!(failure instanceof ApiException) && !Store.unavailable(failure)) {
            return null;
        }
        ErrorType type = failure instanceof ApiException told ? told.type() : ErrorType.UNAVAILABLE;
        response.setStatus(status(type).value());
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        if (type == ErrorType.UNAUTHENTICATED) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        List<Map<String, Object>> body = errors.of(failure, ResultPath.rootPath(), null).stream()
                .map(GraphQLError::toSpecification)
                .toList();
        try {
            JsonMapper.shared().writeValue(response.getOutputStream(), Map.of("errors", body));
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
        return new ModelAndView();
    }

    private static HttpStatus status(ErrorType type) {
        return switch (type) {
            case BAD_REQUEST -> HttpStatus.BAD_REQUEST;
            case UNAUTHENTICATED -> HttpStatus.UNAUTHORIZED;
            case PERMISSION_DENIED -> HttpStatus.FORBIDDEN;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case FAILED_PRECONDITION -> HttpStatus.CONFLICT;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
            default -> HttpStatus.INTERNAL_SERVER_ERROR;
        };
    }
}
