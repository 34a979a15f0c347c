package example.depot;

import dev.baton.data.Context;
import dev.baton.data.Edges;
import example.depot.generated.Declaration;
import example.depot.generated.QueryTariffs;
import example.depot.generated.QueryUrgent;
import example.depot.generated.Tariff;
import example.depot.generated.TariffLoader;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Stands in for a service that has the tariffs. */
@Component
public class Customs implements TariffLoader, QueryTariffs, QueryUrgent {
    private static final List<Tariff> ALL = List.of(
            new Tariff(1L, "fruit", false, 0.5, "op"),
            new Tariff(2L, "fuel", true, 0.25, null),
            new Tariff(3L, "steel", false, null, null));

    public final List<Object> calls = new CopyOnWriteArrayList<>();

    @Override
    public List<Tariff> load(List<Long> ids, Context context) {
        calls.add(Set.copyOf(ids));
        return ALL.stream().filter(tariff -> ids.contains(tariff.id())).toList();
    }

    @Override
    public Edges<Tariff> resolve(QueryTariffs.Arguments arguments, Context context) {
        calls.add(arguments);
        List<Edges.Edge<Tariff>> rest = ALL.stream()
                .filter(tariff -> arguments.prefix() == null || tariff.name().startsWith(arguments.prefix()))
                .filter(tariff -> arguments.after() == null || tariff.name().compareTo(arguments.after()) > 0)
                .map(tariff -> new Edges.Edge<>(tariff.name(), tariff))
                .toList();
        return new Edges<>(
                rest.stream().limit(arguments.first()).toList(),
                arguments.after() != null,
                rest.size() > arguments.first(),
                null);
    }

    @Override
    public Edges<Declaration> resolve(QueryUrgent.Arguments arguments, Context context) {
        return new Edges<>(
                Stream.of(4L, 1L)
                        .map(id -> new Edges.Edge<>("c" + id, new Declaration(id, "made up", null, null, false, null)))
                        .toList(),
                false,
                false,
                1);
    }
}
