package dev.baton.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.baton.internal.transport.stream.OpenConnections;
import dev.baton.testing.Answer;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.Socket;
import dev.baton.testing.Transport;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What one caller may take of an instance: by the rate limit, and by what subscriptions hold. */
class SharesTest {
    private static final String HUNDRED = "{ posts(first: 100) { nodes { id } } }";

    private final App app = App.demo(
            Database.EMBEDDED,
            "baton.rate-limit.enabled=true",
            "baton.rate-limit.cost=240",
            "baton.rate-limit.period=240h",
            "baton.subscriptions.memory=400KB",
            "baton.subscriptions.size=200KB");
    private final String caller = UUID.randomUUID().toString();

    @ParameterizedTest
    @EnumSource(Transport.class)
    void aCallerWhoHasSpentTheirCostIsToldWhenToComeBack(Transport transport) {
        assertThat(transport.send(app, caller, HUNDRED)).contains("'posts':");
        assertThat(Transport.POST.send(app, caller, HUNDRED)).contains("'posts':");

        String refused = transport.send(app, caller, HUNDRED);
        assertThat(refused)
                .contains("The request costs 100, but you have 40 left", "'key':'rate_limited'")
                .doesNotContain("'data'");
        // The missing 60 come back at one an hour.
        long seconds = Long.parseLong(refused.replaceFirst("(?s).*'retryAfter':(\\d+).*", "$1"));
        assertThat(seconds).isBetween(60 * 3600L - 600, 60 * 3600L);
        assertThat(refused)
                .startsWith(transport == Transport.SOCKET ? "{'id':'1','type':'error'" : "429 after " + seconds + " ");

        assertThat(transport.send(app, caller, "{ posts(first: 40) { nodes { id } } }"))
                .contains("'posts':");
        assertThat(transport.send(app, "other than " + caller, HUNDRED)).contains("'posts':");
    }

    @Test
    void aRefusedMutationWritesNothingAndCallersWithNoTokenPayByAddress() {
        assertThat(app.as(
                                caller,
                                "{ a: posts(first: 100) { nodes { author { id } } } posts(first: 35) { nodes { id } } }")
                        .errors())
                .isEmpty();
        Answer refused = app.mutate(caller, "createWorkspace", "name: 'New'", "clientMutationId");
        assertThat(refused.problem()).contains("costs 10, but you have 5 left");
        assertThat(refused.commands()).isEmpty();

        String news = "{ announcements(first: 100) { nodes { id } } }";
        assertThat(Stream.generate(() -> app.as(null, news).status()).limit(3)).containsExactly(200, 200, 429);
    }

    @Test
    void aRequestThatCouldNeverBePaidForIsABadOne() {
        Answer answer = app.as(caller, "{ posts(first: 100) { nodes { author { id } channel { id } } } }");
        assertThat(answer.status()).isEqualTo(200);
        assertThat(answer.problem())
                .startsWith("BAD_REQUEST")
                .contains("at most 240, which is the whole rate limit, but it costs 300");
    }

    @Test
    void subscriptionsAreBoundedEachByCallerAndInAllAndGiveTheirMemoryBack() {
        OpenConnections lines = app.bean(OpenConnections.class);
        await().until(() -> lines.bytes() == 0);
        String query = "subscription { postDeleted }";
        try (Socket first = Socket.of(app, caller);
                Socket second = Socket.of(app, "second");
                Socket third = Socket.of(app, "third")) {
            first.subscribe(query);
            assertThat(first.start(query, "unused", "x".repeat(60_000)).message())
                    .contains("holds at most 204800 bytes");
            first.subscribe(query, "unused", "x".repeat(25_000));
            assertThat(first.start(query).message()).contains("one caller's whole share");
            second.subscribe(query, "unused", "x".repeat(25_000));
            assertThat(third.start(query).message()).contains("too many subscribers", "'key':'overloaded'");
            assertThat(Transport.EVENT_STREAM.send(app, "third", query)).startsWith("503 after 1 ");
            assertThatThrownBy(() -> new Socket(app)).hasStackTraceContaining("503");
            assertThat(lines.subscriptions()).isEqualTo(3);
        }
        await().until(() -> lines.bytes() == 0 && lines.subscriptions() == 0);
    }
}
