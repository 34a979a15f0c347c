package dev.baton;

import static dev.baton.ArchitectureTest.GENERATOR;
import static dev.baton.ArchitectureTest.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.CanBeAnnotated;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Lists where Baton uses what another library does not promise to keep: a class or member that is marked as internal, or
 * that lies in a package named {@code internal} or {@code impl}, or in Tomcat's connector. Look at these first when that library is upgraded.
 */
class LibraryInternalsTest {
    private static final List<String> MARKS = List.of("graphql.Internal", "com.netflix.graphql.dgs.Internal");

    @Test
    void onlyTheseClassesUseALibrarysInternals() {
        Set<String> uses = new TreeSet<>();
        for (JavaClasses classes : List.of(RUNTIME, GENERATOR)) {
            for (JavaClass origin : classes) {
                internalsUsedBy(origin)
                        .forEach(used -> uses.add(origin.getName().replaceAll(".*\\.|\\$.*", "") + ": " + used));
            }
        }

        assertThat(uses)
                .containsExactlyInAnyOrder(
                        // Reading plain fields in a loop, and @defer.
                        "InlineLeafStrategy: graphql.execution.FieldCollector",
                        "InlineLeafStrategy: graphql.execution.FieldCollectorParameters",
                        "InlineLeafStrategy: graphql.execution.ExecutionContext.hasIncrementalSupport",
                        "SelectionLayout: graphql.schema.GraphQLEnumType.serialize",
                        "DeferRewriter: graphql.execution.ExecutionContextBuilder",
                        "ExecutionInstrumentation: graphql.execution.ExecutionContext.hasIncrementalSupport",
                        "PlanCache: graphql.execution.ExecutionContext.hasIncrementalSupport",
                        // Giving a team's fetcher another source or other arguments.
                        "Guards: graphql.schema.DataFetchingEnvironmentImpl",
                        "TeamEntities: graphql.schema.DataFetchingEnvironmentImpl",
                        // Federation.
                        "FederationAutoConfiguration: com.netflix.graphql.dgs.internal.EntityFetcherRegistry",
                        "TeamEntities: com.netflix.graphql.dgs.internal.EntityFetcherRegistry",
                        "Representation: graphql.schema.GraphQLEnumType.parseValue",
                        // Counting the bytes of MongoDB's replies.
                        "MeteredClient: com.mongodb.client.internal.Clusters",
                        "MeteredClient: com.mongodb.client.internal.MongoClientImpl",
                        "MeteredClient: com.mongodb.internal.build.MongoDriverVersion",
                        "MeteredClient: com.mongodb.internal.connection.OperationContext",
                        "MeteredClient: com.mongodb.internal.connection.ServerAddressHelper",
                        "MeteredClient: com.mongodb.internal.connection.Stream",
                        "MeteredClient: com.mongodb.internal.connection.StreamFactory",
                        "MeteredClient: com.mongodb.internal.connection.StreamFactoryFactory",
                        "MeteredClient: com.mongodb.internal.connection.StreamFactoryHelper",
                        "MeteredClient: com.mongodb.internal.thread.AsyncClientExecutor",
                        // Cutting off slow clients.
                        "HttpExchange: org.apache.coyote.Request",
                        "HttpExchange: org.apache.coyote.Response",
                        "HttpExchange: org.apache.tomcat.util.net.NioEndpoint",
                        "SlowClientWatchdog: org.apache.coyote.Request",
                        "SlowClientWatchdog: org.apache.tomcat.util.net.NioChannel",
                        "SlowClientWatchdog: org.apache.tomcat.util.net.NioEndpoint",
                        "SlowClientWatchdog: org.apache.tomcat.util.net.SocketWrapperBase",
                        "WatchedProtocol: org.apache.coyote.Adapter",
                        "WatchedProtocol: org.apache.coyote.Processor",
                        "WatchedProtocol: org.apache.coyote.http11.Http11NioProtocol",
                        "WatchedProtocol: org.apache.coyote.http11.Http11Processor",
                        "WatchedProtocol: org.apache.tomcat.util.net.AbstractEndpoint",
                        "WatchedProtocol: org.apache.tomcat.util.net.SocketProperties",
                        "WatchedProtocol: org.apache.tomcat.util.net.SocketWrapperBase",
                        // Building a schema only to check or compare it.
                        "ClientSchema: graphql.GraphQLException",
                        "DiffCommand: graphql.GraphQLException",
                        "DiffCommand: graphql.schema.idl.UnExecutableSchemaGenerator");
    }

    private static Stream<String> internalsUsedBy(JavaClass origin) {
        Stream<String> types = origin.getDirectDependenciesFromSelf().stream()
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .filter(LibraryInternalsTest::internal)
                .map(type -> type.getName().replaceAll("\\$.*", ""));
        Stream<String> members = origin.getAccessesFromSelf().stream()
                .filter(use -> use.getTarget()
                        .resolveMember()
                        .filter(LibraryInternalsTest::marked)
                        .isPresent())
                .map(use -> use.getTargetOwner().getName() + "." + use.getName());
        return Stream.concat(types, members);
    }

    private static boolean internal(JavaClass type) {
        return !type.getName().startsWith("dev.baton.")
                && (marked(type) || type.getName().matches(".*\\.(internal|impl|coyote|tomcat\\.util)\\..*"));
    }

    private static boolean marked(CanBeAnnotated element) {
        return MARKS.stream().anyMatch(element::isAnnotatedWith);
    }
}
