package dev.baton.codegen.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine.IVersionProvider;

/** The versions that this command line was built with. */
final class Versions implements IVersionProvider {
    static final String BATON = read("baton");
    static final String SPRING_BOOT = read("spring-boot");
    static final String GRAPHQL_JAVA = read("graphql-java");

    @Override
    public String[] getVersion() {
        return new String[] {"baton " + BATON};
    }

    private static String read(String name) {
        try (InputStream file = Versions.class.getResourceAsStream("versions.properties")) {
            Properties versions = new Properties();
            versions.load(Objects.requireNonNull(file));
            return Objects.requireNonNull(versions.getProperty(name));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
