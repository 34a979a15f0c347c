package dev.baton.internal.dev;

import dev.baton.autoconfigure.DevTools;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** {@code POST /dev/token}. It answers only to this machine's own names, so a page on another site cannot use it. */
final class DevTokenRoute {
    private static final String LOOPBACK = "(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?";
    private static final Pattern HOST = Pattern.compile(LOOPBACK, Pattern.CASE_INSENSITIVE);
    private static final Pattern ORIGIN = Pattern.compile("https?://" + LOOPBACK, Pattern.CASE_INSENSITIVE);
    private static final int LARGEST_BODY = 64 * 1024;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private DevTokenRoute() {}

    static RouterFunction<ServerResponse> of(DevIssuer issuer) {
        return RouterFunctions.route()
                .POST("/dev/token", request -> answer(issuer, request))
                .build();
    }

    private static ServerResponse answer(DevIssuer issuer, ServerRequest request) throws IOException {
        String host = request.headers().firstHeader(HttpHeaders.HOST);
        String origin = request.headers().firstHeader(HttpHeaders.ORIGIN);
        if (host == null
                || !HOST.matcher(host).matches()
                || (origin != null && !ORIGIN.matcher(origin).matches())) {
            return json(
                    HttpStatus.FORBIDDEN,
                    Map.of("error", "The development issuer answers only a loopback Host and Origin."));
        }
        try {
            byte[] body = request.servletRequest().getInputStream().readNBytes(LARGEST_BODY);
            DevTools.TokenRequest wanted = JSON.readValue(body, DevTools.TokenRequest.class);
            if (wanted == null) {
                throw new IllegalArgumentException("the body is null");
            }
            return json(HttpStatus.OK, Map.of("access_token", issuer.sign(wanted), "token_type", "Bearer"));
        } catch (JacksonException | IllegalArgumentException wrong) {
            String cause = wrong instanceof JacksonException json ? json.getOriginalMessage() : wrong.getMessage();
            return json(
                    HttpStatus.BAD_REQUEST,
                    Map.of(
                            "error",
                            "Expected JSON {sub, name?, email?, scope?, roles?, expiresIn?, claims?}: " + cause));
        }
    }

    /** Sorted, as the order of {@code Map.of} changes with each start, and scripts cut the token out by position. */
    private static ServerResponse json(HttpStatus status, Map<String, String> body) {
        return ServerResponse.status(status)
                .contentType(MediaType.APPLICATION_JSON)
                .body(JSON.writeValueAsBytes(new TreeMap<>(body)));
    }
}
