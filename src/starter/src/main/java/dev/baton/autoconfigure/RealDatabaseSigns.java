package dev.baton.autoconfigure;

import dev.baton.internal.error.SetupException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;

/** Stops a start-up that would use the embedded database, with demo data and an issuer for anyone, by mistake. */
final class RealDatabaseSigns {
    private static final String CURRENT = "spring.mongodb.";
    private static final String BOOT_3 = "spring.data.mongodb.";
    private static final List<String> CONNECTION = List.of(
            "uri",
            "url",
            "host",
            "additional-hosts",
            "port",
            "protocol",
            "replica-set-name",
            "database",
            "authentication-database",
            "username",
            "password",
            "ssl.enabled",
            "ssl.bundle");
    // Hosting platforms and tutorials put the address in these.
    private static final List<String> VARIABLES = List.of("MONGODB_URI", "MONGODB_URL", "MONGO_URI", "MONGO_URL");
    private static final String OTHERWISE = " To use the embedded database all the same, set baton.embedded=true.";

    private RealDatabaseSigns() {}

    /** For an application that has neither {@code spring.mongodb.uri} nor {@code spring.mongodb.host}. */
    static void requireNone(Environment environment) {
        for (String name : CONNECTION) {
            if (isSet(environment, BOOT_3 + name)) {
                throw new SetupException(
                        BOOT_3 + name + " is set, but Spring Boot 4 does not read it.",
                        "Rename it to " + CURRENT + (name.equals("url") ? "uri" : name) + "." + OTHERWISE);
            }
        }
        for (String name : Stream.concat(CONNECTION.stream().map(CURRENT::concat), VARIABLES.stream())
                .toList()) {
            if (isSet(environment, name)) {
                throw new SetupException(
                        name + " is set, but no setting that Spring Boot reads says where MongoDB is.",
                        "Set spring.mongodb.uri or spring.mongodb.host." + OTHERWISE);
            }
        }
    }

    private static boolean isSet(Environment environment, String name) {
        return environment.containsProperty(name) || environment.containsProperty(name + "[0]");
    }
}
