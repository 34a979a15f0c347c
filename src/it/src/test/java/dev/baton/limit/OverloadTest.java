package dev.baton.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.baton.internal.limit.Admission;
import dev.baton.internal.limit.Admission.Permit;
import dev.baton.internal.limit.ByteBudget;
import dev.baton.internal.limit.RetryLater;
import dev.baton.internal.limit.http.Spool;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Socket;
import dev.baton.testing.Transport;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OverloadTest {
    private static final String QUERY = "{ viewer { name } }";

    private final App app = App.demo(Database.EMBEDDED);

    /** Runs the test while every place in the queue is taken. */
    private void whileFull(Runnable test) {
        Admission admission = app.bean(Admission.class);
        List<Permit> taken = new ArrayList<>();
        try {
            // An earlier request may still be leaving.
            await().until(() -> admission.running() + admission.waiting() == 0);
            while (true) {
                taken.add(admission.arrive(0));
            }
        } catch (RetryLater full) {
            test.run();
        } finally {
            taken.forEach(Permit::close);
        }
    }

    @ParameterizedTest
    @EnumSource(value = Transport.class, names = "SOCKET", mode = EnumSource.Mode.EXCLUDE)
    void theExcessGets503WhileHealthAnswersAndThenServiceResumes(Transport transport) {
        whileFull(() -> {
            assertThat(transport.send(app, "ada", QUERY))
                    .startsWith("503 after 1 ")
                    .contains("'errorType':'UNAVAILABLE'", "'key':'overloaded'");
            assertThat(app.get("/actuator/health").status()).isEqualTo(200);
        });
        assertThat(transport.send(app, "ada", QUERY)).startsWith("200 ").contains("Ada");
    }

    @Test
    void aBodyOfUndeclaredLengthIsRefusedOnlyIfItIsVeryLargeAndTheDiskIsFull() {
        Spool.Space space = app.bean(Spool.Space.class);
        space.memory().force(ByteBudget.HEAP);
        space.disk().force(space.disk().capacity());
        try {
            assertThat(Stream.of(1000, 100_000, 600_000).map(padding -> {
                        byte[] body = App.body("{ __typename }", "unused", "x".repeat(padding))
                                .getBytes(StandardCharsets.UTF_8);
                        return app.call(
                                        "/graphql",
                                        request -> request.POST(HttpRequest.BodyPublishers.ofInputStream(
                                                () -> new ByteArrayInputStream(body))),
                                        "Content-Type",
                                        "application/json")
                                .status();
                    }))
                    .containsExactly(200, 200, 503);
        } finally {
            space.memory().giveBack(ByteBudget.HEAP);
            space.disk().giveBack(space.disk().capacity());
        }
    }

    @Test
    void aSocketsOperationIsRefusedAloneAndWritesNothing() {
        Object before = app.snapshot();
        try (Socket socket = Socket.of(app, "ada")) {
            whileFull(() -> {
                socket.start("mutation { createWorkspace(input: {name: \"New\"}) { clientMutationId } }");
                assertThat(socket.message())
                        .startsWith("{'id':'1','type':'error'")
                        .contains("'key':'overloaded'", "'retryAfter':1");
                socket.settled();
            });
            assertThat(socket.start(QUERY).data()).contains("Ada");
        }
        assertThat(app.snapshot()).isEqualTo(before);
    }
}
