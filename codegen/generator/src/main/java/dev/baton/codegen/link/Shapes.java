package dev.baton.codegen.link;

import dev.baton.codegen.parse.Sdl;
import dev.baton.codegen.report.Code;
import dev.baton.codegen.report.Diagnostics;
import dev.baton.internal.model.Kind;
import dev.baton.internal.model.ScalarType;
import dev.baton.internal.model.Shape;
import graphql.language.EnumTypeDefinition;
import graphql.language.InputObjectTypeDefinition;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.ListType;
import graphql.language.Node;
import graphql.language.NonNullType;
import graphql.language.ObjectTypeDefinition;
import graphql.language.Type;
import graphql.language.TypeDefinition;
import graphql.language.UnionTypeDefinition;
import graphql.schema.idl.TypeUtil;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says what each type name in a schema stands for, the names that Baton generates included. */
public final class Shapes {
    static final Map<String, Kind> SCALARS = Map.of(
            "ID",
            Kind.ID,
            "String",
            Kind.STRING,
            "Int",
            Kind.INT,
            "Float",
            Kind.FLOAT,
            "Boolean",
            Kind.BOOLEAN,
            "DateTime",
            Kind.DATE_TIME);

    private final Map<String, Kind> kinds = new HashMap<>(SCALARS);

    private final Set<String> remotes;

    private final Sdl sdl;
    private final PolymorphicTypes polymorphicTypes;

    public Shapes(Sdl sdl) {
        this(sdl, ScalarTypes.of(sdl));
    }

    /** For a schema whose directives are gone, so that it no longer tells which scalars are served. */
    public Shapes(Sdl sdl, Map<String, ScalarType> scalars) {
        this.sdl = sdl;
        polymorphicTypes = new PolymorphicTypes(sdl);
        remotes = ServedTypes.remotes(sdl);
        kinds.put("Node", Kind.OTHER);
        for (TypeDefinition<?> type : sdl.types().values()) {
            boolean paged = (type instanceof ObjectTypeDefinition && type.hasDirective("collection"))
                    || polymorphicTypes.names().contains(type.getName());
            if (paged) {
                kinds.put(type.getName() + "Filter", Kind.INPUT);
                kinds.put(type.getName() + "Order", Kind.ENUM);
            }
            if ((paged || ServedTypes.loaded(type)) && type.hasDirective("connection")) {
                kinds.put(type.getName() + "Connection", Kind.CONNECTION);
                kinds.put(type.getName() + "Edge", Kind.OTHER);
                kinds.put("PageInfo", Kind.OTHER);
            }
        }
        sdl.types().forEach((name, type) -> {
            if (!SCALARS.containsKey(name)) {
                kinds.put(
                        name,
                        remotes.contains(name) || polymorphicTypes.names().contains(name) ? Kind.ROW : kind(type));
            }
        });
        scalars.forEach((name, scalar) -> kinds.put(name, scalar.kind()));
    }

    /** An unknown name, which has been reported, is {@link Kind#OTHER}. */
    public Shape of(Type<?> type) {
        boolean required = type instanceof NonNullType;
        Type<?> bare = type instanceof NonNullType wrapped ? wrapped.getType() : type;
        if (bare instanceof ListType list) {
            Shape item = of(list.getType());
            return new Shape(item.kind(), item.type(), required, item);
        }
        String name = name(bare);
        Kind kind = kinds.getOrDefault(name, Kind.OTHER);
        return new Shape(kind, kind == Kind.CONNECTION ? name.replaceFirst("Connection$", "") : name, required, null);
    }

    public static String name(Type<?> type) {
        return Objects.requireNonNull(TypeUtil.unwrapAll(type).getName());
    }

    public boolean known(String name) {
        return kinds.containsKey(name);
    }

    /** Whether this is the name of a generated edge type. */
    boolean edge(String name) {
        return name.endsWith("Edge")
                && !remote(name.replaceFirst("Edge$", ""))
                && kinds.get(name.replaceFirst("Edge$", "Connection")) == Kind.CONNECTION;
    }

    boolean stored(String name) {
        return kinds.get(name) == Kind.ROW && !remote(name) && !polymorphic(name);
    }

    /** Whether this is an interface or union of types that share a collection. */
    boolean polymorphic(String name) {
        return polymorphicTypes.names().contains(name);
    }

    public PolymorphicTypes polymorphicTypes() {
        return polymorphicTypes;
    }

    /** The object type of this name; for an interface or union of stored types, one of its members. */
    @Nullable
    ObjectTypeDefinition anyMember(String name) {
        return polymorphic(name)
                ? polymorphicTypes.members(name).get(0)
                : sdl.types().get(name) instanceof ObjectTypeDefinition type ? type : null;
    }

    /** Whether this is an entity that another service owns. */
    boolean remote(String name) {
        return remotes.contains(name);
    }

    /** Reports each use of an undefined type below {@code node}. */
    void check(Node<?> node, Diagnostics diagnostics) {
        if (node instanceof graphql.language.TypeName use && !known(name(use))) {
            String name = name(use);
            String row = name.replaceFirst("(Connection|Edge)$", "");
            String fix = stored(row) || polymorphic(row)
                    ? "Add @connection to " + row + "."
                    : Diagnostics.suggest(name, kinds.keySet(), "Define it.");
            diagnostics.report(use, Code.UNKNOWN_TYPE, "There is no type " + name + ".", fix);
        }
        if (node instanceof TypeDefinition<?> type
                && (type instanceof InterfaceTypeDefinition || type instanceof UnionTypeDefinition)
                && type.hasDirective("connection")
                && !polymorphic(type.getName())) {
            diagnostics.report(
                    type,
                    Code.NOT_STORABLE,
                    type.getName() + " has a connection, but its members do not share a collection.",
                    "Give each the same @collection, and a @discriminator on the same field.");
        }
        node.getChildren().forEach(child -> check(child, diagnostics));
    }

    private static Kind kind(TypeDefinition<?> type) {
        if (type instanceof ObjectTypeDefinition && !Sdl.ROOTS.contains(type.getName())) {
            return type.hasDirective("collection") ? Kind.ROW : Kind.EMBEDDED;
        }
        return type instanceof EnumTypeDefinition
                ? Kind.ENUM
                : type instanceof InputObjectTypeDefinition ? Kind.INPUT : Kind.OTHER;
    }
}
