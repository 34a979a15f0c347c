package dev.baton.codegen.contract;

import dev.baton.internal.model.ObjectType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields that lead from a root type to one object.
 *
 * @param pointer where the object is in an answer
 * @param passed the stored types on the way, each of which demands its token and scopes
 */
record Route(String type, String open, String close, String pointer, List<ObjectType> passed) {
    static final Route QUERY = new Route("Query", "", "", "/data", List.of());
    static final Route MUTATION = new Route("Mutation", "", "", "/data", List.of());

    static Route node(ObjectType type, String id) {
        return QUERY.then(type, "node(id: " + Json.text(id) + ") { ... on " + type.name() + " { ", " } }", "/node");
    }

    Route field(String name, ObjectType target) {
        return then(target, name + " { ", " }", "/" + name);
    }

    /** The same row of an interface or union, as the member that it is. */
    Route as(ObjectType member) {
        return then(member, "... on " + member.name() + " { ", " }", "");
    }

    /** The row of a connection that follows a cursor. */
    Route item(String name, ObjectType target, @Nullable String after) {
        String arguments = after == null ? "first: 1" : "first: 1, after: " + Json.text(after);
        return then(target, name + "(" + arguments + ") { nodes { ", " } }", "/" + name + "/nodes/0");
    }

    boolean hasScopesFor(Persona persona) {
        return passed.stream().allMatch(persona::mayRead);
    }

    private Route then(ObjectType target, String opening, String closing, String step) {
        return new Route(
                target.name(),
                open + opening,
                close + closing,
                pointer + step,
                Stream.concat(passed.stream(), Stream.of(target)).toList());
    }
}
