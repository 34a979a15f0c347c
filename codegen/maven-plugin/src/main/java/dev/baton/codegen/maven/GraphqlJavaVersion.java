package dev.baton.codegen.maven;

import java.util.Collection;
import java.util.Optional;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;

/** Stops a build whose graphql-java would fail at start-up. The major version must be the one that Baton is built on. */
final class GraphqlJavaVersion {
    private GraphqlJavaVersion() {}

    static void check(Collection<Artifact> ofProject, Collection<Artifact> ofPlugin) throws MojoFailureException {
        String needed = in(ofPlugin).orElseThrow();
        String found = in(ofProject).orElse(needed);
        if (!major(found).equals(major(needed))) {
            throw new MojoFailureException("This project has graphql-java " + found + ", but Baton and DGS run only on "
                    + major(needed) + ".x. Under Spring Boot's parent POM, add <graphql-java.version>" + needed
                    + "</graphql-java.version> to <properties>. Otherwise, add com.graphql-java:graphql-java:" + needed
                    + " to <dependencyManagement>.");
        }
    }

    private static Optional<String> in(Collection<Artifact> artifacts) {
        return artifacts.stream()
                .filter(artifact -> artifact.getGroupId().equals("com.graphql-java")
                        && artifact.getArtifactId().equals("graphql-java"))
                .map(Artifact::getBaseVersion)
                .findFirst();
    }

    private static String major(String version) {
        return version.split("\\.", 2)[0];
    }
}
