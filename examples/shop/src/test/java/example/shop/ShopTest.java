package example.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.baton.test.TestApi;
import dev.baton.test.TestResult;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ShopTest {
    private static final TestApi API = TestApi.start(ShopApplication.class);
    private static final String SKUS = "{ products { nodes { sku } } }";
    private final TestApi.Client staff = API.as("ada").withRoles("staff").withClaim("tenant", "acme");
    private final TestApi.Client customer = API.as("ben").withClaim("tenant", "acme");
    private final TestApi.Client stranger = API.as("cleo").withRoles("staff").withClaim("tenant", "globex").withClaim("email", "cleo@example.com");
    private Object anvil;

    @BeforeEach
    void addAnAnvil() {
        API.clear();
        anvil = write(staff, "addProduct(input: {sku: 'A', name: 'Anvil', price: '19.90', stock: 3}) { product { id } }").get("addProduct.product.id");
    }

    @AfterAll
    static void stop() {
        API.close();
    }

    private static TestResult write(TestApi.Client caller, String field, Object... parts) {
        return caller.run("mutation { " + field.formatted(parts).replace('\'', '"') + " }");
    }

    @Test
    void customersSeeAProductOnceItIsPublishedAndUntilItIsTrashed() {
        write(staff, "editProduct(sku: 'A', publishAt: '2999-01-01T00:00:00Z') { id }").get("editProduct");
        assertEquals(List.of(), customer.run(SKUS).get("products.nodes.sku"));
        write(staff, "publish(id: '%s') { id }", anvil).get("publish");
        assertEquals(List.of("A"), customer.run(SKUS).get("products.nodes.sku"));
        assertEquals(List.of(), stranger.run(SKUS).get("products.nodes.sku"));

        write(staff, "trash(id: '%s') { id }", anvil).get("trash");
        assertEquals(List.of(), customer.run(SKUS).get("products.nodes.sku"));
        write(staff, "restore(id: '%s') { id }", anvil).get("restore");
        assertEquals(0, write(staff, "emptyTrash { count }").get("emptyTrash.count"));
        write(staff, "trash(id: '%s') { id }", anvil).get("trash");
        assertEquals(0, write(stranger, "emptyTrash { count }").get("emptyTrash.count"));
        assertEquals(1, write(staff, "emptyTrash { count }").get("emptyTrash.count"));
    }

    @Test
    void anOrderKeepsItsPricesTakesStockAndOnlyMovesForward() {
        write(staff, "publish(id: '%s') { id }", anvil).get("publish");
        String place = "placeOrder(lines: [{productId: '%s', quantity: 2}]) { id }";
        Object order = write(customer, place, anvil).get("placeOrder.id");
        assertEquals("Lines ask for more of Anvil than is in stock", write(customer, place, anvil).errors().get(0).get("message"));
        TestResult product = staff.run("{ products { nodes { stock updatedBy { id } } } viewer { id } }");
        assertEquals(List.of(1), product.get("products.nodes.stock"));
        assertEquals(List.of(product.get("viewer.id")), product.get("products.nodes.updatedBy.id"));

        write(staff, "editProduct(sku: 'A', price: 50) { id }").get("editProduct");
        assertEquals("39.80", write(staff, "moveOrder(id: '%s', status: PAID) { total }", order).get("moveOrder.total"));
        assertEquals("Status cannot go back", write(staff, "moveOrder(id: '%s', status: NEW) { id }", order).errors().get(0).get("message"));
    }

    @Test
    void anImportUpdatesTheTenantsOwnProductsAndCreatesTheRest() {
        String rows = IntStream.range(0, 1000).mapToObj(i -> "{sku: '" + (i == 0 ? "A" : "S" + i) + "', name: 'Imported', price: 1}").collect(Collectors.joining(" "));
        assertEquals(1000, write(staff, "importProducts(input: [%s]) { count }", rows).get("importProducts.count"));
        write(stranger, "importProducts(input: [{sku: 'A', name: 'Other', price: 2}]) { count }").get("importProducts");

        TestResult first = staff.run("{ products(first: 1) { totalCount nodes { name stock } } }");
        assertEquals(1000, first.get("products.totalCount"));
        assertEquals(List.of("Imported"), first.get("products.nodes.name"));
        assertEquals(List.of(3), first.get("products.nodes.stock"));
    }

    @Test
    void anInvitationIsAcceptedOnceAndNotAfterItHasExpired() {
        String accept = "acceptInvitation(id: '%s') { tenant }";
        Object open = write(staff, "invite(email: 'cleo@example.com') { id }").get("invite.id");
        assertEquals("acme", write(stranger, accept, open).get("acceptInvitation.tenant"));
        assertEquals(List.of("NOT_FOUND"), write(stranger, accept, open).errorTypes());

        String expired = API.insert("invitations", "{tenant: 'acme', email: 'cleo@example.com', expiresAt: ISODate('2026-01-01T00:00:00Z')}").get(0);
        assertEquals(List.of("NOT_FOUND"), write(stranger, accept, expired).errorTypes());
    }
}
