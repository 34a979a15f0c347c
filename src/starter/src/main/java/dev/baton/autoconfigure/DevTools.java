package dev.baton.autoconfigure;

import com.mongodb.ConnectionString;
import dev.baton.internal.model.Model;
import dev.baton.internal.security.token.ClaimNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ResourceLoader;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;

/** What the artifact {@code baton-dev} implements. The starter does not depend on it, so a production jar can lack it. */
public interface DevTools {
    /** Empty when the application does not have {@code baton-dev}. */
    static Optional<DevTools> find(ResourceLoader application) {
        return ServiceLoader.load(DevTools.class, application.getClassLoader()).findFirst();
    }

    Database startDatabase(Path folder);

    Issuer newIssuer(Model model, ClaimNames names);

    /** The embedded database. */
    interface Database extends AutoCloseable {
        ConnectionString connectionString();

        /** Whether the {@code ping} command that this task sends arrives here. */
        boolean receives(Runnable ping);

        @Override
        void close();
    }

    /** The development issuer. */
    interface Issuer {
        JwtDecoder decoder();

        /** {@code POST /dev/token}. */
        RouterFunction<ServerResponse> tokenRoute();

        String sign(TokenRequest wanted);
    }

    /**
     * The body of {@code POST /dev/token}.
     *
     * @param scope scopes with spaces between; when absent, every scope that the schema names
     * @param expiresIn seconds; a negative number makes a token that has expired
     * @param claims further claims, such as a tenant
     */
    record TokenRequest(
            @Nullable String sub,
            @Nullable String name,
            @Nullable String email,
            @Nullable String scope,
            @Nullable List<String> roles,
            @Nullable Integer expiresIn,
            @Nullable Map<String, Object> claims) {}
}
