package dev.baton.codegen.emit;

import com.netflix.graphql.dgs.codegen.CodeGenResult;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import dev.baton.codegen.expand.Api;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs every emitter. */
public final class Emitters {
    private static final Pattern OBJECT_METHOD =
            Pattern.compile(">\\s+(clone|finalize|getClass|hashCode|notify|notifyAll|toString|wait)\\(\\s*\\)");

    private Emitters() {}

    /** The text of each generated file, by its path under the output folder. */
    public static SortedMap<String, String> files(Api api, String javaPackage) {
        JavaNames names = new JavaNames(api, javaPackage);
        SortedMap<String, String> files = new TreeMap<>();
        List<JavaFile> sources = new ArrayList<>(DgsTypes.generate(api, javaPackage));
        sources.add(names.file(names.wiring("Inputs"), new InputsEmitter(names).emit(sources), null));
        sources.add(names.file(names.wiring("Enums"), new CodecEmitter(names).enums(), null));
        sources.add(names.file(names.wiring("Descriptors"), new DescriptorEmitter(names).emit(), null));
        sources.add(names.file(names.top("BatonConfiguration"), new ConfigurationEmitter(names).emit(), null));
        if (api.model().scalars().values().stream()
                .anyMatch(scalar -> scalar.kind().teams())) {
            sources.add(names.file(names.wiring("Scalars"), new CodecEmitter(names).scalars(), null));
        }
        for (ObjectType type : api.model().abstracts().values()) {
            sources.add(names.file(names.record(type.name()), new RecordEmitter(names).family(type), null));
        }
        for (ObjectType type : api.model().types().values()) {
            sources.add(names.file(names.fetchers(type), new FetchersEmitter(names).emit(type), type));
            if (!JavaNames.isRoot(type)) {
                sources.add(names.file(names.record(type.name()), new RecordEmitter(names).emit(type), type));
                sources.add(names.file(names.codecClass(type.name()), new CodecEmitter(names).emit(type), type));
            }
            if (api.model().persisted(type)) {
                sources.add(names.file(names.change(type.name()), new ChangeEmitter(names).emit(type), type));
            }
            if (type.loading() != null) {
                sources.add(names.file(names.top(type.name() + "Loader"), new RecordEmitter(names).loader(type), type));
            }
            if (type.storage() != null) {
                for (ClassName sort : List.of(RuntimeClasses.HOOKS, RuntimeClasses.POLICY)) {
                    sources.add(names.file(
                            names.top(type.name() + sort.simpleName()),
                            new ChangeEmitter(names).extension(type, sort),
                            type));
                }
                sources.add(names.file(names.repository(type), new RepositoryEmitter(names).emit(type), type));
            }
            for (Field field : type.fields()) {
                if (field.source() instanceof Source.Custom) {
                    sources.add(
                            names.file(names.custom(type, field), new CustomEmitter(names, type, field).emit(), type));
                }
            }
        }
        sources.forEach(source -> files.put(path(source), DgsTypes.text(source, sources)));
        files.put("resources/" + names.resources() + "/schema.graphql", api.clientSchema());
        if (api.subgraphSchema() != null) {
            files.put("resources/" + names.resources() + "/subgraph.graphql", api.subgraphSchema());
        }
        api.seeds()
                .forEach((collection, text) ->
                        files.put("resources/" + names.resources() + "/seed/" + collection + ".json", text));
        return files;
    }

    /**
     * The files of the typed client, all of whose Java is graphql-dgs-codegen's.
     *
     * @param sdl the client schema without descriptions or defaults
     * @param scalars the names of its scalars beyond GraphQL's own
     */
    public static SortedMap<String, String> clientFiles(Api api, String sdl, Set<String> scalars, String javaPackage) {
        Map<String, String> types = new HashMap<>();
        scalars.forEach(name -> types.put(name, (name.equals("DateTime") ? Instant.class : Object.class).getName()));
        api.model()
                .scalars()
                .forEach((name, scalar) ->
                        types.put(name, JavaNames.scalar(scalar.kind()).canonicalName()));
        // graphql-dgs-codegen writes no class for the root type that a payload's query field has.
        types.put("Query", Object.class.getName());
        SortedMap<String, String> files = new TreeMap<>();
        CodeGenResult result = DgsTypes.run(sdl, javaPackage, types, true);
        List<JavaFile> sources = Stream.of(
                        result.getJavaDataTypes(),
                        result.getJavaInterfaces(),
                        result.getJavaEnumTypes(),
                        result.getJavaQueryTypes())
                .flatMap(List::stream)
                .toList();
        sources.forEach(source -> files.put(path(source), DgsTypes.text(source, sources)));
        // A field such as hashCode gets a method that clashes with Object's. It is renamed as keywords are.
        result.getClientProjections()
                .forEach(source -> files.put(
                        path(source),
                        OBJECT_METHOD.matcher(DgsTypes.text(source, sources)).replaceAll("> _$1()")));
        files.put("resources/" + javaPackage.replace('.', '/') + "/client/schema.graphql", sdl + "\n");
        return files;
    }

    private static String path(JavaFile source) {
        return "java/" + source.packageName().replace('.', '/') + "/"
                + source.typeSpec().name() + ".java";
    }
}
