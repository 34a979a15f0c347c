package example.depot;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.access.Caller;
import dev.baton.data.Context;
import dev.baton.error.ApiException;
import example.depot.generated.Crate;
import example.depot.generated.CrateRepository;
import example.depot.generated.DepotCrateCount;
import example.depot.generated.DepotGate;
import example.depot.generated.DepotManagerName;
import example.depot.generated.DepotManagerNow;
import example.depot.generated.MutationSession;
import example.depot.generated.Operator;
import example.depot.generated.OperatorRepository;
import example.depot.generated.QueryDescribe;
import example.depot.generated.QueryEveryCrate;
import example.depot.generated.QueryFail;
import example.depot.generated.QuerySummary;
import example.depot.generated.QueryWidth;
import example.depot.generated.Summary;
import example.depot.generated.types.CrateOrder;
import example.depot.generated.types.Grade;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;

/** The application of the depot schema, written as a team outside this repository would write it. */
@SpringBootApplication
public class DepotApplication {
    /** Fails where {@code @PreAuthorize} would, if Spring Security does not know the caller. */
    static void requireSecurityContext(Context context) {
        if (context.caller().authenticated()
                && !(SecurityContextHolder.getContext().getAuthentication() instanceof JwtAuthenticationToken)) {
            throw new IllegalStateException("No security context");
        }
    }

    @Bean
    DepotCrateCount.Batched crateCounts(CrateRepository crates) {
        return (depots, arguments, context) -> {
            requireSecurityContext(context);
            List<Crate> all = crates.page(context, crates.first(100)).rows();
            return depots.stream()
                    .map(depot -> arguments.plus()
                            + (int) all.stream()
                                    .filter(crate -> Objects.equals(crate.fromId(), depot.id()))
                                    .count())
                    .toList();
        };
    }

    @Bean
    DepotManagerName.Async managerNames(OperatorRepository operators) {
        return (depot, context) -> depot.managerId() == null
                ? CompletableFuture.completedFuture(null)
                : operators
                        .loadLater(context, depot.managerId())
                        .thenApply(manager -> manager.map(Operator::name).orElse(null));
    }

    /** Waits for a loader, on the thread that would otherwise run it. */
    @Bean
    DepotManagerNow managersNow(OperatorRepository operators) {
        return (depot, context) -> CompletableFuture.supplyAsync(depot::managerId)
                .thenCompose(id -> operators.loadLater(context, id))
                .join()
                .orElseThrow()
                .name();
    }

    @Bean
    QueryWidth widths() {
        return (arguments, context) -> ((int[]) arguments.span())[1] - ((int[]) arguments.span())[0];
    }

    @Bean
    QueryWidth.Policy widthsUpToTen() {
        return new QueryWidth.Policy() {
            @Override
            public boolean before(Caller caller, QueryWidth.Arguments arguments) {
                return !caller.hasRole("guest");
            }

            @Override
            public boolean after(Caller caller, QueryWidth.Arguments arguments, Integer result) {
                return result <= 10;
            }
        };
    }

    @Bean
    DepotGate gates() {
        return (depot, context) -> depot.address() == null
                ? null
                : depot.address().city() + "/" + depot.address().gateCode();
    }

    @Bean
    QueryEveryCrate everyCrate(CrateRepository crates) {
        return context -> crates.page(context.asSystem(), crates.first(100)).rows();
    }

    @Bean
    QuerySummary summaries(CrateRepository crates) {
        return (arguments, context) -> {
            List<UUID> ids = crates
                    .pageByFrom(
                            context.asSystem(), arguments.id(), crates.first(9).orderBy(CrateOrder.WEIGHT_DESC))
                    .rows()
                    .stream()
                    .map(Crate::id)
                    .toList();
            return new Summary(Grade._class, ids.get(0), ids);
        };
    }

    @Bean
    QueryDescribe descriptions() {
        return (arguments, context) ->
                arguments.search().getClassField() + " " + arguments.search().getNames() + " "
                        + arguments.search().getNext().getClassField();
    }

    @Bean
    QueryFail failures() {
        return context -> {
            throw new IllegalStateException("the password is swordfish");
        };
    }

    @Bean
    MutationSession sessions() {
        return (arguments, context) -> {
            if (arguments.token() == null) {
                context.signOut();
            } else {
                context.signIn(arguments.token());
            }
            if (arguments.fail()) {
                throw new ApiException(ErrorType.BAD_REQUEST, "As asked.");
            }
            return true;
        };
    }
}
