package dev.baton.codegen.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.workspaces.WorkspacesApplication;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ContractTest {
    private static String kind(String check) {
        return check.substring(0, (check + " ").indexOf(' '));
    }

    private static String xpath(Path file, String expression) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        expression,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(file.toFile()));
    }

    @Test
    @Tag("contract")
    void theBundledServerPassesEveryKindOfCheckAndKeepsItsRows() {
        App app = Target.BUNDLED.reset(Database.EMBEDDED);
        Map<String, ?> before = app.snapshot();
        Run run = Target.BUNDLED.test(app.port(), "--mutations", "--exclude=createAnnouncement");
        assertThat(run.status()).as(run.ending()).isZero();
        assertThat(run.checks("passed").stream().map(ContractTest::kind).distinct())
                .as("the kinds that pass, each of which a fault must fail")
                .hasSameElementsAs(Arrays.stream(Fault.values())
                        .map(fault -> kind(fault.checks))
                        .toList());
        assertThat(app.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    @Tag("contract")
    void theDepotServerPasses(Database database) {
        Run run = Target.DEPOT.test(Target.DEPOT.reset(database).port(), "--mutations");
        assertThat(run.status()).as(run.ending()).isZero();
        assertThat(run.checks("not exercised"))
                .as(run.output())
                .noneMatch(name -> name.contains("Query.crates")
                        || name.contains("Query.depots")
                        || name.contains("Query.invoices")
                        || name.contains("Query.vehicle")
                        || name.contains("Query.haulers"));
        assertThat(run.checks("passed"))
                .contains(
                        "ids Query.node finds no Barge by an ID of type Truck",
                        "walk Operator.crews by NAME_ASC is sorted, and the same forward and backward",
                        "filter Query.tours on stopIds agrees with the rows");
        assertThat(run.ending()).contains("could not delete: ", "Label ");
    }

    @Test
    void listsAndKeysAreExercisedAndAWriteOfManyIsOnlyRefused() {
        App app = Target.DEPOT.reset(Database.EMBEDDED);
        app.insert("articles", "{sku: 'a', listed: true, ownerId: 'boss'}");
        Run run = Target.DEPOT.test(app.port(), "--mutations", "--include=Mutation.(\\w+Articles|pick\\w*) ");
        assertThat(run.status()).as(run.ending()).isZero();
        assertThat(run.checks("passed"))
                .contains(
                        "write Mutation.createArticles stores what it is given",
                        "write Mutation.editArticles changes what it is given, and nothing else",
                        "write Mutation.pickOnce stores what it is given")
                .filteredOn(check -> check.matches(".*\\.(deleteArticles|importArticles|pick) .*"))
                .extracting(ContractTest::kind)
                .containsExactly("token", "token", "token");
        assertThat(app.collection("articles").countDocuments()).isOne();
    }

    @Test
    void aListLongerThanARunReadsIsCheckedAsFarAsItIsRead() {
        Run run = Target.BUNDLED.test(
                Target.BUNDLED.reset(Database.EMBEDDED).port(),
                "--max-rows=3",
                "--page-size=2",
                "--include=Query.posts .*(CREATED|priority|totalCount)",
                "--include=hidden Post");
        assertThat(run.status()).as(run.ending()).isZero();
        assertThat(run.checks("passed").stream().map(ContractTest::kind)).containsOnly("walk", "filter", "hidden");
        assertThat(run.checks("not exercised")).containsExactly("count Query.posts has as many rows as its totalCount");
    }

    @Test
    void itOnlyReadsUnlessTold() throws IOException {
        try (TamperingProxy proxy = new TamperingProxy(Target.DEPOT, TamperingProxy.Call::forward)) {
            Run run = Target.DEPOT.test(proxy.port(), "--exclude=^(walk|filter) ");
            assertThat(run.status()).as(run.ending()).isZero();
            assertThat(proxy.sawMutation()).isFalse();
        }
    }

    @Test
    void aCheckWithNoDataIsNotExercised(@TempDir Path folder) throws Exception {
        App app = App.empty(WorkspacesApplication.class, Database.EMBEDDED);
        Path report = folder.resolve("reports/contract.xml");
        Run run = Run.of(
                "schema",
                app.port(),
                "--persona=ben=" + app.token("{'sub': 'ben'}"),
                "--include=Post|posts",
                "--junit=" + report);
        assertThat(run.status()).as(run.ending()).isZero();
        assertThat(run.checks("passed").stream().map(ContractTest::kind)).containsOnly("ids", "token");
        assertThat(run.output()).contains("not exercised  refetch Post by node equals the row (needs a Post)");
        assertThat(xpath(report, "count(//testcase[skipped])"))
                .isEqualTo(xpath(report, "/testsuite/@skipped"))
                .isEqualTo(String.valueOf(run.checks("not exercised").size()));
        assertThat(xpath(report, "count(//testcase[not(*)])"))
                .isEqualTo(String.valueOf(run.checks("passed").size()));

        assertThat(Target.BUNDLED
                        .test(app.port(), "--include=Query.posts", "--strict")
                        .status())
                .isEqualTo(1);
        assertThat(Target.BUNDLED
                        .test(app.port(), "--include=^walk Query.posts")
                        .status())
                .as("none exercised")
                .isEqualTo(1);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFailureGivesACurlLineThatRepeatsItAndHoldsNoToken(@TempDir Path folder) throws Exception {
        String token = Target.DEPOT.reset(Database.EMBEDDED).token("{'sub': 'op'}");
        try (TamperingProxy proxy = new TamperingProxy(
                Target.DEPOT,
                call -> call.variables().has("code")
                                && call.variables().get("code").asString().contains("'")
                        ? new TamperingProxy.Reply(200, call.forward().body().replace("big", "<&\\u0001\uffff"))
                        : call.forward())) {
            Path report = folder.resolve("contract.xml");
            Run run = Run.of(
                    Target.DEPOT.schema,
                    proxy.port(),
                    "--persona=the-op=" + token,
                    "--include=by code",
                    "--junit=" + report);
            assertThat(xpath(report, "/testsuite/@failures")).isEqualTo("1");
            assertThat(run.output() + Files.readString(report)).doesNotContain(token.substring(token.lastIndexOf('.')));

            List<String> curls = xpath(report, "//failure")
                    .lines()
                    .filter(line -> line.startsWith("curl "))
                    .toList();
            assertThat(run.output()).contains(curls);
            Assumptions.assumeTrue(
                    new ProcessBuilder("sh", "-c", "command -v curl").start().waitFor() == 0, "No curl on PATH");
            ProcessBuilder shell = new ProcessBuilder("sh", "-c", curls.get(1) + " --silent --noproxy '*'");
            shell.environment().put("BATON_TOKEN_THE_OP", token);
            assertThat(new String(shell.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains("\"code\":\"it's \\\"<&");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --persona=never-set      | never-set has no token. Set BATON_TOKEN_NEVER_SET
            --persona=a=text         | The token of a is not a JWT.
            --persona=e30.e30.e30    | Expected --persona NAME or
            --persona=a=e30.e30.e30  | The server refuses the token of a.
            --dev-persona={"a":1}    | Expected a sub, or a JSON object with one
            --include=no such check  | No check is left to run.
            --include=(              | Invalid value for option '--include'
            --max-rows=0             | --max-rows must be at least 2
            """)
    void aWrongArgumentIsNamed(String argument, String message) {
        Run run = Run.of("schema", Target.BUNDLED.reset(Database.EMBEDDED).port(), argument);
        assertThat(run.output()).contains(message);
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aWrongUrlOrFolderIsNamed() throws IOException {
        int port = Target.BUNDLED.reset(Database.EMBEDDED).port();
        assertThat(Run.of(List.of("test", "--url=localhost:" + port)).output()).startsWith("Expected a URL such as");
        assertThat(Run.of(List.of("test", "--url=http://localhost:" + port + "/actuator/health"))
                        .output())
                .startsWith("No GraphQL answer came from");
        assertThat(Run.of("docs", port).output()).contains("[NO_SCHEMA]");
        int closed;
        try (TamperingProxy proxy = new TamperingProxy(Target.BUNDLED, TamperingProxy.Call::forward)) {
            closed = proxy.port();
        }
        assertThat(Run.of("schema", closed).output()).contains("no connection");
    }
}
