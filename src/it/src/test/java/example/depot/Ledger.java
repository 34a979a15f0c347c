package example.depot;

import example.depot.generated.InvoiceSummary;
import example.depot.generated.MeterShown;
import example.depot.generated.QueryFlagship;
import example.depot.generated.TruckRepository;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The Java of the ledger and the fleet. */
@Configuration(proxyBeanMethods = false)
class Ledger {

    @Bean
    InvoiceSummary invoiceSummaries() {
        return (invoice, context) ->
                invoice.clientId() + " " + invoice.copyIds() + " " + invoice.amountDue() + " " + invoice.period();
    }

    @Bean
    MeterShown.Batched readings() {
        return (meters, context) ->
                meters.stream().map(meter -> "at " + meter.reading()).toList();
    }

    @Bean
    QueryFlagship flagships(TruckRepository trucks) {
        return context -> trucks.page(context.asSystem(), trucks.last(1)).rows().stream()
                .findFirst()
                .orElse(null);
    }
}
