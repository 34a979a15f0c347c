package dev.baton.codegen.page;

import dev.baton.internal.model.Field;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.Storage;
import java.util.List;

/** The stored types and what they refer to, as a Mermaid flowchart. */
final class Diagram {
    private Diagram() {}

    static String of(Model model, List<ObjectType> types) {
        StringBuilder nodes = new StringBuilder();
        StringBuilder edges = new StringBuilder();
        for (ObjectType type : types) {
            Storage storage = type.storage();
            String label = '"' + plain(type.name()) + (storage != null && storage.open() ? " (public)" : "") + '"';
            nodes.append("  " + node(type.name()) + (storage == null ? "([" + label + "])" : "[" + label + "]") + "\n");
            for (Field field : type.fields()) {
                for (ObjectType target : field.reference() || field.embedded()
                        ? model.members(model.target(field)).stream()
                                .filter(types::contains)
                                .toList()
                        : List.<ObjectType>of()) {
                    edges.append("  " + node(type.name()) + (field.embedded() ? " -.->" : " -->") + "|\""
                            + plain(field.name()) + "\"| " + node(target.name()) + "\n");
                }
            }
        }
        return "```mermaid\nflowchart BT\n" + nodes + edges + "```\n";
    }

    /** With a prefix, since a type may be called {@code end} or {@code graph}. */
    private static String node(String type) {
        return "t" + type;
    }

    private static String plain(String name) {
        return name.replace("_", "#95;");
    }
}
