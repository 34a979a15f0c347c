package dev.baton.internal.security;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The httpOnly cookie in which a browser may keep its token.
 *
 * @param enabled Whether a request can sign in with the cookie, and the route and mutations can set it.
 * @param name Name of the cookie.
 * @param secure Whether browsers send it over HTTPS only. Most count localhost as such.
 * @param sameSite Its SameSite attribute. An app on another site needs none.
 */
@ConfigurationProperties("baton.cookie")
public record CookieSettings(
        @DefaultValue("false") boolean enabled,
        @DefaultValue("baton_token") String name,
        @DefaultValue("true") boolean secure,
        @DefaultValue("lax") SameSite sameSite) {
    public enum SameSite {
        STRICT,
        LAX,
        NONE
    }

    public CookieSettings {
        if (sameSite == SameSite.NONE && !secure) {
            throw new IllegalArgumentException(
                    "Browsers refuse baton.cookie.same-site=none without baton.cookie.secure");
        }
    }
}
