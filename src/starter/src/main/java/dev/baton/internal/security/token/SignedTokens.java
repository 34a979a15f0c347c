package dev.baton.internal.security.token;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.crypto.factories.DefaultJWSVerifierFactory;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.security.Key;
import java.security.interfaces.EdECPublicKey;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/** Verifies JWTs. A token is refused unless the fault is the issuer's silence. */
public final class SignedTokens implements JwtDecoder {
    private final JwtDecoder signatures;
    private final OAuth2TokenValidator<Jwt> validator;

    /** With {@code remember}, signatures are cached. The validators run every time. */
    public SignedTokens(SigningKeySelector keys, ClaimValidators expected, boolean remember) {
        DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
        processor.setJWSKeySelector(keys);
        processor.setJWSVerifierFactory(new DefaultJWSVerifierFactory() {
            @Override
            public JWSVerifier createJWSVerifier(JWSHeader header, Key key) throws JOSEException {
                return key instanceof EdECPublicKey edwards ? new EdDsa(edwards) : super.createJWSVerifier(header, key);
            }
        });
        // The validators below check the type and the claims.
        processor.setJWSTypeVerifier((type, context) -> {});
        processor.setJWTClaimsSetVerifier((claims, context) -> {});
        NimbusJwtDecoder decoder = new NimbusJwtDecoder(processor);
        decoder.setJwtValidator(token -> OAuth2TokenValidatorResult.success());
        signatures = new SignatureCache(decoder, remember);
        validator = expected.ofSigned();
    }

    @Override
    public Jwt decode(String token) {
        try {
            return ClaimValidators.require(validator, signatures.decode(token));
        } catch (JwtException failure) {
            if (failure.getCause() instanceof IssuerUnavailableException outage) {
                throw outage;
            }
            throw failure instanceof BadJwtException
                    ? failure
                    : new BadJwtException(String.valueOf(failure.getMessage()), failure);
        }
    }
}
