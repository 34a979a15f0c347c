package dev.baton.autoconfigure;

import dev.baton.dev.DevIssuer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;
import tools.jackson.databind.json.JsonMapper;

/** Says where the API is once it is ready. With the development issuer, it adds a request that works as pasted. */
final class Welcome implements ApplicationListener<ApplicationReadyEvent> {
    private final @Nullable DevIssuer issuer;
    private final BatonProperties settings;
    private final String endpoint;

    Welcome(@Nullable DevIssuer issuer, BatonProperties settings, String endpoint) {
        this.issuer = issuer;
        this.settings = settings;
        this.endpoint = endpoint;
    }

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        Environment environment = event.getApplicationContext().getEnvironment();
        String port = environment.getProperty("local.server.port");
        if (port == null) {
            return;
        }
        String base = "http://localhost:" + port + EndpointAutoConfiguration.prefix(environment);
        StringBuilder text = new StringBuilder("\nBaton is ready.\n\n  API       " + base + endpoint + "\n");
        if (settings.graphiql()) {
            text.append("  GraphiQL  ").append(base).append("/graphiql\n");
        }
        if (issuer != null) {
            DevIssuer.Wish user = settings.demo().usersOrOne().get(0);
            String body = JsonMapper.shared()
                    .writeValueAsString(Map.of("query", settings.demo().query().strip()));
            text.append("\nThe development issuer is on. Try a query as ")
                    .append(user.sub())
                    .append(":\n\n")
                    .append("  curl ")
                    .append(base)
                    .append(endpoint)
                    .append(" -H 'Content-Type: application/json' -d '")
                    .append(body.replaceAll("\\\\n +", "\\\\n").replace("'", "'\\''"))
                    .append("' -H 'Authorization: Bearer ")
                    .append(issuer.sign(user))
                    .append("'\n");
        }
        // Not through the log, whose prefixes and files are no place for a line to paste or for a token.
        System.out.println(text);
    }
}
