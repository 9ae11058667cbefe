package dev.girolane.acceptance.orders;

import static dev.girolane.acceptance.orders.Partner.API;
import static dev.girolane.acceptance.orders.Partner.with;
import static dev.girolane.acceptance.orders.Stock.add;
import static dev.girolane.acceptance.orders.Stock.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PartnerRulesIT {
    private final Partner partner = new Partner();
    private final Client api = partner.api;
    private final ObjectNode request = partner.request();

    @Test
    void badFieldsAre422AndNamed() {
        Stream.of(
                        "customer|'password':'x'|customer.password",
                        "customer|'first_name':'%s'|customer.first_name".formatted("a".repeat(33)),
                        "customer|'email':'ada'|customer.email",
                        "customer|'phone':null|customer.phone",
                        "company|'abn':'51824753557'|company.abn",
                        "company|'abn':null,'ird_number':'136410133'|company.ird_number",
                        "company|'ird_number':'49091850'|exactly one",
                        "company|'abn':null|exactly one",
                        "billing_address|'country_code':'AU'|billing_address.country_code",
                        "billing_address|'company':'x'|billing_address.company",
                        "billing_address|'address_1':'x'|billing_address.address_1",
                        "billing_address|'zone_code':'AUK'|ACT, NSW, NT, QLD, SA, TAS, VIC, WA",
                        "order|'metadata':{'a':'%s'}|order.metadata".formatted("a".repeat(4_096)),
                        "order|'product_id':'one'|order.product_id")
                .map(row -> row.split("\\|", 3))
                .forEach(row -> assertThat(partner.preview(with(request, row[0], row[1]))
                                .expect(422)
                                .get("detail"))
                        .singleElement()
                        .satisfies(
                                fault -> assertThat(fault.get("msg").asText()).contains(row[2])));
        api.get(API + "/availability").expect(422);
        assertThat(api.get(API + "/availability?irdNumber=136-410-133")
                        .expect(200)
                        .get("irdNumber")
                        .toString())
                .contains(json("'normalized':'136410133','valid_format':false,'exists':false,'available':false"));
    }

    @Test
    void productsMustGoTogetherOnTheResellersOwnTerms() {
        JsonNode timesheets = partner.product("Timesheets, monthly");
        String perEmployee = "'product_id':" + partner.product("Payroll for each employee, monthly");
        Map.of(
                        "'product_id':" + timesheets,
                        "subscription products",
                        "'per_employee_qty':5",
                        "only for",
                        perEmployee,
                        "is required",
                        perEmployee + ",'per_employee_qty':4",
                        "at least 5",
                        perEmployee + ",'per_employee_qty':5,'extra_company_qty':1",
                        "extra_company_qty",
                        "'add_on_product_ids':[" + partner.product("Extra company, monthly") + "]",
                        "extra_company_qty",
                        "'add_on_product_ids':[" + partner.product("Timesheets, annual") + "]",
                        "billing cycle",
                        "'add_on_product_ids':[0]",
                        "add-on products")
                .forEach(this::assertBadSelection);
        assertThat(partner.preview(with(request, "order", perEmployee + ",'per_employee_qty':7"))
                        .expect(200)
                        .at("/order_lines/0/subtotal"))
                .hasToString("28.00");

        JsonNode branded = add(
                        Platform.operator(),
                        "partner-products",
                        "{'name':'Branded portal','type':'add_on','billing_cycle':'monthly','owned_add_on_key':'"
                                + partner.id + "','prices':[{'currency':'AUD','unit_amount':500,'retail_amount':900}]}")
                .get("number");
        assertBadSelection("'add_on_product_ids':[" + branded + "]", "add-on products");
        add(
                Platform.operator(),
                "partner-terms",
                "{'reseller_id':'" + partner.id + "','required_owned_add_on_keys':['" + partner.id + "']}");

        assertThat(api.get(API + "/options").expect(200).toString())
                .contains(
                        json("'required':true,'prices':{'AU':{'currency':'AUD','partner_price':5.00,'retail_rrp':9.00"),
                        json(
                                "'required_owned_add_on_keys':['%s']},'per_employee_minimum':1,'show_per_employee_pricing':false",
                                partner.id))
                .doesNotContain("each employee");
        assertBadSelection("'add_on_product_ids':[" + timesheets + "]", partner.id);
        assertBadSelection(perEmployee + ",'per_employee_qty':5", "cannot sell");
        assertThat(partner.preview(with(request, "order", "'add_on_product_ids':[" + branded + "]"))
                        .expect(200)
                        .at("/totals/total"))
                .hasToString("49.50");
    }

    private void assertBadSelection(String fields, String why) {
        assertThat(partner.preview(with(request, "order", fields))
                        .expect(400)
                        .get("detail")
                        .asText())
                .contains(why);
    }
}
