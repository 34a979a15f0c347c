package dev.baton.codegen.maven;

import dev.baton.codegen.Generator;
import java.io.File;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Generates the typed Java client of a schema, and adds it to the project's sources. It runs on baton-client-core. */
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
@Mojo(name = "generate-client", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateClientMojo extends GeneratorMojo {
    /** The folder of SDL files. */
    @Parameter(property = "baton.schema", defaultValue = "${project.basedir}/schema")
    File schema;

    /** The Java package of the generated code. */
    @Parameter(defaultValue = "${project.groupId}.client")
    String packageName;

    /** Where the generated java/ and resources/ go. */
    @Parameter(defaultValue = "${project.build.directory}/generated-sources/baton-client")
    File out;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            return;
        }
        generate(
                schema,
                out,
                new Fingerprint("client", packageName),
                api -> Generator.emitClient(api, packageName, out.toPath()));
        project.addCompileSourceRoot(sources(out));
        project.addResource(resources(out));
    }
}
