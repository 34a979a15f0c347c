package dev.baton.codegen.link;

import dev.baton.codegen.parse.AppliedDirective;
import dev.baton.codegen.parse.Directives;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Discriminator;
import dev.baton.internal.model.Field;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Source;
import dev.baton.internal.model.Storage;
import graphql.language.Node;
import graphql.language.ObjectTypeDefinition;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code @discriminator}, and checks that the types of one collection can be told apart. */
final class SharedCollections {
    private final Diagnostics diagnostics;
    private final Map<String, Storage> earlier = new LinkedHashMap<>();

    SharedCollections(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    @Nullable
    Discriminator discriminator(ObjectTypeDefinition definition, ObjectType type) {
        AppliedDirective use = Directives.find(definition, "discriminator");
        if (use == null) {
            return null;
        }
        String path = Objects.requireNonNullElse(use.text("field"), "type");
        if (!StoredFormLinker.validName(path) || path.equals("_id")) {
            diagnostics.report(
                    use.at("field"),
                    Code.BAD_NAME,
                    "A discriminator cannot be stored as \"" + path + "\".",
                    "Use a name other than _id, with no dot, that starts with neither $ nor _baton.");
        }
        for (Field field : type.storedFields()) {
            if (field.source() instanceof Source.Stored
                    && field.path().equals(path)
                    && (field.shape().list()
                            || !List.of(Kind.STRING, Kind.ENUM)
                                    .contains(field.shape().kind()))) {
                diagnostics.report(
                        use.at("field"),
                        Code.DIRECTIVE_ARGUMENT,
                        type.name() + "." + field.name() + " is stored as " + path + " too.",
                        "Declare it as String or an enum, or remove it.");
            }
        }
        return new Discriminator(path, Map.of(type.name(), Objects.requireNonNullElse(use.text("value"), type.name())));
    }

    void add(ObjectTypeDefinition definition, Storage storage) {
        Node<?> at = Objects.requireNonNull(Directives.find(definition, "collection"))
                .at("name");
        Discriminator own = storage.discriminator();
        for (Map.Entry<String, Storage> other : earlier.entrySet()) {
            Discriminator theirs = other.getValue().discriminator();
            String shared = other.getKey() + " is stored in " + storage.collection() + " too, ";
            if (!other.getValue().collection().equals(storage.collection())) {
                continue;
            }
            if (own == null
                    || theirs == null
                    || !own.path().equals(theirs.path())
                    || !Collections.disjoint(
                            own.values().values(), theirs.values().values())) {
                diagnostics.report(
                        at,
                        Code.DUPLICATE,
                        shared + "so each type's rules would open the other's rows.",
                        "Give each type its own collection, or its own value of one @discriminator field.");
                break;
            }
            if (other.getValue().idKind() != storage.idKind()) {
                diagnostics.report(
                        at,
                        Code.ID_FIELD,
                        shared + "with ids of kind " + other.getValue().idKind() + ".",
                        "Give both the same kind.");
                break;
            }
        }
        earlier.put(definition.getName(), storage);
    }
}
