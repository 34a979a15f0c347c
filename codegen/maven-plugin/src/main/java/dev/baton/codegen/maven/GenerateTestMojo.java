package dev.baton.codegen.maven;

import dev.baton.codegen.Generator;
import java.io.File;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Generates a server's code from a schema that only tests use, and adds it to the project's test sources. */
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
@Mojo(
        name = "generate-test",
        defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES,
        requiresDependencyCollection = ResolutionScope.TEST,
        threadSafe = true)
public final class GenerateTestMojo extends GeneratorMojo {
    /** The folder of SDL files. */
    @Parameter(defaultValue = "${project.basedir}/src/test/schema")
    File schema;

    /** The Java package of the generated code. */
    @Parameter(required = true)
    String packageName;

    /** Where the generated java/ and resources/ go. */
    @Parameter(defaultValue = "${project.build.directory}/generated-test-sources/baton")
    File out;

    @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
    boolean withoutTests;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (skip || withoutTests) {
            return;
        }
        GraphqlJavaVersion.check(project.getArtifacts(), pluginArtifacts);
        generate(
                schema,
                out,
                new Fingerprint("server", packageName),
                api -> Generator.emit(api, packageName, out.toPath()));
        project.addTestCompileSourceRoot(sources(out));
        project.addTestResource(resources(out));
    }
}
