package dev.baton.codegen.parse;

import dev.baton.codegen.report.Diagnostics;
import graphql.language.TypeDefinition;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What to do about an {@code extend} of a type that the schema does not define. */
record ExtensionAdvice(Map<String, TypeDefinition<?>> types) {
    /** The fix for a type that Baton supplies, which a team can neither extend nor define; null for any other name. */
    @Nullable
    String ifSupplied(String name) {
        String row = name.replaceFirst("(Connection|Edge|Order)$", "");
        TypeDefinition<?> type = types.get(row);
        if (type != null && name.endsWith("Order") && (type.hasDirective("collection") || paged(type))) {
            return "Put @sort on a field of " + row + " to add an order.";
        }
        if (type != null && !name.endsWith("Order") && paged(type)) {
            return "Put the field on " + row + ", or beside the field that returns the connection.";
        }
        if (name.equals("PageInfo") && types.values().stream().anyMatch(ExtensionAdvice::paged)) {
            return "Put the field beside the field that returns the connection.";
        }
        if (name.equals("Node")) {
            return "Put the field in an interface of your own.";
        }
        return Definitions.BATONS.reserves(name) ? "Remove the extension." : null;
    }

    String ifUnknown(String name) {
        return Diagnostics.suggest(name, types.keySet(), "Define it first.");
    }

    private static boolean paged(TypeDefinition<?> type) {
        return type.hasDirective("connection");
    }
}
