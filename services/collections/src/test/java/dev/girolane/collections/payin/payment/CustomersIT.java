package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.customer.CustomerRows;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateRow;
import dev.girolane.model.debit.MandateRowBuilder;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.PaymentRequestBuilder;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CustomersIT extends MoneyServiceTest {
    private static final String LINES = "data.collect { it.kind + ' ' + it.amount }";
    private static final String LIST = """
            Kundennummer;Name;E-Mail;IBAN;Rechnungsnummer;Betrag;Fällig
            K-1;Jörg Müller;jm@shop.example;DE89 3704 0044 0532 0130 00;RE-1;100,00;01.01.2020
            K-1;Jörg Müller;;;RE-2;20,50;01.01.2090
            ;Ada Lovelace;ada@shop.example;;;;
            """;

    @Inject
    Database database;

    @Inject
    CustomerRepository customers;

    @Test
    void aCustomerIsChangedAndFoundByItsOwnerAlone() {
        String id = add("'name':'Jörg Müller','reference':'K1001','email':'jm@shop.example','phone':'030 1'");
        add("'name':'Ada'");

        post(merchant, "/v1/customers", "{'name':'Twin','reference':'K1001'}", 409);
        JsonPath changed = expect(
                200,
                merchant.request().body("{\"phone\":null,\"vat_id\":\"DE1\"}").patch(path(id)));

        assertThat(changed.getMap(""))
                .containsEntry("phone", null)
                .containsEntry("name", "Jörg Müller")
                .containsEntry("version", 2);
        for (String search : List.of("Mueller", "müll jo", "k-1001", "JM@shop.example", id)) {
            assertThat(found(merchant, search)).as(search).containsExactly(id);
        }
        assertThat(found(merchant, "'&|:*")).isEmpty();
        assertThat(found(Tenant.merchant().live(), "Mueller")).isEmpty();
        for (String part : List.of("", "/balances", "/open-items", "/known-accounts", "/statement?currency=NOK")) {
            expect(404, Tenant.merchant().live().request().get(path(id) + part));
        }
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.CUSTOMERS, Mode.LIVE, id))
                        .hasSize(2)
                        .asString()
                        .contains("K1001")
                        .doesNotContain("Müller", "shop.example", "030 1"));
    }

    @Test
    void aPaymentTakesItsCustomersDefaultsAndOutlivesItsDueDate() {
        String id = add("'name':'Ada','email':'ada@shop.example','locale':'de'");

        JsonPath payment = bill(id, 5_000, 30);

        assertThat(payment.getString("customer.email")).isEqualTo("ada@shop.example");
        assertThat(payment.getString("locale")).isEqualTo("de");
        assertThat(Instant.parse(payment.getString("expires_at")))
                .isAfter(clock.instant().plus(Duration.ofDays(390)));
        ask(1, "");
        assertThat(get(merchant, "/v1/payments?customer_id=" + id).getList("data.id"))
                .containsExactly(payment.getString("id"));
        post(Tenant.merchant().live(), "/v1/payments", "{'amount':1,'currency':'NOK','customer_id':'" + id + "'}", 422);
    }

    @Test
    void theStatementEndsAtWhatIsOpenLessCredit() {
        String id = add("'name':'=Ada'");
        own.book(300, reference(bill(id, 1_000, -45)));
        JsonPath accepted = bill(id, 2_000, 0);
        own.book(1_990, reference(accepted));
        post(merchant, "/v1/payments/" + accepted.getString("id") + "/accept", "{}", 200);
        refund(accepted, ",'amount':500");
        post(merchant, "/v1/payments/" + bill(id, 4_000, 0).getString("id") + "/cancel", "{}", 200);
        bill(id, 8_000, 1);
        String inCredit = add("'name':'Bob'");
        own.book(
                77,
                get(merchant, path(inCredit) + "/transfer-details?currency=NOK").getString("reference"));

        JsonPath statement = get(merchant, path(id) + "/statement?currency=NOK");
        JsonPath ageing = get(merchant, "/v1/reports/ageing?currency=NOK&limit=1");

        assertThat(statement.getList(LINES))
                .containsExactlyInAnyOrder(
                        "billed 1000",
                        "billed 2000",
                        "billed 4000",
                        "billed 8000",
                        "paid -300",
                        "paid -1990",
                        "written_off -10",
                        "refunded 500",
                        "cancelled -500",
                        "cancelled -4000");
        assertThat(statement.getLong("data[-1].balance"))
                .isEqualTo(statement.getLong("closing_balance"))
                .isEqualTo(8_700);
        assertThat(get(merchant, path(id) + "/statement?currency=NOK&from=2099-01-01")
                        .getLong("opening_balance"))
                .isEqualTo(8_700);
        assertThat(get(merchant, path(inCredit) + "/statement?currency=NOK").getLong("closing_balance"))
                .isEqualTo(-77);
        assertThat(get(merchant, path(id) + "/balances").getMap("data[0]"))
                .containsEntry("open", 8_700)
                .containsEntry("overdue", 700);
        assertThat(get(merchant, path(id) + "/open-items").getList("data.amount"))
                .containsExactlyInAnyOrder(1_000, 8_000);
        assertThat(ageing.getMap("totals"))
                .containsEntry("not_due", 8_000)
                .containsEntry("days_31_to_60", 700)
                .containsEntry("credit", 77);
        assertThat(ageing.getBoolean("has_more")).isTrue();
        assertThat(csv("/v1/reports/ageing?currency=NOK"))
                .contains("not_due,days_1_to_30", ",'=Ada,,8000,0,700,0,0,8700,0", ",Bob,,0,0,0,0,0,0,77");
        assertThat(csv(path(id) + "/statement?currency=NOK").lines()).hasSize(11);
        post(merchant, "/v1/erasures", "{'customer_id':'" + inCredit + "'}", 409);
    }

    @Test
    void aReversalIsALineOnTheBanksDayAndLeavesTheRefundThatHadGone() {
        String id = add("'name':'Ada'");
        JsonPath payment = bill(id, 1_000, 0);
        own.book(1_000, reference(payment));
        JsonPath refund = awaitWaiting(refund(payment, ",'amount':300"), "signature");
        bankSays(1_000);
        JsonPath batch = post(
                OPERATOR,
                "/v1/outbound-batches",
                "{'collection_account_id':'" + own.account().id() + "'}",
                201);
        OPERATOR.request().get(batch.getString("file_path")).then().statusCode(200);
        own.book(-300, refund.getString("transfer_reference"));
        LocalDate takenBack = own.account().openingDate().plusDays(3);
        own.book(new BankEntry(
                takenBack,
                new Money(-1_000, own.account().currency()),
                null,
                null,
                reference(payment),
                "Paula Payer",
                OwnAccount.PAYER_IBAN));

        JsonPath statement = get(merchant, path(id) + "/statement?currency=NOK");

        assertThat(statement.getList(LINES))
                .containsExactlyInAnyOrder(
                        "billed 1000",
                        "paid -1000",
                        "refunded 300",
                        "cancelled -300",
                        "reversed 1000",
                        "cancelled -1000");
        assertThat(statement.getString("data.find { it.kind == 'reversed' }.date"))
                .isEqualTo(takenBack.toString());
        assertThat(statement.getString("data[-1].kind")).isEqualTo("cancelled");
        assertThat(statement.getList("data.balance", Long.class)).allMatch(balance -> balance >= 0);
        assertThat(statement.getLong("closing_balance")).isZero();
    }

    @Test
    void aReversedPartIsOwedAgainAndReversedCreditIsGone() {
        String id = add("'name':'Ada'");
        String lasting =
                get(merchant, path(id) + "/transfer-details?currency=NOK").getString("reference");
        own.book(77, lasting);
        own.book(-77, lasting);
        JsonPath payment = bill(id, 1_000, 0);
        own.book(400, reference(payment));
        own.book(-400, reference(payment));

        JsonPath statement = get(merchant, path(id) + "/statement?currency=NOK");

        assertThat(statement.getList(LINES))
                .containsExactlyInAnyOrder("paid -77", "reversed 77", "billed 1000", "paid -400", "reversed 400");
        assertThat(statement.getLong("closing_balance")).isEqualTo(1_000);
        assertThat(get(merchant, path(id) + "/balances").getMap("data[0]"))
                .containsEntry("open", 1_000)
                .containsEntry("credit", 0);
    }

    @Test
    void aMergeTakesEverythingAlongAndTheOldIdStillWorks() {
        String first = add("'name':'A. Lovelace','reference':'OLD-7','email':'ada@shop.example'");
        String second = add("'name':'Ada L.'");
        String third = add("'name':'Ada Lovelace'");
        JsonPath payment = bill(first, 1_000, 0);
        post(merchant, path(first) + "/known-accounts", "{'iban':'" + STRANGER_IBAN + "'}", 201);

        merge(first, second, 200);
        JsonPath survivor = merge(second, third, 200);

        assertThat(survivor.getString("email")).isEqualTo("ada@shop.example");
        assertThat(get(merchant, path(first)).getString("merged_into")).isEqualTo(third);
        assertThat(now(payment).getMap("")).containsEntry("customer_id", third).containsEntry("version", 3);
        assertThat(bill(first, 1, 0).getString("customer_id")).isEqualTo(third);
        assertThat(found(merchant, "old-7")).containsExactly(third);
        for (String part : List.of("/balances", "/open-items", "/known-accounts", "/statement?currency=NOK")) {
            assertThat(get(merchant, path(first) + part).getList("data"))
                    .as(part)
                    .isNotEmpty()
                    .isEqualTo(get(merchant, path(third) + part).getList("data"));
        }
        assertThat(expect(200, merchant.request().delete(path(third) + "/known-accounts/" + STRANGER_IBAN))
                        .getBoolean("stated"))
                .isTrue();
        merge(second, third, 200);
        merge(third, first, 409);
        merge(third, third, 422);
    }

    @Test
    void aPaymentMadeDuringAMergeIsNotLeftBehind() {
        String leaving = add("'name':'Ada'");
        String survivor = add("'name':'Ada Lovelace'");
        CompletableFuture<Void> locked = new CompletableFuture<>();
        CompletableFuture<Void> commit = new CompletableFuture<>();
        database.transaction(transaction -> customers
                        .all(
                                transaction,
                                merchant.id(),
                                Mode.LIVE,
                                List.of(new CustomerId(leaving)),
                                CustomerRepository.Lock.END)
                        .chain(found -> customers.update(
                                transaction,
                                EventType.CUSTOMER_MERGED,
                                List.of(found.get(0).mergingInto(new CustomerId(survivor)))))
                        .invoke(() -> locked.complete(null))
                        .chain(() -> Uni.createFrom().completionStage(commit)))
                .subscribe()
                .with(done -> {}, locked::completeExceptionally);
        locked.join();

        CompletableFuture<JsonPath> payment =
                CompletableFuture.supplyAsync(() -> bill(leaving, 1_000, 0), task -> new Thread(task).start());
        eventually()
                .until(() -> database.first(
                                Statement.of(
                                        "SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%FROM customer%'"),
                                row -> true)
                        .await()
                        .indefinitely()
                        .isPresent());
        commit.complete(null);

        assertThat(payment.join().getString("customer_id")).isEqualTo(survivor);
    }

    @Test
    void erasureWaitsForOpenItemsAndThenReachesAllOfTheCustomer() {
        String merged = add("'name':'Paula P.','email':'old@shop.example'");
        String id = add("'name':'Paula Payer','reference':'K-9','email':'paula@shop.example'");
        merge(merged, id, 200);
        post(merchant, path(id) + "/known-accounts", "{'iban':'" + STRANGER_IBAN + "'}", 201);
        JsonPath paid = bill(id, 1_000, 0);
        own.book(1_000, reference(paid));
        JsonPath lapsed = ask(500, ",'customer_id':'" + id + "','due_date':'2020-01-01','expires_in':1");
        clock.advance(Duration.ofSeconds(2));
        eventually().until(() -> now(lapsed).getString("status").equals("expired"));

        post(merchant, "/v1/erasures", "{'customer_id':'" + id + "'}", 409);
        post(Tenant.merchant().live(), "/v1/erasures", "{'customer_id':'" + id + "'}", 404);
        post(merchant, "/v1/payments/" + lapsed.getString("id") + "/cancel", "{}", 200);
        JsonPath erasure = post(merchant, "/v1/erasures", "{'email':'OLD@shop.example'}", 200);

        assertThat(erasure.getList("customer_ids")).containsExactlyInAnyOrder(id, merged);
        assertThat(merchant.request().get("/v1/customers?all=true").asString()
                        + now(paid).prettify())
                .doesNotContain("Paula", "shop.example", "K-9");
        assertThat(get(merchant, path(id) + "/known-accounts").getList("data")).isEmpty();
        assertThat(found(merchant, "paula")).isEmpty();
        post(merchant, "/v1/payments", "{'amount':1,'currency':'NOK','customer_id':'" + id + "'}", 422);
    }

    @Test
    void anErasedBankAccountIsForgottenAndItsCustomerStays() {
        String id = add("'name':'Ada'");
        post(merchant, path(id) + "/known-accounts", "{'iban':'" + STRANGER_IBAN + "'}", 201);

        post(merchant, "/v1/erasures", "{'iban':'" + STRANGER_IBAN + "'}", 200);

        assertThat(get(merchant, path(id) + "/known-accounts").getList("data")).isEmpty();
        assertThat(found(merchant, "ada")).containsExactly(id);
    }

    @Test
    void aListIsPreviewedImportedAndThenUpdatedWithNothingDoubled() {
        JsonPath preview = upload(LIST, "&dry_run=true", 200);
        assertThat(preview.getList("sample[0]")).contains("DE89370400440532013000", "2020-01-01");
        assertThat(found(merchant, "")).isEmpty();

        assertThat(counts(upload(LIST, "", 201))).isEqualTo(counts(preview)).containsExactly(2, 0, 0, 2, 0);
        assertThat(counts(upload(LIST, "", 201))).containsExactly(0, 0, 2, 0, 2);
        assertThat(counts(upload(LIST.replace("jm@", "joerg@"), "", 201))).containsExactly(0, 1, 1, 0, 2);

        String id = get(merchant, "/v1/customers?reference=K-1").getString("data[0].id");
        assertThat(get(merchant, path(id) + "/balances").getMap("data[0]"))
                .containsEntry("open", 12_050)
                .containsEntry("overdue", 10_000);
        assertThat(get(merchant, path(id) + "/known-accounts").getList("data.iban"))
                .containsExactly("DE89370400440532013000");
    }

    @Test
    void oneBadRowStopsAllAndEachIsNamed() {
        String many = IntStream.range(0, 1_200)
                .mapToObj(i -> "N" + i + ";Name " + i + ";;;;;\n")
                .collect(Collectors.joining());

        JsonPath problem = upload(
                LIST + many
                        + "K-1;Other;;;;;\nK-2;;;;;;\nK-3;Cy;;;RE-1;1,00;\nK-4;Di;nowhere;;;;\nK-5;Ed;;;RE-5;1 ISK;\n",
                "",
                422);

        assertThat(problem.getList("errors.field"))
                .containsExactly("line 1205", "line 1206", "line 1207", "line 1208", "line 1209");
        assertThat(found(merchant, "")).isEmpty();
        assertThat(get(merchant, "/v1/payments").getList("data")).isEmpty();
        expect(
                403,
                merchant.withScopes("customers.write")
                        .request()
                        .contentType("text/csv")
                        .body(LIST.getBytes(UTF_8))
                        .post("/v1/customer-imports?currency=NOK"));
    }

    @Test
    void anotherServicesMandateIsAFaultWhileTheMerchantCannotCollect() {
        Iban iban = new Iban(STRANGER_IBAN);
        CustomerRows.Given row = new CustomerRows.Given(
                2, CustomerDetailsBuilder.customerDetails().name("Ada").build(), iban);
        MandateRow mandate = MandateRowBuilder.mandateRow()
                .line(2)
                .reference("M-1")
                .scheme(DebitScheme.CORE)
                .iban(iban)
                .signedOn(LocalDate.now(clock).minusDays(2))
                .build();

        JsonPath result = internal(
                "/internal/customer-rows",
                new CustomerRows.Request(
                        merchant.id(),
                        Mode.LIVE,
                        true,
                        List.of(row),
                        new CustomerRows.Mandates("The Club", List.of(mandate))));

        assertThat(result.getString("faults[0].message")).contains("none can be added yet", "direct_debit=false");
    }

    @Test
    void anotherServiceStoresCustomersAndBillsAMergedOne() {
        CustomerRows.Given row = new CustomerRows.Given(
                2, CustomerDetailsBuilder.customerDetails().name("Ada").build(), new Iban(STRANGER_IBAN));
        String id = internal(
                        "/internal/customer-rows",
                        new CustomerRows.Request(merchant.id(), Mode.LIVE, false, List.of(row), null))
                .getString("customers[0].id");
        String survivor = add("'name':'Ada Lovelace'");
        merge(id, survivor, 200);
        Money amount = new Money(900, own.account().currency());

        JsonPath readiness = internal(
                "/internal/billing/setups",
                new Billing.Setup(merchant.id(), Mode.LIVE, amount.currency(), null, false, new CustomerId(id)));
        internal(
                "/internal/billing/payments",
                new Billing.PaymentRequests(List.of(PaymentRequestBuilder.paymentRequest()
                        .id(PaymentId.next(clock.instant()))
                        .account(merchant.id())
                        .mode(Mode.LIVE)
                        .merchantName("Club")
                        .amount(amount)
                        .items(List.of())
                        .metadata(Map.of())
                        .expiresAt(clock.instant().plusSeconds(3_600))
                        .customerId(new CustomerId(id))
                        .cycle(new Billing.CycleTerms(LocalDate.of(2090, 1, 1), 0))
                        .build())));

        assertThat(readiness.getString("customer.id")).isEqualTo(survivor);
        assertThat(get(merchant, path(survivor) + "/open-items").getList("data.due_date"))
                .containsExactly("2090-01-01");
    }

    private String add(String fields) {
        return post(merchant, "/v1/customers", "{" + fields + "}", 201).getString("id");
    }

    private JsonPath bill(String customer, long amount, int dueInDays) {
        return ask(
                amount,
                ",'customer_id':'" + customer + "','due_date':'"
                        + LocalDate.now(clock).plusDays(dueInDays) + "'");
    }

    private JsonPath merge(String id, String into, int status) {
        return post(merchant, path(id) + "/merge", "{'into':'" + into + "'}", status);
    }

    private JsonPath upload(String file, String query, int status) {
        return expect(
                status,
                merchant.request()
                        .contentType("text/csv")
                        .body(file.getBytes(UTF_8))
                        .post("/v1/customer-imports?currency=NOK" + query));
    }

    private String csv(String path) {
        return merchant.request().accept("text/csv").get(path).asString();
    }

    private static JsonPath internal(String path, Record body) {
        return expect(200, Tenant.service("billing").body(Json.write(body)).post(path));
    }

    private static List<Integer> counts(JsonPath answer) {
        return Stream.of(
                        "customers_created",
                        "customers_updated",
                        "customers_unchanged",
                        "open_items_created",
                        "open_items_known")
                .map(answer::getInt)
                .toList();
    }

    private static List<String> found(Tenant caller, String search) {
        return expect(200, caller.request().queryParam("search", search).get("/v1/customers"))
                .getList("data.id");
    }

    private static String path(String id) {
        return "/v1/customers/" + id;
    }
}
