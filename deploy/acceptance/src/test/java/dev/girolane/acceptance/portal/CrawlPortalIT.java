package dev.girolane.acceptance.portal;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In each role, every link leads to a page, every form that is offered is taken, and the browser's console stays empty. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CrawlPortalIT {
    /** A crawl has no authenticator app. */
    private static final String NEEDS_AN_APP = "/portal/profile/totp/confirm";

    /** Nor has it a bank's pain.002. This form is offered once some other test has made a batch of debits. */
    private static final String NEEDS_A_REPORT = "/portal/debits/batches/reports";

    /** Nor has it a bank's letter about EBICS, with the bank's BIC and the hashes of its keys. */
    private static final String NEEDS_A_LETTER = "/portal/ebics";

    private static final String NEEDS_HASHES = "/portal/ebics/keys/ebc/confirm";
    /** The customer into which a crawl merges the one that it adds. */
    private static final String SURVIVOR = "Survivor";

    private static final List<String> PRICE_LISTS = List.of("financing-tariffs", "partner-products", "partner-terms");

    @AutoClose
    private final Dashboard portal = new Dashboard();

    @AutoClose
    private final Site site = new Site();

    private final Set<String> drawn = new HashSet<>();

    @BeforeAll
    void drawLittle() {
        portal.browser.resize(960, 400);
    }

    private static Map<String, String> refusedIn(Crawl crawl) {
        Map<String, String> refused = new HashMap<>(crawl.refused());
        refused.computeIfPresent(NEEDS_A_REPORT, (form, why) -> why.contains("not valid XML") ? null : why);
        refused.computeIfPresent(NEEDS_A_LETTER, (form, why) -> why.contains("Give a BIC") ? null : why);
        refused.computeIfPresent(NEEDS_HASHES, (form, why) -> why.contains("not the hash of the key") ? null : why);
        return refused;
    }

    @Test
    void aConsoleErrorIsNoticed() {
        portal.browser.open(Platform.baseUrl() + "/connect/forgot-password");
        portal.browser.driver().executeScript("console.error('htmx:targetError')");

        assertThat(portal.consoleErrors()).singleElement().asString().contains("htmx:targetError");
    }

    @ParameterizedTest
    @CsvSource({
        "owner, /portal/team/user/invite /portal/promotions/promo /portal/promotions/scanners/scan /portal/messages/sms /portal/erasures",
        "developer, /portal/clients/client /portal/clients/client/revoke /portal/webhooks/we/replay",
        "finance, /portal/refunds",
        "viewer, /portal/profile/display"
    })
    void aMerchantsTeam(String role, String amongItsForms) {
        Crawl crawl = newCrawl();
        Merchant merchant = Merchant.open();
        String paid = merchant.createPayment();
        merchant.pay(paid, "approve");
        merchant.createPayment();
        addSurvivor(merchant);
        Person person = Person.in(merchant.id(), role);
        merchant.awaitStatus(paid, "settled");

        crawlAs(person, crawl);

        assertThat(crawl.sent()).contains(amongItsForms.split(" "));
        // Only an owner can add the bank account that brings the page for batches.
        assertThat(refusedIn(crawl))
                .containsOnlyKeys(
                        role.equals("owner")
                                ? List.of(NEEDS_AN_APP, "/portal/batches/reports")
                                : List.of(NEEDS_AN_APP));
    }

    @Test
    void aReseller() {
        Crawl crawl = newCrawl();
        String reseller = Platform.liveOperator()
                .post("/v1/accounts", "{\"type\":\"reseller\",\"name\":\"Crawl Partners\"}")
                .expect(201)
                .get("id")
                .asText();
        Crawl acting = newCrawl();
        Merchant merchant = Merchant.open("\"type\":\"merchant\",\"reseller_id\":\"" + reseller + "\"");
        merchant.createPayment();
        addSurvivor(merchant);
        Person partner = Person.in(reseller, "owner");
        portal.signIn(partner);
        crawl.typing(Map.of("password", partner.password())).run();
        workIn(merchant);
        acting.run();
        acting.typing(Map.of("password", partner.password())).leave(partner);

        assertThat(acting.sent())
                .contains("/portal/payments", "/portal/payments/pay/cancel")
                .doesNotContain("/portal/team", "/portal/keys");
        assertThat(refusedIn(acting)).containsOnlyKeys(NEEDS_AN_APP);

        assertThat(crawl.sent()).contains("/portal/accounts", "/portal/accounts/acct", "/portal/business/kyb");
        assertThat(refusedIn(crawl)).containsOnlyKeys(NEEDS_AN_APP, "/portal/batches/reports");
    }

    @Test
    void theOperator() {
        Crawl crawl = newCrawl();
        Merchant merchant = Merchant.open();
        Platform.operator()
                .post("/v1/journal-entries", """
                {"currency":"EUR","reason":"Fees to give back","allow_negative_balance":true,"lines":[
                 {"ledger_account":"available","account_id":"%s","amount":100000},{"ledger_account":"fees","amount":-100000}]}""".formatted(merchant.id()))
                .expect(201);
        Map<String, List<String>> before =
                PRICE_LISTS.stream().collect(Collectors.toMap(Function.identity(), CrawlPortalIT::idsIn));
        String iban = Iban.of(
                        new Country("DE"),
                        "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)))
                .value();
        crawl.typing(Map.ofEntries(
                entry("/portal/collection-accounts iban", iban),
                entry("/portal/collection-accounts currency", "MDL"),
                entry("/portal/banks bic", "CRAWDEFF" + iban.substring(iban.length() - 3)),
                entry("/portal/banks url", "http://127.0.0.1:" + Platform.setting("port.sandbox-bank")),
                entry("/portal/journal-entries from", "fees"),
                entry("/portal/journal-entries to_account", merchant.id()),
                entry("/portal/statements currency", "MDL"),
                entry("months", "117"),
                entry("monthly_percent", "1"),
                entry("/portal/prices/partner-products AUD.unit_amount", "1")));
        try {
            crawlAs(Person.ofTheOperator(), crawl);
        } finally {
            before.forEach((list, earlier) -> idsIn(list).stream()
                    .filter(id -> !earlier.contains(id))
                    .forEach(id -> Platform.operator()
                            .send("PATCH", "/v1/" + list + "/" + id, "{\"active\":false}")
                            .expect(200)));
        }

        assertThat(crawl.sent())
                .contains(
                        "/portal/accounts/acct/suspend",
                        "/portal/banks/bnk/remove",
                        "/portal/collection-accounts/coll/details",
                        "/portal/prices/partner-terms/pterms");
        assertThat(refusedIn(crawl)).containsOnlyKeys(NEEDS_AN_APP, "/portal/batches/reports");
    }

    /** Money in an account that is read from files waits for a person at each step, so each form stays on offer. */
    @Test
    void theOperatorWithMoneyThatWaitsAndThenInAMerchantsAccount() {
        Crawl own = newCrawl().within("batches", "unmatched", "financing");
        Crawl paying = newCrawl().within("payouts");
        Crawl acting = newCrawl();
        FilesAccount account = FilesAccount.open("KZT");
        Merchant merchant = Merchant.open();
        String banks = "/v1/accounts/" + merchant.id() + "/payout-accounts";
        String bank = Platform.liveOperator()
                .post(
                        banks,
                        "{\"currency\":\"KZT\",\"iban\":\"DE89370400440532013000\",\"bic\":\"COBADEFFXXX\",\"holder\":\"Harbour Coffee\"}")
                .expect(201)
                .get("id")
                .asText();
        Platform.liveOperator()
                .send("POST", banks + "/" + bank + "/verify", null)
                .expect(200);
        String request = "{\"amount\":10000,\"currency\":\"KZT\"}";
        JsonNode paid = merchant.api().post("/v1/payments", request).expect(201);
        account.receive(paid.at("/transfer/reference").asText(), "One", "Two", "Three");
        Leases.signedAt(merchant.api());
        Leases.signedAt(merchant.api());
        merchant.awaitStatus(paid.get("id").asText(), "settled");
        String open = merchant.api()
                .post("/v1/payments", "{\"amount\":500,\"currency\":\"KZT\"}")
                .expect(201)
                .get("id")
                .asText();
        String refund = "/v1/refunds/"
                + merchant.api()
                        .post("/v1/refunds", "{\"payment_id\":" + paid.get("id") + ",\"amount\":100}")
                        .expect(201)
                        .get("id")
                        .asText();
        portal.signIn(Person.ofTheOperator());
        Platform.eventually()
                .until(() -> merchant.api()
                        .get(refund)
                        .expect(200)
                        .get("waiting_for")
                        .asText()
                        .equals("signature"));

        own.typing(Map.of(
                        "/portal/batches account",
                        account.id(),
                        "/portal/unmatched/une/assign ledger_account",
                        "operator_funds",
                        "/portal/unmatched/une/split payment1",
                        open,
                        "/portal/unmatched/une/split amount1",
                        "5"))
                .run("/portal/unmatched?status=assigned");
        addSurvivor(merchant);
        workIn(merchant);
        // Apart from the rest, which may gather the payout into a batch before it comes to cancel it.
        paying.typing(Map.of("/portal/payouts amount", "1")).run();
        // The operator's own entries are listed in the merchant's account too.
        acting.typing(Map.of(
                        "/portal/payouts amount",
                        "1",
                        "/portal/unmatched/une/assign ledger_account",
                        "operator_funds",
                        "/portal/unmatched/une/split payment1",
                        open,
                        "/portal/unmatched/une/split amount1",
                        "5"))
                .run();

        assertThat(own.sent())
                .contains(
                        "/portal/batches",
                        "/portal/batches/bat/cancel",
                        "/portal/unmatched/une/assign",
                        "/portal/unmatched/une/split",
                        "/portal/unmatched/une/return",
                        "/portal/unmatched/une/unassign",
                        "/portal/financing/fin/approved",
                        "/portal/financing/fin/declined");
        assertThat(refusedIn(own)).containsOnlyKeys("/portal/batches/reports");
        assertThat(paying.sent()).contains("/portal/payouts", "/portal/payouts/po/cancel");
        assertThat(paying.refused()).doesNotContainKeys("/portal/payouts", "/portal/payouts/po/cancel");
        assertThat(acting.sent()).contains("/portal/payouts", "/portal/refunds", "/portal/team");
        assertThat(refusedIn(acting)).containsOnlyKeys(NEEDS_AN_APP, "/portal/batches/reports");
    }

    private static void addSurvivor(Merchant merchant) {
        merchant.api().post("/v1/customers", "{\"name\":\"" + SURVIVOR + "\"}").expect(201);
    }

    private void workIn(Merchant merchant) {
        portal.open("/accounts/" + merchant.id());
        portal.press("Work in this account");
        portal.browser.find("#leave");
    }

    private Crawl newCrawl() {
        return new Crawl(portal, drawn)
                .typing(Map.ofEntries(
                        entry("amount", "1"),
                        entry("email", Person.unknown().email()),
                        entry("/portal/erasures email", Person.unknown().email()),
                        entry("url", site.url("/webhooks")),
                        entry("since", "2026-01-01T00:00"),
                        entry("iban", "DE89370400440532013000"),
                        entry("country", "DE"),
                        entry("opening_balance", "0"),
                        entry(
                                "/portal/collection-accounts/own iban",
                                FilesAccount.newIban().value()),
                        entry("/portal/collection-accounts/coll/balances amount", "0"),
                        entry(
                                "/portal/statements file",
                                "Date;Amount;Text\n" + LocalDate.now(ZoneOffset.UTC) + ";1,00;Crawl\n"),
                        entry("/portal/statements currency", "EUR"),
                        entry("/portal/batches/reports file", "No report"),
                        entry("/portal/customers/import file", "Name;Customer number\nCrawl;1\n"),
                        entry("/portal/schedules/import file", "Name;Amount;Interval\nCrawl;1,00;monthly\n"),
                        entry("/portal/customers/cus/merge customer", SURVIVOR),
                        entry("/portal/schedules name", "Crawl"),
                        entry("/portal/schedules email", "crawl@shop.example"),
                        entry("code", "000000"),
                        entry("host", "127.0.0.1"),
                        entry("/portal/messages/email sender", "till@shop.example"),
                        entry("account_sid", "AC" + "0".repeat(32))));
    }

    private void crawlAs(Person person, Crawl crawl) {
        portal.signIn(person);
        crawl.typing(Map.of("password", person.password())).run();
        crawl.leave(person);
    }

    private static List<String> idsIn(String list) {
        return Platform.operator()
                .get("/v1/" + list + "?limit=200")
                .expect(200)
                .get("data")
                .valueStream()
                .map(entry -> entry.get("id").asText())
                .toList();
    }
}
