package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.account.Role;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import dev.girolane.web.caller.Caller;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.Test;

@QuarkusTest
class OwnAccountsIT extends MoneyServiceTest {
    private static final String ACCOUNTS = "/v1/collection-accounts";
    private static final String ENTRIES = "/v1/unmatched-entries";
    private static final String FEE_OF_100 =
            "[{'payment_fixed':100,'payment_basis_points':0,'refund_fixed':0,'commission_basis_points':2500}]";

    @Inject
    Database database;

    private final String iban = Iban.of(
                    new Country("DE"),
                    "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000L)))
            .value();
    private final String body = "{'iban':'" + iban + "','currency':'NOK','holder':'The Club','feed':'files'}";

    @Test
    void aLiveAccountTakesAFreshSignInAndTheOperatorsWordAndItsIbanHasOneOwner() {
        assertThat(post(merchant, ACCOUNTS, body, 403).getString("code")).isEqualTo("fresh_sign_in_required");
        assertThat(addAs(merchant, clock.instant().plusSeconds(60), 403).getString("code"))
                .isEqualTo("user_unconfirmed");
        String mine = addAs(merchant, null, 201).getString("id");
        String copy = addAs(reseller, null, 201).getString("id");
        assertThat(ask(100, "").getString("transfer.iban"))
                .isEqualTo(own.account().iban().value());
        assertThat(get(OPERATOR, ACCOUNTS + "?status=pending").getList("data.id"))
                .contains(mine, copy);
        post(merchant, ACCOUNTS + "/" + mine + "/verify", "", 403);

        post(OPERATOR, ACCOUNTS + "/" + copy + "/verify", "", 200);
        assertThat(post(OPERATOR, ACCOUNTS + "/" + mine + "/verify", "", 409).getString("code"))
                .isEqualTo("iban_taken");
        post(OPERATOR, ACCOUNTS + "/" + copy + "/reject", "", 200);
        post(OPERATOR, ACCOUNTS + "/" + mine + "/verify", "", 200);

        assertThat(ask(100, "").getString("transfer.beneficiary")).isEqualTo("The Club");
        assertThat(get(merchant, ACCOUNTS).getList("data.id")).containsExactly(mine);
        assertThat(get(OPERATOR, ACCOUNTS + "?limit=200").getList("data.id")).doesNotContain(mine);
    }

    @Test
    void aForgerLearnsNothingOfAnotherTenantAndMovesNothingOfIts() {
        JsonPath victims = ask(700, ",'reference':'RE-2027-1'");
        own.book(700, "no reference");
        String operators = openEntry();
        Tenant forger = Tenant.merchant().live();
        identity.put(forger.id(), "manual");
        OwnAccount forged = addFor(forger);
        post(forger, "/v1/payments", "{'amount':700,'currency':'NOK','reference':'RE-2027-1'}", 201);

        own.book(700, "RE-2027-1");
        forged.book(700, reference(victims));

        JsonPath seen = get(forger, ENTRIES);
        assertThat(seen.getList("data.collection_account_id"))
                .containsExactly(forged.account().id().value());
        assertThat(seen.prettify())
                .doesNotContain(victims.getString("id"), merchant.id().value());
        String assign = ENTRIES + "/" + seen.getString("data[0].id") + "/assign";
        post(forger, assign, "{'payment_id':'" + victims.getString("id") + "'}", 404);
        post(forger, assign, "{'ledger_account':'available','account_id':'" + forger.id() + "'}", 422);
        post(OPERATOR, assign, "{'payment_id':'" + victims.getString("id") + "'}", 409);
        post(forger, operators + "/return", "", 404);
        post(
                forger,
                "/v1/outbound-batches",
                "{'collection_account_id':'" + own.account().id() + "'}",
                404);
        assertThat(get(forger, "/v1/reconciliation").getList("data.iban")).containsExactly(iban);
        assertThat(now(victims).getString("status")).isEqualTo("pending");
        assertThat(get(forger, "/v1/payments").getList("data.status")).containsExactly("pending");
    }

    @Test
    void feesAreOwedAndTheCommissionFollowsWhenTheyArePaid() {
        changeTerms(merchant, "/fees", "rates", FEE_OF_100);
        OwnAccount mine = addFor(merchant);
        mine.book(5_000, reference(ask(5_000, "")));
        assertThat(get(merchant, "/v1/balances").getMap("data[0]"))
                .containsAllEntriesOf(Map.of("available", 0, "own_funds", 5_000, "fees_owed", 100));

        assertThat(post(merchant, "/v1/fee-bills", "{'currency':'NOK'}", 201).getLong("amount"))
                .isEqualTo(100);
        post(merchant, "/v1/fee-bills", "{'currency':'NOK'}", 409);
        assertThat(available(reseller)).isZero();
        own.book(130, get(merchant, "/v1/top-up-details?currency=NOK").getString("reference"));
        clock.advance(Duration.ofMinutes(1));

        eventually()
                .until(() -> get(merchant, "/v1/fee-bills")
                        .getString("data[0].status")
                        .equals("paid"));
        assertThat(get(merchant, "/v1/balances").getMap("data[0]"))
                .containsAllEntriesOf(Map.of("available", 30, "fees_owed", 0));
        assertThat(available(reseller)).isEqualTo(25);
    }

    @Test
    void aCustomersCreditPaysItsNextPaymentAndTheRestGoesBackOnRequest() {
        OwnAccount mine = addFor(merchant);
        String id = post(merchant, "/v1/customers", "{'name':'Paula Payer','reference':'K-1001'}", 201)
                .getString("id");
        String customer = "/v1/customers/" + id;
        String lasting =
                get(merchant, customer + "/transfer-details?currency=NOK").getString("reference");
        assertThat(get(merchant, customer + "/transfer-details?currency=NOK").getString("reference"))
                .isEqualTo(lasting);

        mine.book(1_000, lasting);
        JsonPath next = ask(600, ",'customer_id':'" + id + "'");

        eventually().until(() -> now(next).getString("status").equals("settled"));
        assertThat(get(merchant, ENTRIES + "?status=assigned").getString("data[0].assignment.matched_by"))
                .isEqualTo("customer_reference");
        expect(
                403,
                merchant.request(AccountStatus.ACTIVE, reseller)
                        .body("{\"currency\":\"NOK\"}")
                        .post(customer + "/refunds"));
        JsonPath refunds = post(merchant, customer + "/refunds", "{'currency':'NOK'}", 201);
        assertThat(refunds.getList("data.amount")).containsExactly(400);
        assertThat(refunds.getString("data[0].destination.iban")).isEqualTo(OwnAccount.PAYER_IBAN);
        assertThat(post(merchant, customer + "/refunds", "{'currency':'NOK'}", 409)
                        .getString("code"))
                .isEqualTo("no_credit");
    }

    @Test
    void aPersonsAssignmentTeachesTheAccount() {
        OwnAccount mine = addFor(merchant);
        String id =
                post(merchant, "/v1/customers", "{'name':'Payer, Paula'}", 201).getString("id");
        JsonPath first = ask(600, ",'customer_id':'" + id + "'");
        JsonPath second = ask(900, ",'customer_id':'" + id + "'");
        mine.book(600, "Beitrag");
        JsonPath waiting = get(merchant, ENTRIES);
        assertThat(waiting.getString("data[0].suggestions[0].payment_id")).isEqualTo(first.getString("id"));
        assertThat(waiting.getString("data[0].customer_suggestions[0].customer_id"))
                .isEqualTo(id);

        post(
                merchant,
                ENTRIES + "/" + waiting.getString("data[0].id") + "/assign",
                "{'customer_id':'" + id + "'}",
                200);
        mine.book(900, "Beitrag");

        assertThat(List.of(now(first), now(second)))
                .allMatch(payment -> payment.getString("status").equals("settled"));
    }

    @Test
    void aPaymentThatGoesStraightToTheResellerSettlesOnItsOwnAccount() {
        changeTerms(merchant, "", "funds_destination", "'reseller'");
        changeTerms(merchant, "/fees", "rates", FEE_OF_100);
        OwnAccount resellers = addFor(reseller);
        JsonPath payment = ask(800, "");

        resellers.book(800, reference(payment));

        assertThat(now(payment).getString("status")).isEqualTo("settled");
        assertThat(get(reseller, "/v1/balances").getMap("data[0]"))
                .containsAllEntriesOf(Map.of("own_funds", 800, "fees_owed", 100));
        post(merchant, "/v1/fee-bills", "{'currency':'NOK'}", 409);
    }

    @Test
    void aBillThatGivesFeesBackIsNotPaidBeforeTheOneThatChargedThem() {
        changeTerms(merchant, "/fees", "rates", FEE_OF_100);
        OwnAccount mine = addFor(merchant);
        mine.book(5_000, reference(ask(5_000, "")));
        post(merchant, "/v1/fee-bills", "{'currency':'NOK'}", 201);
        post(
                merchant,
                ENTRIES + "/" + get(merchant, ENTRIES + "?status=assigned").getString("data[0].id") + "/unassign",
                "",
                200);
        mine.book(6_000, reference(ask(6_000, ",'application_fee':10")));
        own.book(10, get(merchant, "/v1/top-up-details?currency=NOK").getString("reference"));
        clock.advance(Duration.ofSeconds(1));

        String later =
                post(merchant, "/v1/fee-bills", "{'currency':'NOK'}", 201).getString("id");

        eventually()
                .until(() -> database.execute(Statement.of(
                                        "SELECT FROM job WHERE subject = ? AND runs > 0 AND unfinished = 0", later))
                                .await()
                                .indefinitely()
                        == 1);
        assertThat(get(merchant, "/v1/fee-bills").getList("data.status")).containsExactly("open", "open");
        assertThat(available(reseller)).isZero();
    }

    @Test
    void aKeyCannotLeadPayersElsewhereAndARejectedAccountsSeriesTakesNothing() {
        String path = ACCOUNTS + "/" + addFor(merchant).account().id();
        String series =
                post(merchant, "/v1/payment-series", "{'currency':'NOK'}", 201).getString("id");
        expect(403, merchant.request().body("{\"holder\":\"A Thief\"}").patch(path));
        expect(200, merchant.request().body("{\"active\":false}").patch(path));
        expect(403, merchant.request().body("{\"active\":true}").patch(path));

        post(OPERATOR, path + "/reject", "", 200);

        post(merchant, "/v1/payments", "{'amount':1,'currency':'NOK','series_id':'" + series + "'}", 422);
    }

    @Test
    void anOwnersErasureReachesItsOwnAccountAndNoOther() {
        addFor(merchant).book(300, "a gift");
        own.book(300, "another gift");
        String entry = ENTRIES + "/" + get(merchant, ENTRIES).getString("data[0].id");
        post(merchant, entry + "/assign", "{'ledger_account':'own_funds'}", 200);

        post(merchant, "/v1/erasures", "{'iban':'" + OwnAccount.PAYER_IBAN + "'}", 200);

        assertThat(get(merchant, entry).getString("counterparty_iban")).isNull();
        assertThat(get(OPERATOR, openEntry()).getString("counterparty_iban")).isEqualTo(OwnAccount.PAYER_IBAN);
    }

    @Test
    void anImportMatchesWhatCameBeforeItAndReplacesAnItemThatWasCancelled() {
        OwnAccount mine = addFor(merchant);
        String list = "Customer number;Name;Invoice number;Amount\nM-1;Fay;RE-301;%s\nM-2;Eve;RE-300;70.00\n";
        mine.book(7_000, "RE-300");

        expect(201, merchant.request().body(list.formatted("700.00")).post("/v1/customer-imports?currency=NOK"));
        eventually()
                .until(() -> get(merchant, "/v1/payments?reference=RE-300")
                        .getString("data[0].status")
                        .equals("settled"));

        post(
                merchant,
                "/v1/payments/" + get(merchant, "/v1/payments?reference=RE-301").getString("data[0].id") + "/cancel",
                "",
                200);
        expect(201, merchant.request().body(list.formatted("700.00")).post("/v1/customer-imports?currency=NOK"));
        expect(201, merchant.request().body(list.formatted("70.00")).post("/v1/customer-imports?currency=NOK"));
        assertThat(get(merchant, "/v1/payments?reference=RE-301").getList("data.amount"))
                .containsExactly(7_000, 70_000);
    }

    @Test
    void aPaymentThatIsEnteredAfterItsMoneyCameSettles() {
        addFor(merchant).book(7_100, "RE-410");
        JsonPath payment = ask(7_100, ",'reference':'RE-410'");

        clock.advance(Duration.ofMinutes(1));
        eventually().until(() -> now(payment).getString("status").equals("settled"));
    }

    @Test
    void theOwnersDebitsAreLookedAtAgainWhenTheirCreditOrTheirDetailsCome() {
        OwnAccount mine = addFor(merchant);
        JsonPath unpaid = ask(300, ",'reference':'RE-420'");
        mine.book(-300, "RE-420");
        mine.book(300, "RE-420");
        JsonPath recalled = ask(900, "");
        mine.book(900, reference(recalled));
        mine.book(-900, "Storno", "The bank", null);
        BankEntry fuller = new BankEntry(
                mine.account().openingDate(),
                new Money(-900, mine.account().currency()),
                null,
                null,
                reference(recalled),
                "Paula Payer",
                OwnAccount.PAYER_IBAN);
        long last = mine.postedThrough();
        poster.post(mine.account(), List.of(new NumberedEntry(last + 1, fuller, last)))
                .await()
                .indefinitely();

        assertThat(List.of(now(unpaid), now(recalled)))
                .extracting(payment -> payment.getString("status"))
                .containsExactly("pending", "reversed");
        assertThat(get(merchant, "/v1/balances").getLong("data[0].own_funds")).isZero();
    }

    private OwnAccount addFor(Tenant owner) {
        String id = post(OPERATOR, ACCOUNTS, body.replace("}", ",'account_id':'" + owner.id() + "'}"), 201)
                .getString("id");
        return new OwnAccount(accounts.get(new CollectionAccountId(id)).await().indefinitely(), accounts, poster);
    }

    private JsonPath addAs(Tenant tenant, Instant unconfirmedUntil, int status) {
        Caller.Person owner =
                new Caller.Person("user_test", "owner@club.example", Role.OWNER, clock.instant(), unconfirmedUntil);
        Caller caller = new Caller(
                "client_test",
                Mode.LIVE,
                Set.of(Caller.EVERY_SCOPE),
                tenant.id(),
                tenant.type(),
                1,
                "Test Shop",
                AccountStatus.ACTIVE,
                KybStatus.APPROVED,
                null,
                null,
                owner,
                true,
                Caller.Provenance.UNLIMITED);
        return expect(status, Tenant.as(caller).body(body.replace('\'', '"')).post(ACCOUNTS));
    }
}
