package dev.girolane.scheduler;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CustomersIT extends ServiceTest {
    private static final String MEMBERS = """
            Mitgliedsnummer;Name;E-Mail;Beitrag;Zahlweise;Beginn
            1;Ada;ada@shop.example;12,50;monatlich;15.03.2011
            2;Bob;;120,00;jährlich;01.01.2099
            """;

    @Inject
    @RestClient
    StubCustomers customers;

    record Merged(String id, AccountId accountId, String mergedInto) {}

    @Test
    void aScheduleTakesItsCustomersDetailsAndPassesItsIdOn() {
        String customer = newId();

        JsonNode schedule = createFor(customer, 201);
        advance(schedule.get("id").asText());

        assertThat(schedule.get("customer").toString())
                .isEqualTo("{\"name\":\"Ada\",\"email\":\"ada@shop.example\",\"phone\":null}");
        assertThat(schedule.get("locale").asText()).isEqualTo("de");
        assertThat(collections.ordersOf(schedule.get("id").asText()).get(0).customerId())
                .hasToString(customer);
        createFor("nobody", 422);
    }

    @Test
    void anOlderScheduleCanBeGivenACustomer() {
        String id = create("month", "").get("id").asText();
        String customer = newId();

        expect(200, with(merchant, "{'customer_id':'" + customer + "'}").patch("/v1/schedules/" + id));
        expect(200, with(merchant, "{'amount':100}").patch("/v1/schedules/" + id));

        assertThat(listed("?customer_id=" + customer).findValuesAsText("id")).containsExactly(id);
    }

    @Test
    void aStartInThePastSetsTheRhythmAndIsNotBilled() {
        JsonNode schedule =
                create("week", ",'start_date':'" + today().minusWeeks(500).plusDays(2) + "'");

        assertThat(schedule.get("next_date").asText())
                .isEqualTo(today().plusDays(2).toString());
        assertThat(schedule.get("cycles_billed").asInt()).isZero();
    }

    @Test
    void schedulesFollowMergesInWhateverOrderThoseAreHeardOf() {
        String first = newId();
        String second = newId();
        String third = newId();
        createFor(first, 201);
        createFor(second, 201);

        merge(second, third);
        eventually().until(() -> listed("?customer_id=" + third).size() == 1);
        merge(first, second);

        eventually().until(() -> listed("?customer_id=" + third).size() == 2);
        assertThat(createFor(first, 201).get("customer_id").asText()).isEqualTo(third);
    }

    @Test
    void anErasedCustomersScheduleEnds() {
        String customer = newId();
        String id = createFor(customer, 201).get("id").asText();

        TestKafka.send(
                Topic.ERASURES,
                TestKafka.event(
                        "erasure.requested",
                        merchant.id(),
                        "era_1",
                        new Erasure(
                                "era_1",
                                Mode.SANDBOX,
                                merchant.id(),
                                null,
                                List.of(),
                                List.of(customer),
                                List.of(),
                                List.of())));

        assertThat(awaitStatus(id, "cancelled").at("/customer/name").isNull()).isTrue();
    }

    @Test
    void aListMakesEachScheduleOnce() {
        assertThat(upload(MEMBERS, "&dry_run=true", 200)
                        .get("schedules_created")
                        .asInt())
                .isEqualTo(2);
        assertThat(customers.hasAnyOf(merchant.id())).isFalse();

        upload(MEMBERS, "", 201);

        assertThat(upload(MEMBERS, "", 201).get("schedules_known").asInt()).isEqualTo(2);
        assertThat(listed("")
                        .valueStream()
                        .map(one -> one.get("amount") + " "
                                + one.at("/recurrence/unit").asText() + " "
                                + one.get("delivery").asText()))
                .containsExactlyInAnyOrder("1250 month email", "12000 year none");
    }

    @Test
    void aRowIsCollectedUnderItsMandateUnlessTheSenderSaysNo() {
        String members = """
          Nr;Name;Beitrag;Zahlweise;Beginn;IBAN;Mandatsreferenz;Mandatsdatum
          1;Ada;12,50;monatlich;2099-01-01;DE89370400440532013000;M-1;2026-03-15
          2;Bob;12,50;monatlich;2099-01-01;;;
          """;
        expect(
                403,
                merchant.withScopes("schedules.write", "customers.write")
                        .request()
                        .contentType("text/csv")
                        .body(members.getBytes(UTF_8))
                        .post("/v1/schedule-imports?currency=EUR"));
        JsonNode without = upload(members, "&dry_run=true&direct_debit=false", 200);
        assertThat(without.get("mandates_created").asInt()).isZero();
        assertThat(without.get("warnings").toString()).contains("left out");

        assertThat(upload(members, "", 201).get("mandates_created").asInt()).isEqualTo(1);

        assertThat(listed("")
                        .valueStream()
                        .map(one -> one.at("/customer/name").asText() + " " + one.get("direct_debit") + " "
                                + one.hasNonNull("mandate_id")))
                .containsExactlyInAnyOrder("Ada true true", "Bob false false");
    }

    @Test
    void aBadRowStopsCustomersAndSchedulesAlike() {
        JsonNode problem = upload(
                MEMBERS + "1;Ada;;1,00;monatlich;\n3;;;1,00;monatlich;\n4;Di;;1,00;oft;\n5;Ed;;100 JPY;monatlich;\n",
                "",
                422);

        assertThat(problem.get("errors").findValuesAsText("field"))
                .containsExactly("line 4", "line 5", "line 6", "line 7");
        assertThat(customers.hasAnyOf(merchant.id())).isFalse();
        assertThat(listed("")).isEmpty();
    }

    private JsonNode createFor(String customer, int status) {
        return expect(
                status,
                with(
                                merchant,
                                "{'amount':9900,'currency':'EUR','recurrence':{'unit':'month'},'customer_id':'"
                                        + customer + "'}")
                        .post("/v1/schedules"));
    }

    private void merge(String id, String into) {
        TestKafka.send(
                Topic.CUSTOMERS,
                TestKafka.event("customer.merged", merchant.id(), id, new Merged(id, merchant.id(), into)));
    }

    private JsonNode upload(String file, String query, int status) {
        return expect(
                status,
                merchant.request()
                        .contentType("text/csv")
                        .body(file.getBytes(UTF_8))
                        .post("/v1/schedule-imports?currency=EUR" + query));
    }

    private JsonNode listed(String query) {
        return expect(200, merchant.request().get("/v1/schedules" + query)).get("data");
    }

    private String newId() {
        return CustomerId.next(clock.instant()).value();
    }
}
