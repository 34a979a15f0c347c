package dev.baton.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.baton.access.Caller;
import dev.baton.data.Context;
import dev.baton.data.Contexts;
import dev.baton.error.InvalidInputException;
import dev.baton.testing.App;
import dev.baton.testing.Database;
import dev.baton.testing.OnBothDatabases;
import example.depot.DepotApplication;
import example.depot.generated.DocketChange;
import example.depot.generated.DocketHooks;
import example.depot.generated.DocketLine;
import example.depot.generated.DocketRepository;
import example.depot.generated.Ware;
import example.depot.generated.WareChange;
import example.depot.generated.WareHooks;
import example.depot.generated.WareRepository;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** What hooks and repositories see of defaults, {@code @set(value:)} and checks. */
@OnBothDatabases
class ServerValuesInJavaTest {
    private final App app;
    private final WareRepository wares;
    private final Context nora;
    private final Context system;

    @Import(DepotApplication.class)
    static class Hooked {
        @Bean
        WareHooks stockInTitle() {
            return new WareHooks() {
                @Override
                public void beforeCreate(WareChange change, Context context) {
                    change.setTitle(change.getTitle() + " " + change.getStock());
                }
            };
        }

        @Bean
        DocketHooks doubled() {
            return new DocketHooks() {
                @Override
                public void beforeCreate(DocketChange change, Context context) {
                    change.setLines(change.getLines().stream()
                            .map(line -> new DocketLine(line.wareId(), 2 * line.quantity(), line.price()))
                            .toList());
                }
            };
        }
    }

    ServerValuesInJavaTest(Database database) {
        app = App.empty(Hooked.class, database);
        app.insert("operators", "{_id: 'nora'}");
        wares = app.bean(WareRepository.class);
        nora = app.bean(Contexts.class).of(Caller.of(Map.of("sub", "nora", "market", "north")));
        system = app.bean(Contexts.class).system();
    }

    @Test
    void aHookSeesTheDefaultsAndSetSeesWhatTheHookDid() {
        Ware tea = wares.create(nora, new WareChange().setTitle("Tea").setPrice(BigDecimal.TEN));
        assertThat(tea.path()).isEqualTo("north/tea-10");

        DocketChange docket = new DocketChange().setLines(List.of(new DocketLine(tea.id(), 2, BigDecimal.ONE)));
        assertThat(app.bean(DocketRepository.class).create(nora, docket).total())
                .isEqualByComparingTo("40");
    }

    @Test
    void onlyTheSystemMaySupplyASetField() {
        WareChange elsewhere = new WareChange().setTitle("Tea").setMarket("south");
        assertThatThrownBy(() -> wares.create(nora, elsewhere))
                .hasMessage("You may not write Ware.market, which the server sets.");
        assertThat(wares.create(system, elsewhere).path()).isEqualTo("south/tea-10");
        assertThatThrownBy(() -> wares.create(system, new WareChange().setTitle("Tea")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("market is required");
    }

    @Test
    void theSystemLeavesAValueThatNeedsACallerAndMeetsTheChecks() {
        Ware tea = wares.create(nora, new WareChange().setTitle("Tea"));
        wares.update(nora, tea.id(), new WareChange().setStock(1));
        assertThat(wares.update(system, tea.id(), new WareChange().setStock(2)).changedById())
                .isEqualTo("nora");
        assertThatThrownBy(() -> wares.update(system, tea.id(), new WareChange().setPrice(BigDecimal.ZERO)))
                .hasMessageContaining("price must be at least a cent");
    }

    @Test
    void aRecordHasTheDefaultThatItsRowLacks() {
        app.insert("wares", "{market: 'north', slug: 'old', path: '', title: 'Old'}");
        assertThat(wares.loadByMarketAndSlug(nora, "north", "old").orElseThrow().stock())
                .isEqualTo(10);
    }
}
