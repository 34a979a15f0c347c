package dev.baton.codegen.maven;

import dev.baton.codegen.Generator;
import dev.baton.codegen.expand.Api;
import dev.baton.codegen.report.GenerationException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** What the goals share: each checks a schema and writes code, unless nothing has changed since it last did. */
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
abstract class GeneratorMojo extends AbstractMojo {
    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
    List<Artifact> pluginArtifacts;

    /** Skips the goal. */
    @Parameter(property = "baton.skip", defaultValue = "false")
    boolean skip;

    /** Writes a goal's output for a schema that has no mistakes. */
    interface Emitter {
        void emit(Api api) throws IOException;
    }

    /** {@code fingerprint} holds the goal's settings, and whatever it reads or writes beside the two folders. */
    final void generate(File schema, File out, Fingerprint fingerprint, Emitter emitter)
            throws MojoExecutionException, MojoFailureException {
        if (!schema.isDirectory()) {
            throw new MojoFailureException("There is no schema folder " + schema
                    + ". Put your .graphqls files there, or name their folder in the plugin's <schema>.");
        }
        Path folder = out.toPath();
        fingerprint.content(schema.toPath()).content(folder.resolve("java")).content(folder.resolve("resources"));
        pluginArtifacts.forEach(
                library -> fingerprint.timestamps(library.getFile().toPath()));
        Path record = folder.resolve("fingerprint.txt");
        try {
            if (Files.exists(record) && Files.readString(record).equals(fingerprint.compute())) {
                getLog().info("Nothing to generate: " + out + " is up to date.");
                return;
            }
            // graphql-dgs-codegen logs a line for every type that it writes.
            System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.com.netflix.graphql.dgs.codegen", "warn");
            String inputs = new Fingerprint().content(schema.toPath()).compute();
            emitter.emit(Generator.check(schema.toPath(), warning -> SchemaErrors.warn(warning, getLog())));
            // A file that was saved while the generator ran may not be in the output.
            if (inputs.equals(new Fingerprint().content(schema.toPath()).compute())) {
                Files.writeString(record, fingerprint.compute());
            }
            getLog().info("Generated " + out + " from " + schema + ".");
        } catch (GenerationException mistakes) {
            throw SchemaErrors.report(mistakes, getLog());
        } catch (IOException | UncheckedIOException failure) {
            throw new MojoExecutionException("Cannot generate " + out + " from " + schema + ": " + failure, failure);
        }
    }

    static String sources(File out) {
        return new File(out, "java").getPath();
    }

    static Resource resources(File out) {
        Resource resources = new Resource();
        resources.setDirectory(new File(out, "resources").getPath());
        return resources;
    }
}
