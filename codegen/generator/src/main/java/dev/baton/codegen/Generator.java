package dev.baton.codegen;

import dev.baton.codegen.check.ModelChecks;
import dev.baton.codegen.emit.Emitters;
import dev.baton.codegen.expand.Api;
import dev.baton.codegen.expand.Expansion;
import dev.baton.codegen.link.LinkedSchema;
import dev.baton.codegen.link.Linker;
import dev.baton.codegen.link.Payloads;
import dev.baton.codegen.parse.SchemaFolder;
import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.codegen.report.Diagnostics.Diagnostic;
import dev.baton.codegen.report.GenerationException;
import dev.baton.internal.model.Model;
import graphql.language.AstPrinter;
import graphql.language.AstTransformer;
import graphql.language.Document;
import graphql.language.InputValueDefinition;
import graphql.language.Node;
import graphql.language.NodeVisitorStub;
import graphql.language.ScalarTypeDefinition;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import graphql.util.TreeTransformerUtil;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Runs the generator's stages, from a schema folder to generated code. */
public final class Generator {
    private Generator() {}

    /** Reads and checks a schema, or throws one exception that lists every mistake. */
    public static Api check(Path folder) throws IOException {
        return check(folder, warning -> {});
    }

    /** The same, and hands over each warning, whether or not there are mistakes. */
    public static Api check(Path folder, Consumer<Diagnostic> warnings) throws IOException {
        Diagnostics diagnostics = new Diagnostics();
        try {
            return build(folder, diagnostics);
        } finally {
            diagnostics.warnings().forEach(warnings);
        }
    }

    private static Api build(Path folder, Diagnostics diagnostics) throws IOException {
        SchemaFolder files = SchemaFolder.read(folder, diagnostics);
        // Past a syntax error, every type in that file would be reported as unknown too.
        diagnostics.throwIfAny();
        Sdl sdl = Sdl.merge(files, diagnostics);
        Payloads.complete(sdl);
        LinkedSchema linked = Linker.link(sdl, diagnostics);
        ModelChecks.run(linked, diagnostics);
        Model model = Linker.withLimits(linked, diagnostics);
        Map<String, String> seeds = files.seedsFor(model, diagnostics);
        diagnostics.throwIfAny();
        Api api = Expansion.expand(sdl, model, seeds, diagnostics);
        diagnostics.throwIfAny();
        return api;
    }

    /** Writes {@code java/} and {@code resources/} under {@code out}. */
    public static void emit(Api api, String javaPackage, Path out) throws IOException {
        Output.write(out, Emitters.files(api, checked(javaPackage)));
    }

    /** Writes the typed Java client's {@code java/} and {@code resources/} under {@code out}. */
    public static void emitClient(Api api, String javaPackage, Path out) throws IOException {
        Document schema = SchemaFolder.parse("client schema", api.clientSchema());
        Set<String> scalars = schema.getDefinitionsOfType(ScalarTypeDefinition.class).stream()
                .map(ScalarTypeDefinition::getName)
                .collect(Collectors.toSet());
        // graphql-dgs-codegen would copy descriptions into Javadoc unescaped, and defaults into the inputs, where they
        // would no longer be absent. The compact form has no descriptions.
        Node<?> bare = new AstTransformer().transform(schema, new NodeVisitorStub() {
            @Override
            @SuppressWarnings("rawtypes") // As graphql-java declares it.
            public TraversalControl visitInputValueDefinition(
                    InputValueDefinition input, TraverserContext<Node> context) {
                return TreeTransformerUtil.changeNode(context, input.transform(builder -> builder.defaultValue(null)));
            }
        });
        Output.write(out, Emitters.clientFiles(api, AstPrinter.printAstCompact(bare), scalars, checked(javaPackage)));
    }

    private static String checked(String javaPackage) {
        if (!javax.lang.model.SourceVersion.isName(javaPackage)) {
            throw new GenerationException("Expected a Java package name, but got " + javaPackage);
        }
        return javaPackage;
    }
}
