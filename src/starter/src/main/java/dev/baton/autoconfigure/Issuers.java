package dev.baton.autoconfigure;

import com.nimbusds.jwt.EncryptedJWT;
import com.nimbusds.jwt.JWTParser;
import dev.baton.internal.error.SetupException;
import dev.baton.internal.security.token.SignatureCache;
import dev.baton.internal.security.token.TokenVerifier;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/**
 * Whose tokens the server takes.
 *
 * @param dev the development issuer, when it is on
 */
record Issuers(TokenVerifier tokens, DevTools.@Nullable Issuer dev) {
    static final String PREFIX = "spring.security.oauth2.resourceserver.jwt";
    static final String OPAQUE_PREFIX = "spring.security.oauth2.resourceserver.opaquetoken";

    static Issuers choose(
            Supplier<DevTools.Issuer> development,
            @Nullable JwtDecoder configured,
            boolean embedded,
            BatonProperties settings) {
        Boolean devSetting = settings.devIssuer();
        boolean devOn = devSetting == null ? embedded && configured == null : devSetting;
        if (!devOn && configured == null) {
            throw new SetupException(
                    "No token issuer is configured, so nobody could sign in.",
                    "Set " + PREFIX
                            + ".issuer-uri (or jwk-set-uri, or public-key-location). To develop without one, set "
                            + "baton.dev-issuer=true.");
        }
        DevTools.Issuer dev = devOn ? development.get() : null;
        List<JwtDecoder> decoders = new ArrayList<>();
        if (dev != null) {
            decoders.add(new SignatureCache(dev.decoder(), settings.optimize()));
        }
        if (configured != null) {
            decoders.add(configured);
        }
        return new Issuers(new TokenVerifier(decoders), dev);
    }

    /** With both, a JWT stands or falls by its signature, and only other tokens are introspected. */
    static @Nullable JwtDecoder either(@Nullable JwtDecoder signed, @Nullable JwtDecoder opaque) {
        if (signed == null || opaque == null) {
            return signed == null ? opaque : signed;
        }
        return token -> (isJwt(token) ? signed : opaque).decode(token);
    }

    private static boolean isJwt(String token) {
        try {
            return !(JWTParser.parse(token) instanceof EncryptedJWT);
        } catch (ParseException | RuntimeException other) {
            return false;
        }
    }
}
