package dev.baton.autoconfigure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.io.Resource;

/**
 * Baton's settings, apart from its limits.
 *
 * @param dataDir Folder of the embedded database, which runs when spring.mongodb.uri is not set.
 * @param embedded Whether the embedded database runs although a setting suggests a real one. spring.mongodb.uri and
 *     spring.mongodb.host still come first.
 * @param devIssuer Whether POST /dev/token signs tokens for anyone. By default it does only on the embedded database
 *     with no issuer configured.
 * @param indexes What start-up does about the indexes that the schema needs.
 * @param graphiql Whether /graphiql is served.
 * @param optimize Whether plans and verified tokens are cached, fields projected and commands fused. Answers are the same
 *     either way.
 * @param persistedQueries Documents that clients name by id.
 * @param demo What GraphiQL and the start-up message offer while the development issuer is on.
 */
@ConfigurationProperties("baton")
public record BatonProperties(
        @DefaultValue(".baton/data") String dataDir,
        @DefaultValue("false") boolean embedded,
        @Nullable Boolean devIssuer,
        @DefaultValue("create") IndexMode indexes,
        @DefaultValue("true") boolean graphiql,
        @DefaultValue("true") boolean optimize,
        @DefaultValue PersistedQueries persistedQueries,
        @DefaultValue Demo demo) {
    /**
     * Documents that clients name by id.
     *
     * @param location JSON object from ids to GraphQL texts, as Relay's compiler writes it.
     * @param trustedOnly Whether every other document is refused.
     */
    public record PersistedQueries(
            @Nullable Resource location,
            @DefaultValue("false") boolean trustedOnly) {}

    public enum IndexMode {
        /** Build the missing ones. */
        CREATE,
        /** Stop if any is missing. */
        VERIFY,
        /** Do not look. */
        OFF
    }

    /**
     * A first look at an API.
     *
     * @param query Query that GraphiQL opens with and that the start-up message shows as a curl line.
     * @param users Users whom GraphiQL signs in with one click, each as the body of POST /dev/token.
     */
    public record Demo(
            @DefaultValue("{ __typename }") String query,
            @DefaultValue List<DevTools.TokenRequest> users) {
        List<DevTools.TokenRequest> usersOrOne() {
            return users.isEmpty()
                    ? List.of(new DevTools.TokenRequest("demo", "Demo", null, null, null, null, null))
                    : users;
        }
    }
}
