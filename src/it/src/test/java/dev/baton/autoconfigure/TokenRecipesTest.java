package dev.baton.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.access.Caller;
import dev.baton.internal.graphql.GeneratedApi;
import dev.baton.internal.security.token.ClaimNames;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.MockIssuer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.OAuth2ResourceServerAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.security.oauth2.jwt.BadJwtException;

/** Each recipe of docs/tokens.md, read from that page, with its issuer's host replaced by one on loopback. */
class TokenRecipesTest {
    private static final MockIssuer.Key RSA = MockIssuer.Key.of("RS256", "rsa");
    private static final String SECRET = "0123456789abcdef0123456789abcdef";
    private static final String JWT = Issuers.PREFIX + ".";

    private final MockIssuer issuer = new MockIssuer(RSA);

    @EnableConfigurationProperties({BatonProperties.class, ServerProperties.class})
    static class Settings {}

    @AfterEach
    void stopIssuer() {
        issuer.close();
    }

    private static ApplicationContextRunner server(String... settings) {
        return new ApplicationContextRunner()
                .withBean(GeneratedApi.class, () -> App.demo(Database.EMBEDDED).bean(GeneratedApi.class))
                .withUserConfiguration(Settings.class)
                .withConfiguration(AutoConfigurations.of(
                        TokenAutoConfiguration.class, OAuth2ResourceServerAutoConfiguration.class))
                .withPropertyValues(settings);
    }

    private static Function<String, Caller> signIn(ApplicationContext context) {
        return token -> context.getBean(ClaimNames.class)
                .caller(context.getBean(Issuers.class).tokens().decode(token).getClaims());
    }

    private void recipe(String heading, ThrowingConsumer<Function<String, Caller>> test, String... more)
            throws IOException {
        Matcher block = Pattern.compile("(?s)\n#+ " + Pattern.quote(heading) + "\n.*?```yaml\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/tokens.md")));
        assertThat(block.find()).as(heading).isTrue();
        String yaml = block.group(1)
                .replaceAll("(?m)(-uri: )https://[^/\\s]+/$", "$1" + issuer.url() + "/slash/")
                .replaceAll("(-uri: )https://[^/\\s]+", "$1" + issuer.url());
        var settings = new YamlPropertySourceLoader()
                .load(heading, new ByteArrayResource(yaml.getBytes(StandardCharsets.UTF_8)))
                .get(0);
        server(more)
                .withPropertyValues("TOKEN_SECRET=" + SECRET, "INTROSPECTION_SECRET=" + MockIssuer.CLIENT_SECRET)
                .withInitializer(
                        context -> context.getEnvironment().getPropertySources().addLast(settings))
                .run(context -> test.acceptThrows(signIn(context)));
    }

    private static void refused(Function<String, Caller> signIn, String token, String why) {
        assertThatThrownBy(() -> signIn.apply(token))
                .isInstanceOf(BadJwtException.class)
                .hasMessageContaining(why);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'scope': 'a b'", "'scope': ['a', 'b']", "'scp': 'a b'", "'scp': ['a', 'b']"})
    void scopesAreTextOrAListUnderEitherName(String claim) throws IOException {
        recipe(
                "Any OpenID Connect issuer",
                signIn -> assertThat(signIn.apply(issuer.sign(RSA, "{'aud': 'notes-api', " + claim + "}"))
                                .scopes())
                        .containsExactlyInAnyOrder("a", "b"));
    }

    @Test
    void theAudienceIsTextOrAList() throws IOException {
        recipe("Any OpenID Connect issuer", signIn -> {
            assertThat(signIn.apply(issuer.sign(RSA, "{'sub': 'ada', 'aud': ['x', 'notes-api'], 'roles': ['admin']}")))
                    .returns("ada", Caller::subject)
                    .returns(Set.of("admin"), Caller::roles);
            refused(signIn, issuer.sign(RSA, "{'aud': ['x', 'notes-api-2']}"), "aud");
            refused(signIn, issuer.sign(RSA, "{'client_id': 'notes-api'}"), "aud");
        });
    }

    @Test
    void cognitoNamesTheClientAndItsGroups() throws IOException {
        String iss = "{'iss': '" + issuer.url() + "/eu-west-1_AbC123', 'sub': 'ada', ";
        recipe("Amazon Cognito", signIn -> {
            assertThat(
                            signIn.apply(
                                    issuer.sign(
                                            RSA,
                                            iss
                                                    + "'token_use': 'access', 'client_id': '4example9client', 'scope': 'notes/read', 'cognito:groups': ['admin']}")))
                    .returns(Set.of("notes/read"), Caller::scopes)
                    .returns(Set.of("admin"), Caller::roles);
            refused(signIn, issuer.sign(RSA, iss + "'token_use': 'access', 'client_id': 'other'}"), "client_id");
            refused(signIn, issuer.sign(RSA, iss + "'token_use': 'id', 'aud': '4example9client'}"), "client_id");
        });
    }

    @Test
    void keycloakNestsRolesOfTheRealmAndOfEachClient() throws IOException {
        recipe(
                "Keycloak",
                signIn -> assertThat(signIn.apply(issuer.sign(RSA, """
                                {'iss': '%s/realms/acme', 'aud': ['notes-api', 'account'], 'roles': ['stray'],
                                 'realm_access': {'roles': ['admin']},
                                 'resource_access': {'notes-api': {'roles': ['editor']}, 'account': {'roles': ['other']}}}
                                """.formatted(issuer.url())))
                                .roles())
                        .containsExactlyInAnyOrder("admin", "editor"));
    }

    @Test
    void auth0NamesClaimsByUrlAndGrantsOnlyWhatTheClientAskedFor() throws IOException {
        recipe(
                "Auth0",
                signIn -> assertThat(signIn.apply(issuer.sign(RSA, """
                        {'iss': '%s/slash/', 'sub': 'auth0|7', 'aud': ['https://notes.example.com', 'userinfo'],
                         'scope': 'notes:read', 'permissions': ['notes:read', 'notes:write'], 'https://example.com/roles': ['admin']}
                        """.formatted(issuer.url()))))
                        .returns(Set.of("admin"), Caller::roles)
                        .returns(Set.of("notes:read"), Caller::scopes));
    }

    @Test
    void oktaIdentifiesAUserByUidAndAServiceByNothing() throws IOException {
        String claims =
                "{'iss': '" + issuer.url() + "/oauth2/default', 'aud': 'api://default', 'scp': ['notes.read'], ";
        recipe("Okta", signIn -> {
            assertThat(signIn.apply(
                            issuer.sign(RSA, claims + "'sub': 'ada@example.com', 'uid': '00u1', 'groups': ['admin']}")))
                    .returns("00u1", Caller::subject)
                    .returns(Set.of("notes.read"), Caller::scopes)
                    .returns(Set.of("admin"), Caller::roles);
            assertThat(signIn.apply(issuer.sign(RSA, claims + "'sub': '00u1', 'cid': '00u1'}"))
                            .subject())
                    .isNull();
        });
    }

    @Test
    void entraIdentifiesAUserByOid() throws IOException {
        recipe(
                "Microsoft Entra ID",
                signIn -> assertThat(signIn.apply(issuer.sign(RSA, """
        {'iss': '%s/aaaabbbb-0000-cccc-1111-dddd2222eeee/v2.0', 'aud': '00001111-aaaa-2222-bbbb-3333cccc4444',
         'sub': 'pairwise', 'oid': 'ada-oid', 'scp': 'Notes.Read Notes.Write', 'roles': ['admin']}
        """.formatted(issuer.url()))))
                        .returns("ada-oid", Caller::subject)
                        .returns(Set.of("Notes.Read", "Notes.Write"), Caller::scopes)
                        .returns(Set.of("admin"), Caller::roles));
    }

    @Test
    void aPathMayPassThroughANameWithDots() {
        server(JWT + "issuer-uri=" + issuer.url(), "baton.tokens.roles-claims=resource_access.api.example.com.roles")
                .run(context -> assertThat(signIn(context)
                                .apply(issuer.sign(RSA, "{'resource_access': {'api.example.com': {'roles': ['a']}}}"))
                                .roles())
                        .containsExactly("a"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"RS256", "ES256", "EdDSA"})
    void takesEachAlgorithmFromAKeySetOrAFile(String algorithm, @TempDir Path folder) throws IOException {
        MockIssuer.Key key = MockIssuer.Key.of(algorithm, "k");
        issuer.published.add(key);
        String claims = "{'sub': 'ada', 'aud': 'notes-api'}";
        String forged = issuer.sign(MockIssuer.Key.of(algorithm, "k"), claims);
        ThrowingConsumer<Function<String, Caller>> test = signIn -> {
            assertThat(signIn.apply(issuer.sign(key, claims)).subject()).isEqualTo("ada");
            refused(signIn, forged, "Invalid signature");
            // The public key is no secret, so it must not pass for the shared one.
            refused(signIn, issuer.sign(key.pair().getPublic().getEncoded(), claims), "no matching key");
        };
        recipe("Any OpenID Connect issuer", test);
        Path pem = Files.writeString(
                folder.resolve("key.pem"), "\uFEFF" + key.pem().replace("\n", "\r\n"));
        recipe("A key in a file", test, JWT + "public-key-location=" + pem.toUri());
    }

    @Test
    void namedAlgorithmsAreTheOnlyOnes() throws IOException {
        MockIssuer.Key edwards = MockIssuer.Key.of("EdDSA", "ed");
        issuer.published.add(edwards);
        recipe(
                "Any OpenID Connect issuer",
                signIn -> {
                    assertThat(signIn.apply(issuer.sign(edwards, "{'aud': 'notes-api'}"))
                                    .authenticated())
                            .isTrue();
                    refused(signIn, issuer.sign(RSA, "{'aud': 'notes-api'}"), "Another algorithm expected");
                },
                JWT + "jws-algorithms=EdDSA");
    }

    @Test
    void aSharedKeyIsTextOrBase64() throws IOException {
        byte[] secret = SECRET.getBytes(StandardCharsets.UTF_8);
        String claims = "{'sub': 'ada', 'aud': 'notes-api'}";
        ThrowingConsumer<Function<String, Caller>> test = signIn -> {
            assertThat(signIn.apply(issuer.sign(secret, claims)).subject()).isEqualTo("ada");
            refused(signIn, issuer.sign(new byte[32], claims), "Invalid signature");
            refused(signIn, issuer.sign(secret, "{'iss': 'other', 'aud': 'notes-api'}"), "iss");
            refused(signIn, issuer.sign(RSA, claims), "no matching key");
        };
        recipe("A shared HMAC key", test);
        recipe(
                "A shared HMAC key",
                test,
                "baton.tokens.hmac-secret=base64:" + Base64.getEncoder().encodeToString(secret));
        assertThat(issuer.keyFetches).hasValue(0);
    }

    @Test
    void anOpaqueTokenIsWhatItsIssuerSays() throws IOException {
        issuer.active.putAll(Map.of(
                "good+/=", "{'sub': 'ada', 'aud': 'notes-api', 'scope': 'a b', 'roles': ['admin']}",
                "foreign", "{'sub': 'ada', 'aud': 'other'}",
                "old",
                        "{'sub': 'ada', 'aud': 'notes-api', 'exp': "
                                + (Instant.now().getEpochSecond() - 1) + "}",
                "refresh", "{'sub': 'ada', 'aud': 'notes-api', 'token_use': 'refresh_token'}"));
        recipe("Opaque tokens", signIn -> {
            for (int i = 0; i < 3; i++) {
                assertThat(signIn.apply("good+/="))
                        .returns("ada", Caller::subject)
                        .returns(Set.of("a", "b"), Caller::scopes)
                        .returns(Set.of("admin"), Caller::roles);
            }
            assertThat(issuer.introspections).hasValue(1);
            refused(signIn, "unknown", "not active");
            refused(signIn, "foreign", "aud");
            refused(signIn, "old", "expired");
            refused(signIn, "refresh", "refresh token");
        });
    }

    @Test
    void theDevelopmentIssuerPutsRolesAndScopesWhereTheRealOneWould() {
        server(
                        "baton.dev-issuer=true",
                        "baton.tokens.roles-claims=realm_access.roles",
                        "baton.tokens.subject-claim=user.id",
                        "baton.tokens.scopes-claim=permissions")
                .run(context -> {
                    String token = context.getBean(Issuers.class)
                            .dev()
                            .sign(new DevTools.TokenRequest(
                                    "ada", null, null, "a", List.of("admin"), null, Map.of("tenant", "acme")));
                    assertThat(signIn(context).apply(token))
                            .returns(Set.of("admin"), Caller::roles)
                            .returns(Set.of("a"), Caller::scopes)
                            .returns("ada", Caller::subject)
                            .returns("acme", caller -> caller.claims().get("tenant"));
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            baton.tokens.hmac-secret=short           | has 5 bytes, and needs 32
            baton.tokens.hmac-secret=base64:*        | the rest is not base64
            baton.tokens.introspection-trust=0s      | must be at least 1s
            ~jwt.jws-algorithms=none                 | holds none, which is no signing algorithm
            ~jwt.public-key-location=file:README.md  | holds no RSA, EC or EdDSA public key
            ~opaquetoken.introspection-uri=http://localhost | not the credentials
            """)
    void refusesASettingThatCannotWork(String setting, String message) {
        server(JWT + "issuer-uri=" + issuer.url(), setting.replace("~", "spring.security.oauth2.resourceserver."))
                .run(context -> assertThat(context).getFailure().rootCause().hasMessageContaining(message));
    }
}
