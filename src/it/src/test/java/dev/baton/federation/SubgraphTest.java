package dev.baton.federation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsEntityFetcher;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.workspaces.WorkspacesApplication;
import example.depot.DepotApplication;
import graphql.language.AstPrinter;
import graphql.language.ObjectTypeDefinition;
import graphql.parser.Parser;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SubgraphTest {
    private static final String ON = "baton.federation.enabled=true";

    private static String sdl(App app) {
        return app.as(null, "{ _service { sdl } }").get("_service.sdl");
    }

    /** The directives on each object type, as {@code Type @a @b}. */
    private static List<String> types(String sdl) {
        return Parser.parse(sdl).getDefinitionsOfType(ObjectTypeDefinition.class).stream()
                .map(type -> type.getName()
                        + type.getDirectives().stream()
                                .map(use ->
                                        " " + AstPrinter.printAstCompact(use).replace('"', '\''))
                                .collect(Collectors.joining()))
                .toList();
    }

    @Test
    void withFederationOffThereIsNoTraceOfIt() {
        App app = App.empty(DepotApplication.class, Database.EMBEDDED);
        Answer schema = app.as(null, "{ __schema { queryType { fields { name } } directives { name } } }");
        assertThat(schema.list("__schema.queryType.fields[*].name"))
                .contains("node")
                .doesNotContain("_service", "_entities");
        assertThat(schema.list("__schema.directives[*].name")).doesNotContain("key", "link", "external");
        assertThat(app.as(null, "{ __type(name: \"Ship\") { fields { name } } }")
                        .list("__type.fields[*].name"))
                .contains("voyages")
                .doesNotContain("tonnage");
    }

    @Test
    void aPayloadLeadsToTheSubgraphsRoot() {
        assertThat(Voyages.start(Database.EMBEDDED)
                        .mutate("op", "moveArticles", "ids: []", "query { articles { totalCount } }")
                        .value("moveArticles.query.articles.totalCount"))
                .isEqualTo(0);
    }

    @Test
    void keysNodesSharesGeneratedTypesAndPassesTheAuthorsDirectivesThrough() {
        String sdl = sdl(Voyages.start(Database.EMBEDDED));
        assertThat(types(sdl))
                .contains(
                        "Label @key(fields:'id',resolvable:true)",
                        "Badge",
                        "Pilot @key(fields:'id',resolvable:false)",
                        "Voyage @key(fields:'ship { id } number',resolvable:true) @key(fields:'charter',resolvable:true) @key(fields:'id',resolvable:true)",
                        "PageInfo @shareable",
                        "VoyageConnection @shareable",
                        "SailPayload @shareable",
                        "Address");
        assertThat(sdl)
                .contains(
                        "federation/v2.5",
                        "charter: ID @tag(name : \"partners\")",
                        "master: String @authenticated",
                        "  node(")
                .doesNotContain("@collection", "@connection", "@allow", "@remote", "seal: Seal");
    }

    @Test
    void aSchemaWithNoWordOfFederationIsASubgraphThatCanLeaveNodeToAnother() {
        try (App app = App.start(
                WorkspacesApplication.class,
                Database.EMBEDDED,
                "baton.federation.enabled=on",
                "baton.federation.node=false")) {
            assertThat(types(sdl(app))).contains("Post @key(fields:'id',resolvable:true)");
            assertThat(sdl(app)).contains("federation/v2.3", "  nodes: [Post]").doesNotContain("  node(", "  nodes(");
            Map<String, Object> ada = Voyages.byId("User", "ada");
            assertThat(app.as("ben", Voyages.entities("... on User { name }"), "given", List.of(ada))
                            .value("_entities[0].name"))
                    .isEqualTo("Ada");
            assertThat(app.as("ben", "query($id: ID!) { node(id: $id) { id } }", "id", ada.get("id"))
                            .value("node.id"))
                    .isEqualTo(ada.get("id"));
        }
    }

    @Test
    void refusesToStartWithDgsFederationOff() {
        assertThatThrownBy(() -> App.start(
                        WorkspacesApplication.class, Database.EMBEDDED, ON, "dgs.graphql.federation.enabled=false"))
                .rootCause()
                .hasMessageContaining("but dgs.graphql.federation.enabled is off");
    }

    @Test
    void refusesToStartWithAnEntityFetcherThatWouldPassTheRules() {
        List<String> settings = Stream.concat(Database.EMBEDDED.settings().stream(), Stream.of(ON))
                .toList();
        assertThatThrownBy(() -> new App(List.of(WorkspacesApplication.class, AnyPost.class), settings))
                .hasStackTraceContaining("Post has a @DgsEntityFetcher, but Baton resolves that entity.");
    }

    @DgsComponent
    public static class AnyPost {
        @DgsEntityFetcher(name = "Post")
        public Object post(Map<String, Object> key) {
            return key;
        }
    }
}
