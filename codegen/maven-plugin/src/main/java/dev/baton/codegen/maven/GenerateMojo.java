package dev.baton.codegen.maven;

import dev.baton.codegen.Export;
import dev.baton.codegen.Generator;
import dev.baton.codegen.page.AccessPage;
import dev.baton.codegen.report.GenerationException;
import java.io.File;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Generates the server's code from a schema, and adds it to the project's sources. */
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
@Mojo(
        name = "generate",
        defaultPhase = LifecyclePhase.GENERATE_SOURCES,
        requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class GenerateMojo extends GeneratorMojo {
    /** The folder of SDL files. */
    @Parameter(property = "baton.schema", defaultValue = "${project.basedir}/schema")
    File schema;

    /** The Java package of the generated code. It must be below the application class's. */
    @Parameter(property = "baton.package", defaultValue = "${project.groupId}.generated")
    String packageName;

    /** Where the generated java/ and resources/ go. */
    @Parameter(property = "baton.out", defaultValue = "${project.build.directory}/generated-sources/baton")
    File out;

    /** A committed file that holds the schema that clients see. */
    @Parameter
    @Nullable
    File clientSchema;

    /** A committed Markdown file that says who may do what. */
    @Parameter
    @Nullable
    File accessPage;

    /** "check" fails the build when one of the committed files is stale, and "write" renews them. */
    @Parameter(property = "baton.export", defaultValue = "check")
    String export;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            return;
        }
        if (!export.equals("check") && !export.equals("write")) {
            throw new MojoFailureException("Expected baton.export to be check or write, but got " + export);
        }
        GraphqlJavaVersion.check(project.getArtifacts(), pluginArtifacts);
        Fingerprint fingerprint = new Fingerprint("server", packageName, "" + clientSchema, "" + accessPage);
        Stream.of(clientSchema, accessPage)
                .filter(Objects::nonNull)
                .map(File::toPath)
                .forEach(fingerprint::content);
        generate(schema, out, fingerprint, api -> {
            Generator.emit(api, packageName, out.toPath());
            export(clientSchema, api::clientSchema);
            export(accessPage, () -> AccessPage.of(api.model()));
        });
        project.addCompileSourceRoot(sources(out));
        project.addResource(resources(out));
    }

    private void export(@Nullable File file, Supplier<String> text) throws IOException {
        if (file == null) {
            return;
        }
        if (export.equals("write")) {
            Export.write(text.get(), file.toPath());
        } else if (!Export.isCurrent(text.get(), file.toPath())) {
            throw new GenerationException(file + " is stale: it is not what the schema now exports."
                    + " Run `mvn compile -Dbaton.export=write` and commit it.");
        }
    }
}
