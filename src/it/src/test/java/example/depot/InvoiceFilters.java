package example.depot;

import dev.baton.data.Context;
import dev.baton.data.FilterMiddleware;
import example.depot.generated.types.DateFilter;
import example.depot.generated.types.InvoiceFilter;
import example.depot.generated.types.LongFilter;
import java.time.YearMonth;
import java.util.List;
import org.springframework.stereotype.Component;

@Component
class InvoiceFilters implements FilterMiddleware<InvoiceFilter> {
    @Override
    public InvoiceFilter expand(InvoiceFilter given, Context context) {
        YearMonth month = given.getIssuedIn();
        DateFilter days = DateFilter.newBuilder()
                .gte(month.atDay(1))
                .lte(month.atEndOfMonth())
                .build();
        return InvoiceFilter.newBuilder().issuedOn(days).build();
    }

    /** A clerk's lists leave out the invoices that have no number yet. */
    @Override
    public InvoiceFilter rewrite(InvoiceFilter filter, Context context) {
        LongFilter numbered = LongFilter.newBuilder().isNull(false).build();
        return context.caller().hasRole("clerk")
                ? InvoiceFilter.newBuilder()
                        .and(List.of(filter))
                        .serialNumber(numbered)
                        .build()
                : filter;
    }
}
