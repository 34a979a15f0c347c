package example.depot;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.access.Caller;
import dev.baton.data.Context;
import dev.baton.error.InvalidInputException;
import example.depot.generated.Crate;
import example.depot.generated.CrateChange;
import example.depot.generated.CrateRepository;
import example.depot.generated.DepotChange;
import example.depot.generated.DepotRepository;
import example.depot.generated.MutationRename;
import example.depot.generated.MutationSignUp;
import example.depot.generated.Operator;
import example.depot.generated.OperatorChange;
import example.depot.generated.OperatorHooks;
import example.depot.generated.OperatorRepository;
import example.depot.generated.SignedUp;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The depot schema's hooks and custom mutations. */
@Configuration(proxyBeanMethods = false)
class DepotWrites {
    @Bean
    OperatorHooks passwords() {
        return new OperatorHooks() {
            @Override
            public void beforeUpdate(Operator row, OperatorChange change, Context context) {
                if (change.getPassword() != null) {
                    change.setPassword("hashed:" + change.getPassword().length());
                }
            }
        };
    }

    @Bean
    MutationSignUp signUps(OperatorRepository operators) {
        return (arguments, context) -> {
            Operator made = operators.create(
                    context.asSystem(),
                    new OperatorChange().setName(arguments.input().getName()));
            return new SignedUp("ticket for " + made.name(), made.id());
        };
    }

    @Bean
    MutationRename.Async renames(CrateRepository crates, DepotRepository depots) {
        return (arguments, context) -> CompletableFuture.supplyAsync(() -> {
            List<Crate> renamed = arguments.ids().stream()
                    .map(id -> crates.update(context, crates.id(id), new CrateChange().setName(arguments.name())))
                    .toList();
            if ("swallow a failure".equals(arguments.then())) {
                assertThatThrownBy(() -> depots.create(context.asSystem(), new DepotChange().setId(1L)))
                        .isInstanceOf(InvalidInputException.class);
            }
            if ("stamp".equals(arguments.then())) {
                crates.update(context, renamed.get(0).id(), new CrateChange().setPackerId("boss"));
            }
            return renamed.stream()
                    .map(crate -> crates.loadLater(context, crate.id()).join().orElseThrow())
                    .toList();
        });
    }

    @Bean
    MutationRename.Policy noRudeResults() {
        return new MutationRename.Policy() {
            @Override
            public boolean after(Caller caller, MutationRename.Arguments arguments, List<Crate> result) {
                return result.stream().noneMatch(crate -> "rude".equals(crate.name()));
            }
        };
    }
}
