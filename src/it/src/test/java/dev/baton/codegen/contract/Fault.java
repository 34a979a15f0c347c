package dev.baton.codegen.contract;

import dev.baton.codegen.contract.TamperingProxy.Call;
import dev.baton.codegen.contract.TamperingProxy.Reply;
import java.util.List;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The ways in which a server is broken on purpose, each with the checks that must notice and what they must say. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum Fault {
    A_PAGE_IS_NOT_JSON(
            "read Query",
            "Expected data and no error",
            call -> call.query().contains("edges") ? new Reply(502, "<h1>Bad gateway</h1>") : call.forward()),
    IDS_ARE_NOT_GLOBAL(
            "read Query",
            "Expected a row with an ID of type",
            call -> call.answer(body -> body.findParents("id").forEach(row -> ((ObjectNode) row).put("id", "7")))),
    NODE_GIVES_OTHER_VALUES(
            "refetch \\w+ by node equals", ", and then ", call -> call.answer(body -> corrupt(body.at("/data/node")))),
    NODE_GIVES_ANOTHER_CUSTOM_VALUE(
            "refetch \\w+\\.", "different values", call -> call.answer(body -> corrupt(body.at("/data/node")))),
    NODES_SORTS_ITS_ROWS(
            "refetch \\w+ by nodes",
            ", and then ",
            call -> call.answer(body -> {
                if (body.at("/data/nodes") instanceof ArrayNode rows && rows.size() > 3) {
                    rows.insert(1, rows.remove(2));
                }
            })),
    A_LOOKUP_GIVES_OTHER_VALUES(
            "lookup Query",
            ", and then ",
            call -> call.answer(body -> {
                if (call.variables().has("id")) {
                    body.get("data").forEach(Fault::corrupt);
                }
            })),
    MALFORMED_IDS_PASS("ids Query.* malformed", "Expected BAD_REQUEST", swallowing("not base64")),
    IDS_OF_OTHER_TYPES_PASS("ids Query.* wrong type", "Expected BAD_REQUEST", swallowing("one of type")),
    THE_COUNT_IS_ONE_OVER(
            "count",
            "totalCount is",
            call -> call.answer(body -> body.findParents("totalCount")
                    .forEach(page -> ((ObjectNode) page)
                            .put("totalCount", page.get("totalCount").intValue() + 1)))),
    PAGING_BACKWARD_ENDS_EARLY(
            "walk Query.* ID_ASC", "but backward they are", onPageInfo("last", "hasPreviousPage", false)),
    A_LATER_PAGE_HAS_NO_PREVIOUS(
            "walk Query.* ID_ASC", "hasPreviousPage is wrong", onPageInfo("after", "hasPreviousPage", false)),
    DESCENDING_ASCENDS("walk Query.* by (TITLE|WEIGHT)_DESC", " comes before ", rewriting("_DESC\"", "_ASC\"")),
    THE_CURSOR_IS_IGNORED("walk Query.* ID_ASC", "hasPreviousPage is wrong", call -> {
        call.variables().remove("after");
        return call.forward();
    }),
    BAD_CURSORS_PASS("cursor", "Expected BAD_REQUEST", swallowing("cursor")),
    FILTERS_ARE_IGNORED("filter Query", "but the filter gives", call -> {
        call.variables().remove("filter");
        return call.forward();
    }),
    GTE_IS_GT("filter Query.* on (priority|weight)", "\"gte\"", rewriting("\"gte\"", "\"gt\"")),
    CONTAINS_IS_STARTS_WITH(
            "filter Query.* on (title|name)", "\"contains\"", rewriting("\"contains\"", "\"startsWith\"")),
    HAS_ALL_IS_HAS_ANY("filter Query.* on tags", "\"hasAll\"", rewriting("\"hasAll\"", "\"hasAny\"")),
    OR_IS_AND("filter Query.* with and, or", "\"or\"", rewriting("\"or\"", "\"and\"")),
    A_FILTER_SEES_DENIED_VALUES(
            "filter Query.* on (email|worth)",
            "but the filter gives",
            call -> (call.variables().has("filter") ? call.asFirstPersona() : call).forward()),
    NO_TOKEN_WILL_DO(
            "token Query\\.",
            "Expected UNAUTHENTICATED",
            call -> (call.authorization == null ? call.asFirstPersona() : call).forward()),
    SIGNATURES_ARE_NOT_CHECKED(
            "token Query refuses",
            "Expected HTTP 401",
            call -> (call.forward().status() == 401 ? call.asFirstPersona() : call).forward()),
    SCOPES_ARE_NOT_CHECKED("scope Query", "Expected PERMISSION_DENIED", Fault::grantingScopes),
    SCOPES_ARE_NOT_CHECKED_BELOW_THE_ROOT("scope (User|Channel)", "Expected PERMISSION_DENIED", Fault::grantingScopes),
    NODE_SKIPS_THE_RULES(
            "hidden \\w+ left",
            "node does not answer",
            call -> (call.query().contains("node(id: $") ? call.asFirstPersona() : call).forward()),
    NODE_ADMITS_THAT_A_HIDDEN_ROW_EXISTS(
            "hidden \\w+ left",
            "node does not answer",
            call -> call.answer(body -> {
                if (call.variables().has("id") && body.at("/data/node").isNull()) {
                    body.set(
                            "errors",
                            Json.parse(
                                    "[{\"path\": [\"node\"], \"extensions\": {\"errorType\": \"PERMISSION_DENIED\"}}]"));
                }
            })),
    A_WRITE_NEEDS_NO_TOKEN(
            "token Mutation",
            "Expected UNAUTHENTICATED",
            call -> (call.authorization == null ? call.asFirstPersona() : call).forward()),
    A_WRITE_NEEDS_NO_SCOPE("scope Mutation", "Expected PERMISSION_DENIED", Fault::grantingScopes),
    A_WRITE_TAKES_IDS_OF_OTHER_TYPES(
            "ids Mutation.update.* wrong type", "Expected an error that names", swallowing("one of type")),
    A_CREATE_STORES_OTHER_TEXT("write Mutation.create(Post|Depot) stores", "is not what was given", call -> {
        corrupt(call.variables().path("input"));
        return call.forward();
    }),
    AN_UPDATE_CANNOT_CLEAR("write Mutation.update(Post|Depot) changes", "is not what was given", call -> {
        if (call.variables().path("input") instanceof ObjectNode input) {
            input.removeNulls();
        }
        return call.forward();
    }),
    AN_UPDATE_CLEARS_WHAT_IS_ABSENT("write Mutation.update(Post|Depot) changes", "changed unasked", call -> {
        if (call.query().contains("{ update")) {
            call.variables()
                    .withObjectProperty("input")
                    .putIfAbsent(call.query().contains("updatePost") ? "body" : "address", Json.NODES.nullNode());
        }
        return call.forward();
    }),
    A_DELETE_KEEPS_THE_ROW("write Mutation.delete(Post|Depot) removes", "still there", call -> {
        JsonNode id = call.variables().findValue("id");
        return call.query().contains("{ delete")
                ? new Reply(
                        200, "{\"data\": {\"deletePost\": {\"deletedId\": %1$s}, \"deleteDepot\": %1$s}}".formatted(id))
                : call.forward();
    }),
    VERSIONS_ARE_IGNORED("write .* stale", "Expected FAILED_PRECONDITION", call -> {
        if (call.variables().path("input") instanceof ObjectNode input) {
            input.remove(List.of("version", "revision"));
        }
        return call.forward();
    }),
    A_WRITE_ADMITS_THAT_A_HIDDEN_ROW_EXISTS("hidden Mutation.update", "Expected NOT_FOUND", call -> {
        Reply reply = call.forward();
        return new Reply(reply.status(), reply.body().replace("NOT_FOUND", "PERMISSION_DENIED"));
    }),
    LIMITS_ARE_ONE_TOO_WIDE(
            "constraint Mutation.create(Post|Depot) .* too long",
            "Expected BAD_REQUEST and no data",
            rewriting("aaaa\"", "aaa\"")),
    AN_ERROR_NAMES_THE_WRONG_FIELD(
            "constraint Mutation.create(Post|Depot) .* too long",
            "under the key",
            call -> call.answer(
                    body -> body.findParents("key").forEach(fault -> ((ObjectNode) fault).put("key", "base")))),
    DUPLICATES_PASS("unique", "Expected BAD_REQUEST", swallowing("already taken"));

    final String checks;
    final String complaint;
    final Function<Call, Reply> behaviour;

    Fault(String checks, String complaint, Function<Call, Reply> behaviour) {
        this.checks = checks;
        this.complaint = complaint;
        this.behaviour = behaviour;
    }

    /** Changes each text of an object that is neither an ID nor an enum value. */
    private static void corrupt(JsonNode value) {
        if (value instanceof ObjectNode row) {
            for (String field : List.copyOf(row.propertyNames())) {
                if (List.of("title", "name", "code", "text", "excerpt", "gate").contains(field)
                        && row.get(field).isString()) {
                    row.put(field, row.get(field).asString() + "x");
                }
            }
        }
    }

    private static Function<Call, Reply> swallowing(String message) {
        return call -> call.answer(body -> {
            if (body.path("errors").toString().contains(message)) {
                body.remove("errors");
            }
        });
    }

    private static Function<Call, Reply> rewriting(String sent, String heard) {
        return call -> {
            call.request.set("variables", Json.parse(call.variables().toString().replace(sent, heard)));
            return call.forward();
        };
    }

    private static Function<Call, Reply> onPageInfo(String argument, String flag, boolean value) {
        return call -> call.answer(body -> {
            if (call.variables().has(argument)) {
                body.findParents(flag).forEach(info -> ((ObjectNode) info).put(flag, value));
            }
        });
    }

    private static Reply grantingScopes(Call call) {
        Reply reply = call.forward();
        return reply.body().contains("scope") ? call.asFirstPersona().forward() : reply;
    }
}
