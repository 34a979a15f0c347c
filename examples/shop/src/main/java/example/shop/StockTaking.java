package example.shop;

import dev.baton.data.Context;
import dev.baton.error.InvalidInputException;
import example.shop.generated.Line;
import example.shop.generated.Order;
import example.shop.generated.OrderHooks;
import example.shop.generated.ProductChange;
import example.shop.generated.ProductRepository;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.bson.types.ObjectId;
import org.springframework.stereotype.Component;

/** Takes an order's stock from its products. It runs in the order's transaction, so both happen or neither does. */
@Component
class StockTaking implements OrderHooks {
    private final ProductRepository products;

    StockTaking(ProductRepository products) {
        this.products = products;
    }

    @Override
    public void afterCreate(Order order, Context context) {
        Map<ObjectId, Long> wanted = new LinkedHashMap<>();
        for (Line line : order.lines()) {
            wanted.merge(Objects.requireNonNull(line.productId()), (long) line.quantity(), Long::sum);
        }
        // A customer may not change a product, so the system does.
        Context system = context.asSystem();
        Map<ObjectId, ProductChange> changes = new LinkedHashMap<>();
        products.loadAll(system, wanted.keySet()).forEach((id, product) -> {
            long left = product.stock() - wanted.getOrDefault(id, 0L);
            if (left < 0) {
                throw new InvalidInputException("lines", "ask for more of " + product.name() + " than is in stock");
            }
            changes.put(id, new ProductChange().setStock((int) left).setUpdatedById(product.updatedById()));
        });
        products.updateAll(system, changes);
    }
}
