package dev.baton.internal.limit.http;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.graphql.error.Errors;
import dev.baton.internal.limit.RetryLater;
import dev.baton.internal.observe.Meters;
import graphql.GraphQLError;
import graphql.execution.ResultPath;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** Answers a request that is refused before it has reached GraphQL. */
public record Refusals(Errors errors, Meters meters) {
    /** Sets the status, and says when to come back. */
    public static void announce(RetryLater refused, HttpServletResponse response) {
        response.setStatus(refused.status());
        response.setHeader(HttpHeaders.RETRY_AFTER, String.valueOf(refused.seconds()));
    }

    void retryLater(RetryLater refused, HttpServletResponse response) throws IOException {
        announce(refused, response);
        write(refused, response);
    }

    public void badRequest(HttpStatus status, String message, HttpServletResponse response) throws IOException {
        response.setStatus(status.value());
        write(new ApiException(ErrorType.BAD_REQUEST, message), response);
    }

    private void write(ApiException refused, HttpServletResponse response) throws IOException {
        GraphQLError error = errors.of(refused, ResultPath.rootPath(), null).get(0);
        byte[] body = JsonMapper.shared().writeValueAsBytes(Map.of("errors", List.of(error.toSpecification())));
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
