package dev.girolane.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.id.Ids;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CatalogueIT extends ServiceTest {
    private static final String SOAP =
            "{'name':'Soap','unit_amount':250,'currency':'eur','cash_register_column':'12345'}";

    @Test
    void aChangeReplacesWhatItNamesAndIsCheckedAsANewEntryWouldBe() {
        String path = "/v1/products/" + idOf(add(merchant, "products", SOAP));

        JsonNode changed = expect(
                200,
                with(merchant, "{'tax_percent':21.5,'cash_register_column':null,'active':false}")
                        .patch(path));

        assertThat(changed.toString())
                .contains(
                        "\"name\":\"Soap\",\"unit_amount\":250,\"currency\":\"EUR\",\"tax_percent\":21.5,\"cash_register_column\":null,\"active\":false");
        assertThat(badFields(with(merchant, "{'name':null,'unit_amount':1.5,'tax_percent':101,'colour':'red'}")
                        .patch(path)))
                .containsExactly("colour", "name", "tax_percent", "unit_amount");
        assertThat(expect(200, merchant.request().get(path))).isEqualTo(changed);
        assertThat(expect(200, merchant.request().get("/v1/products")).get("data"))
                .containsExactly(changed);
    }

    @Test
    void anEntryIsItsOwnersAloneInOneMode() {
        String product = idOf(add(merchant, "products", SOAP));

        for (Tenant other : List.of(Tenant.merchant(), merchant.live())) {
            expect(404, other.request().get("/v1/products/" + product));
            expect(404, with(other, "{'name':'Mine'}").patch("/v1/products/" + product));
            assertThat(badFields(with(other, "{'name':'Spring','product_ids':['" + product + "']}")
                            .post("/v1/promotions")))
                    .containsExactly("product_ids[0]");
        }
        expect(404, merchant.request().get("/v1/shops/" + product));
    }

    @Test
    void onlyTheOperatorKeepsPartnerProductsTermsAndTariffs() {
        Stream.of("partner-products", "partner-terms", "financing-tariffs")
                .forEach(path -> expect(403, merchant.request().get("/v1/" + path)));
        expect(403, with(merchant, "{'months':12,'monthly_percent':9}").post("/v1/financing-tariffs"));
        assertThat(badFields(with(
                                OPERATOR,
                                "{'name':'Plan','type':'subscription','billing_cycle':'monthly','prices':[{'currency':'EUR','unit_amount':1}]}")
                        .post("/v1/partner-products")))
                .containsExactly("prices");
    }

    @Test
    void aKeyIsTheDeviceTokenOfOneScanner() {
        String scanner = "{'name':'Gate','api_key_id':'" + Ids.next("key", clock.instant()) + "'}";
        add(merchant, "scanners", scanner);

        assertThat(expect(409, with(merchant, scanner).post("/v1/scanners"))
                        .get("code")
                        .asText())
                .isEqualTo("key_in_use");
    }
}
