package example.depot;

import dev.baton.data.Context;
import dev.baton.error.InvalidInputException;
import example.depot.generated.PartRepository;
import example.depot.generated.QueryPartsBySku;
import example.depot.generated.Tally;
import example.depot.generated.TallyChange;
import example.depot.generated.TallyHooks;
import example.depot.generated.TallyRepository;
import example.depot.generated.types.PartOrder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The Java of the racks schema. */
@Configuration(proxyBeanMethods = false)
public class Racks {
    /** What the hooks of tallies were called for, in order. A test may clear it. */
    public final List<String> calls = new CopyOnWriteArrayList<>();

    @Bean
    QueryPartsBySku partsBySku(PartRepository parts) {
        return (arguments, context) -> parts.page(
                        context,
                        parts.first(arguments.first()).after(arguments.after()).orderBy(PartOrder.SKU_ASC))
                .edges();
    }

    /** Each update of a tally also adds one to the tally above it. */
    @Bean
    TallyHooks tallyHooks(TallyRepository tallies) {
        return new TallyHooks() {
            @Override
            public void beforeCreate(TallyChange change, Context context) {
                if ("rude".equals(change.getName())) {
                    throw new InvalidInputException("name", "is rude");
                }
                calls.add("before " + change.getName() + " among " + tallies.count(context, null));
            }

            @Override
            public void afterCreate(Tally row, Context context) {
                calls.add("created " + row.name());
            }

            @Override
            public void afterUpdate(Tally before, Tally after, Context context) {
                calls.add("updated " + after.name());
                if (after.aboveId() != null) {
                    Tally above = tallies.load(context, after.aboveId()).orElseThrow();
                    tallies.update(context, above.id(), new TallyChange().setTotal(above.total() + 1));
                }
            }

            @Override
            public void afterDelete(Tally row, Context context) {
                calls.add("deleted " + row.name());
            }
        };
    }
}
