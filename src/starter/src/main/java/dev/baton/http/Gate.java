package dev.baton.http;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.graphql.Errors;
import dev.baton.limit.Admission;
import dev.baton.limit.Admission.Turn;
import dev.baton.limit.RetryLater;
import dev.baton.observe.Meters;
import graphql.GraphQLError;
import graphql.execution.ResultPath;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/**
 * Lets a request in when its turn comes, before its token is verified. Its body is read first, so that a slow sender
 * holds up no other, and never past the limit, whether or not it declares its length.
 */
public record Gate(Admission admission, int largest, Errors errors, Meters meters) implements Filter {
    @Override
    public void doFilter(ServletRequest plain, ServletResponse answer, FilterChain rest)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) plain;
        HttpServletResponse response = (HttpServletResponse) answer;
        if (request.getDispatcherType() != DispatcherType.REQUEST) {
            rest.doFilter(request, response);
            return;
        }
        long declared = request.getMethod().equals("GET") ? 0 : request.getContentLengthLong();
        if (declared > largest) {
            tooLarge(response, declared + " bytes");
            return;
        }
        try (Turn turn = admission.arrive(declared)) {
            byte[] body = body(request, declared, turn);
            if (body != null && body.length > largest) {
                tooLarge(response, "more");
                return;
            }
            turn.start(body == null ? declared : body.length);
            request.setAttribute(Turn.ATTRIBUTE, turn);
            rest.doFilter(body == null ? request : new BufferedRequest(request, body), response);
            if (!request.isAsyncStarted() && response.getStatus() == HttpServletResponse.SC_UNAUTHORIZED) {
                meters.denial("bad_token", "");
            }
        } catch (RetryLater refused) {
            announce(refused, response);
            write(refused, response);
        }
    }

    /** Null when there is none, or for a form such as a file upload, which the container reads by itself. */
    private byte @Nullable [] body(HttpServletRequest request, long declared, Turn turn) throws IOException {
        if (declared >= 0) {
            return declared == 0 || String.valueOf(request.getContentType()).contains("form")
                    ? null
                    : request.getInputStream().readNBytes((int) declared);
        }
        // Many clients never declare a length, and most of their bodies are small.
        byte[] start = request.getInputStream().readNBytes(Admission.SMALL_TEXT);
        if (start.length < Admission.SMALL_TEXT || start.length > largest) {
            return start;
        }
        turn.receive(largest);
        return new SequenceInputStream(new ByteArrayInputStream(start), request.getInputStream())
                .readNBytes(largest + 1);
    }

    /** Sets the status, and says when to come back. */
    static void announce(RetryLater refused, HttpServletResponse response) {
        response.setStatus(refused.status());
        response.setHeader(HttpHeaders.RETRY_AFTER, String.valueOf(refused.seconds()));
    }

    private void tooLarge(HttpServletResponse response, String came) throws IOException {
        meters.refusal("too_large");
        response.setStatus(HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE);
        write(
                new ApiException(
                        ErrorType.BAD_REQUEST,
                        "Expected a request of at most " + largest + " bytes, but got " + came + "."),
                response);
    }

    private void write(ApiException refused, HttpServletResponse response) throws IOException {
        GraphQLError error = errors.of(refused, ResultPath.rootPath(), null).get(0);
        byte[] body = JsonMapper.shared().writeValueAsBytes(Map.of("errors", List.of(error.toSpecification())));
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
