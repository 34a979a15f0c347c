package dev.baton.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.baton.testing.Answer;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.RackFixture;
import example.depot.generated.InvoiceRepository;
import example.depot.generated.Part;
import example.depot.generated.PartChange;
import example.depot.generated.PartRepository.RackAndSkuKey;
import example.depot.generated.Rack;
import example.depot.generated.TallyRepository;
import example.depot.generated.types.IntFilter;
import example.depot.generated.types.PartFilter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Loads by unique key, counts for many parents, and the cursors of a page. */
@OnBothDatabases
class RepositoryReadsTest extends RackFixture {
    RepositoryReadsTest(Database database) {
        super(database);
    }

    @Test
    void theManualsImportLoadsAndCounts() {
        Context context = op;
        Rack rack = racks.loadByCode(context, "one").orElseThrow();
        List<Part> made = parts.createAll(
                context,
                List.of(
                        new PartChange().setRackId(rack.id()).setSku("bolt"),
                        new PartChange().setRackId(rack.id()).setSku("nut")));
        Map<Long, Long> partsPerRack = parts.countByRack(context, List.of(1L, 2L), null);

        assertThat(partsPerRack).containsExactly(entry(1L, 2L), entry(2L, 0L));
        assertThat(parts.loadByRackAndSku(context, 1, "nut")).contains(made.get(1));
    }

    @Test
    void keysFindOnlyReadableRowsInTheOrderAsked() {
        assertThat(racks.loadAllByCode(op, List.of("three", "four", "none", "one", "three")))
                .extractingFromEntries(
                        found -> found.getKey() + found.getValue().id())
                .containsExactly("three3", "one1");
        assertThat(racks.loadByCode(system, "four")).isPresent();
        assertThat(racks.loadAllByCode(op, List.of())).isEmpty();
    }

    @Test
    void manyKeysTakeOneCommandInATransactionToo() {
        List<Part> made = parts.createAll(op, times(300, i -> part(1 + i % 2, "p" + i)));
        List<RackAndSkuKey> keys = times(600, i -> new RackAndSkuKey(1 + i % 2, "p" + i / 2));
        List<String> commands =
                system.transaction(inside -> app.commandsOf(() -> assertThat(parts.loadAllByRackAndSku(inside, keys))
                        .extractingFromEntries(Map.Entry::getValue)
                        .isEqualTo(made)));
        assertThat(commands).containsExactly("find");
    }

    @Test
    void aKeyMatchesInAnyStoredFormUnlessItsFieldIsHidden() {
        given(part(1, "aa").setContext(new BigDecimal("1.50")));
        app.insert("parts", "{rackId: 1, sku: 'bb', context: 0.1}");
        List<BigDecimal> keys = List.of(new BigDecimal("1.5"), new BigDecimal("0.1"));
        assertThat(parts.loadAllByContext(system, keys).values())
                .extracting(Part::sku)
                .containsExactly("aa", "bb");
        assertThat(parts.loadAllByContext(op, keys)).isEmpty();

        UUID token = UUID.randomUUID();
        app.insert("invoices", "{_id: 1, token: {$uuid: '" + token + "'}}");
        assertThat(app.bean(InvoiceRepository.class).loadByToken(system, token)).isPresent();
    }

    @Test
    void twoIndexesOfOneNameBothGetMethods() {
        app.insert("tallies", "{_id: 'a', name: 'a', total: 1}", "{_id: 'b', name: 'b', nameAndTotal: 'b2'}");
        TallyRepository tallies = app.bean(TallyRepository.class);
        assertThat(tallies.loadByNameAndTotal(op, "a", 1).orElseThrow().id()).isEqualTo("a");
        assertThat(tallies.loadByNameAndTotal_(op, "b2").orElseThrow().id()).isEqualTo("b");
    }

    @Test
    void countsOfManyParentsKeepToTheRuleAndTheFilter() {
        given(
                part(1, "aa").setStock(1),
                part(1, "bb").setStock(0),
                part(3, "cc").setStock(1),
                part(4, "dd").setStock(1));
        PartFilter inStock = PartFilter.newBuilder()
                .stock(IntFilter.newBuilder().gt(0).build())
                .build();
        List<Long> parents = times(100, i -> i + 1L);
        assertThat(app.commandsOf(() -> assertThat(parts.countByRack(op, parents, inStock))
                        .hasSize(100)
                        .contains(entry(1L, 1L), entry(2L, 0L), entry(3L, 1L), entry(4L, 0L))))
                .hasSizeLessThanOrEqualTo(3);
        assertThat(parts.countByRack(op, List.of(), null)).isEmpty();
    }

    @Test
    void aCustomConnectionPagesOnFromAnyRowsCursor() {
        given(part(1, "cc"), part(1, "aa"), part(4, "ab"), part(2, "bb"));
        String query =
                "query($after: String) { partsBySku(first: 3, after: $after) { edges { cursor node { sku } } } }";
        Answer first = app.as("op", query);
        assertThat(first.list("partsBySku.edges[*].node.sku")).containsExactly("aa", "bb", "cc");
        assertThat(app.as("op", query, "after", first.value("partsBySku.edges[1].cursor"))
                        .list("partsBySku.edges[*].node.sku"))
                .containsExactly("cc");
    }

    @Test
    void aPageThatWasMadeByHandIsEqualButHasNoCursors() {
        given(part(1, "aa"));
        Page<Part> read = parts.page(op, parts.first(1));
        Page<Part> copy = new Page<>(List.copyOf(read.rows()), false, false, read.startCursor(), read.endCursor());
        assertThat(copy).isEqualTo(read);
        assertThatThrownBy(copy::edges).isInstanceOf(IllegalStateException.class);
    }
}
