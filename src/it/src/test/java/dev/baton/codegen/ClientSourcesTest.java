package dev.baton.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.baton.testing.App;
import dev.baton.testing.Database;
import example.depot.DepotApplication;
import example.depot.Rows;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled schema's client is tested from an outside project, in {@code clients/typed/java-user}. */
class ClientSourcesTest {
    private static final String USE = """
            import depot.client.*;
            import depot.types.*;
            import dev.baton.client.BatonClient;
            import java.util.List;

            public class Use {
                public static String run(String url, String token) {
                    BatonClient client = new BatonClient(java.net.URI.create(url), () -> token);
                    GradeFilter grade = GradeFilter.newBuilder().in(List.of(Grade._default)).build();
                    Depot depot = client.rows(
                                    DepotsGraphQLQuery.newRequest().filter(DepotFilter.newBuilder()._class(grade).build()).build(),
                                    new DepotsProjectionRoot<>().nodes()._default()._hashCode()._class(),
                                    Depot.class)
                            .toList()
                            .get(0);
                    Search search = Search.newBuilder().next(Search.newBuilder()._class(null).build()).build();
                    String described = client.send(DescribeGraphQLQuery.newRequest().search(search).build(), null, String.class);
                    InvoiceFilter exact = InvoiceFilter.newBuilder()
                            .issuedOn(DateFilter.newBuilder().eq(java.time.LocalDate.of(2026, 3, 1)).build())
                            .serialNumber(LongFilter.newBuilder().eq(9007199254740993L).build())
                            .amountDue(DecimalFilter.newBuilder().gt(new java.math.BigDecimal("19.899999999999999999999")).build())
                            .token(UUIDFilter.newBuilder().eq(java.util.UUID.fromString("00112233-4455-6677-8899-aabbccddeeff")).build())
                            .issuedIn("2026-03")
                            .build();
                    Invoice invoice = client.rows(
                                    InvoicesGraphQLQuery.newRequest().filter(exact).build(),
                                    new InvoicesProjectionRoot<>().nodes().issuedOn().serialNumber().amountDue(),
                                    Invoice.class)
                            .toList()
                            .get(0);
                    List<String> vehicles = client.rows(
                                    VehiclesGraphQLQuery.newRequest().build(),
                                    new VehiclesProjectionRoot<>().nodes().__typename().name(),
                                    Vehicle.class)
                            .map(vehicle -> vehicle.getClass().getSimpleName())
                            .toList();
                    return depot.getDefault() + " " + depot.getHashCode() + " " + depot.getClassField() + "; " + described
                            + "; " + invoice.getIssuedOn().getMonth() + " " + (invoice.getSerialNumber() + 1) + " " + invoice.getAmountDue() + " " + vehicles;
                }
            }
            """;

    @Test
    void theClientOfASchemaWithAwkwardNamesCompilesAndTalksToItsServer(@TempDir Path folder) throws Exception {
        Main.main(new String[] {"--schema=src/it/src/test/schema", "--client-package=depot", "--client-out=" + folder});
        Files.writeString(folder.resolve("java/Use.java"), USE);
        Path classes = folder.resolve("resources");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", classes.toString()));
        for (Path sources : List.of(folder.resolve("java"), Path.of("clients/typed/java/src/main/java"))) {
            try (Stream<Path> files = Files.walk(sources)) {
                files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
            }
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();

        App app = App.empty(DepotApplication.class, Database.EMBEDDED);
        app.insert(
                "depots",
                "{_id: 1, public: true, class: 'low'}",
                "{_id: 2, public: true, class: 'default', default: 7, hashCode: 'h'}");
        Rows.insert(app);
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            assertThat(loader.loadClass("Use")
                            .getMethod("run", String.class, String.class)
                            .invoke(null, "http://localhost:" + app.port() + "/graphql", app.token("{'sub': 'op'}")))
                    .isEqualTo("7 h _default; _default null null; MARCH 9007199254740994 19.90 [Truck, Truck, Barge]");
        }
    }
}
