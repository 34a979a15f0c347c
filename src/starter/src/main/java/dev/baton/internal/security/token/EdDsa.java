package dev.baton.internal.security.token;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.jca.JCAContext;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.ByteUtils;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.Set;

/** Verifies EdDSA with the JDK. Nimbus's own verifier needs Tink, and Spring Security does not offer it. */
record EdDsa(PublicKey key) implements JWSVerifier {
    // What RFC 8410 puts before the raw key.
    private static final String ED25519 = "302a300506032b6570032100";
    private static final String ED448 = "3043300506032b6571033a00";

    static PublicKey publicKey(OctetKeyPair pair) throws JOSEException {
        byte[] prefix = HexFormat.of().parseHex(Curve.Ed448.equals(pair.getCurve()) ? ED448 : ED25519);
        try {
            return KeyFactory.getInstance("EdDSA")
                    .generatePublic(new X509EncodedKeySpec(ByteUtils.concat(prefix, pair.getDecodedX())));
        } catch (GeneralSecurityException malformed) {
            throw new JOSEException("The issuer's key is malformed", malformed);
        }
    }

    @Override
    public boolean verify(JWSHeader header, byte[] content, Base64URL signature) {
        if (header.getCriticalParams() != null && !header.getCriticalParams().isEmpty()) {
            return false;
        }
        try {
            Signature check = Signature.getInstance("EdDSA");
            check.initVerify(key);
            check.update(content);
            return check.verify(signature.decode());
        } catch (GeneralSecurityException malformed) {
            return false;
        }
    }

    @Override
    public Set<JWSAlgorithm> supportedJWSAlgorithms() {
        return JWSAlgorithm.Family.ED;
    }

    @Override
    public JCAContext getJCAContext() {
        return new JCAContext();
    }
}
