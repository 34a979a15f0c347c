package dev.baton.internal.transport.http;

import java.io.IOException;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.json.JsonMapper;

/** Serves GraphiQL from the class path. The page loads nothing from any other host. */
public final class Graphiql {
    private static final String POLICY =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; img-src 'self' data:";
    private static final String WEBJARS = "classpath*:META-INF/resources/webjars/";
    private static final Map<String, String> FILES = Map.of(
            "react.js", WEBJARS + "react/*/umd/react.production.min.js",
            "react-dom.js", WEBJARS + "react-dom/*/umd/react-dom.production.min.js",
            "graphiql.js", WEBJARS + "graphiql/*/graphiql.min.js",
            "graphiql.css", WEBJARS + "graphiql/*/graphiql.min.css",
            "page.js", "classpath:dev/baton/http/page.js",
            "page.css", "classpath:dev/baton/http/page.css");

    private Graphiql() {}

    /** {@code settings} is sent to the page as JSON: its {@code endpoint}, first {@code query} and demo {@code users}. */
    public static RouterFunction<ServerResponse> routes(Map<String, Object> settings) throws IOException {
        Resource page = new ClassPathResource("dev/baton/http/page.html");
        RouterFunctions.Builder routes = RouterFunctions.route()
                .GET(
                        "/graphiql",
                        request -> ServerResponse.ok()
                                .contentType(MediaType.TEXT_HTML)
                                .header("Content-Security-Policy", POLICY)
                                .body(page))
                .GET(
                        "/graphiql/settings",
                        request -> ServerResponse.ok()
                                .contentType(MediaType.APPLICATION_JSON)
                                .body(JsonMapper.shared().writeValueAsBytes(settings)));
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            Resource resource = new PathMatchingResourcePatternResolver().getResources(file.getValue())[0];
            MediaType type = MediaType.parseMediaType(
                    (file.getKey().endsWith(".js") ? "text/javascript" : "text/css") + ";charset=utf-8");
            routes.GET(
                    "/graphiql/" + file.getKey(),
                    request -> ServerResponse.ok().contentType(type).body(resource));
        }
        return routes.build();
    }
}
