package dev.baton;

import static dev.baton.ArchitectureTest.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.baton.data.Context;
import dev.baton.data.Contexts;
import dev.baton.internal.access.Access;
import dev.baton.internal.access.FilteredSlice;
import dev.baton.internal.access.ReadableRow;
import dev.baton.internal.access.RuleFilter;
import dev.baton.internal.model.Model;
import dev.baton.internal.request.Request;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Store;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.store.Transactions;
import dev.baton.internal.store.feed.Feed;
import dev.baton.internal.store.setup.Fixtures;
import dev.baton.internal.store.setup.Seeding;
import dev.baton.internal.write.BoundWriter;
import dev.baton.internal.write.CallerSession;
import dev.baton.workspaces.generated.wiring.Descriptors;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;

/** Every read and write passes the rules. These lists name the few classes that are trusted to go round them. */
class OneDoorTest {
    private static final Set<String> STORE = Stream.of(
                    Session.class, Transaction.class, Transactions.class, Feed.class, Fixtures.class, Seeding.class)
            .map(Class::getName)
            .collect(Collectors.toSet());

    @Test
    void onlyTheseClassesTouchTheStore() {
        assertThat(users(use -> STORE.contains(use.getTargetOwner().getName())
                        && !use.getOriginOwner().getPackageName().matches(".*\\.store(\\..*)?")))
                .containsExactlyInAnyOrder(
                        // They apply the rules, and fetch what rules need.
                        "Access",
                        "RuleFilter",
                        "FilteredSlice",
                        "RuleDataCache",
                        "LookupPrefetch",
                        "ProbeBatch",
                        "Viewer",
                        // They write, once the rules have been checked.
                        "CallerSession",
                        "Writer",
                        "Creation",
                        "Update",
                        "Deletion",
                        "Cascade",
                        "ReferenceCleanup",
                        "References",
                        "Uniqueness",
                        "UniqueKey",
                        "Slugs",
                        "NewIds",
                        "Idempotency",
                        "CascadeWorker",
                        "Viewers",
                        // They open sessions, transactions and the feed of writes.
                        "Requests",
                        "Request",
                        "EventDispatcher",
                        // They load seed data and a test's rows.
                        "DatabaseSetup",
                        "TestApi",
                        "OnlyThisDatabase");
    }

    @Test
    void onlyTheseClassesActAsTheSystem() {
        Set<String> owners = Set.of(Access.class.getName(), Request.class.getName(), Context.class.getName());

        assertThat(users(use -> (owners.contains(use.getTargetOwner().getName())
                                && use.getName().equals("asSystem"))
                        || (use.getTargetOwner().isEquivalentTo(Contexts.class)
                                && use.getName().equals("system"))))
                .containsExactlyInAnyOrder(
                        // They offer it to a team's code, and carry it into transactions and hooks.
                        "Access",
                        "Request",
                        "Context",
                        "Contexts",
                        "TypedExtensions",
                        // They read a row that a write points at or changes, before or after its rule is checked.
                        "References",
                        "Update",
                        "Assignments",
                        // The bundled app's own hook.
                        "CommentNotifications");
    }

    @Test
    void onlyTheseClassesPlanAReadThatIncludesTheRule() {
        assertThat(users(use -> use.getTargetOwner().isEquivalentTo(RuleFilter.class)
                        && use.getName().startsWith("slice")))
                .containsExactlyInAnyOrder("RuleFilter", "Pager", "RootPages", "SparsePages", "MatchingRows");
    }

    @Test
    void whatFetchersHoldGivesNoSessionAway() {
        for (Class<?> held : List.of(
                Access.class, RuleFilter.class, FilteredSlice.class, Request.class, Context.class, BoundWriter.class)) {
            assertThat(Arrays.stream(held.getMethods()).<Class<?>>map(Method::getReturnType))
                    .as(held.getSimpleName())
                    .doesNotContain(Session.class, Transaction.class, Store.class, CallerSession.class);
        }
    }

    @Test
    void onlyAccessMakesAReadableRow() {
        for (Class<?> proof : List.of(ReadableRow.class, RuleFilter.class, FilteredSlice.class)) {
            assertThat(proof.getConstructors()).as(proof.getSimpleName()).isEmpty();
        }
        assertThat(users(use -> use.getTargetOwner().isEquivalentTo(ReadableRow.class)
                        && use.getName().equals("<init>")))
                .containsExactlyInAnyOrder("Access", "FilteredSlice", "ReadableRow");
    }

    @Test
    void aStoredRowCannotPassForOneWithoutARule() {
        Model model = Descriptors.model();

        assertThatThrownBy(() -> ReadableRow.withoutRule(model.type("Post"), new BsonDocument()))
                .hasMessage("A Post must pass its READ rule");
        assertThat(ReadableRow.withoutRule(model.type("Link"), new BsonDocument())
                        .type()
                        .name())
                .isEqualTo("Link");
    }

    /** The top-level classes that make such a call or reference. */
    private static Set<String> users(Predicate<JavaAccess<?>> wanted) {
        Set<String> users = new TreeSet<>();
        for (JavaClass origin : RUNTIME) {
            if (origin.getAccessesFromSelf().stream().anyMatch(wanted)) {
                users.add(origin.getName().replaceAll(".*\\.|\\$.*", ""));
            }
        }
        return users;
    }
}
