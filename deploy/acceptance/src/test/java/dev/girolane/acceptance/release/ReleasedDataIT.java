package dev.girolane.acceptance.release;

import static dev.girolane.acceptance.release.Api.eventually;
import static dev.girolane.acceptance.release.Api.id;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.deployment.Tools;
import dev.girolane.acceptance.release.Feed.Person;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Upgrades the data that the last release wrote. Its euros are at the sandbox bank, and its zloty come in statement files. It has a platform
 * of its own, so it runs beside the first of the other classes, which mostly wait. Its own tests run one after another.
 */
@Execution(ExecutionMode.CONCURRENT)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReleasedDataIT {
    /** What changes in an object that goes on by itself. */
    private static final Set<String> PROGRESS = Set.of(
            "status",
            "version",
            "amount_received",
            "fee",
            "net",
            "payer",
            "attempts",
            "waiting_for",
            "settled_at",
            "completed_at",
            "redriven_at");

    private final Map<String, Feed> feeds = new HashMap<>();
    private Upgrade upgrade;
    private Api operator;

    @BeforeAll
    void open() throws Exception {
        Tools.find("faketime");
        upgrade = new Upgrade();
        upgrade.start();
        operator = upgrade.as("operator");
        JsonNode files = Feed.reconciliation(operator, "PLN");
        feeds.put("EUR", BankFeed.of(operator, "EUR"));
        feeds.put(
                "PLN",
                new FileFeed(
                        operator,
                        files.get("collection_account_id").asText(),
                        files.get("bank_balance").asLong(),
                        upgrade.today()));
    }

    @AfterAll
    void close() {
        if (upgrade != null) {
            upgrade.close();
        }
    }

    @Test
    @Order(1)
    @Execution(ExecutionMode.SAME_THREAD)
    void everyFieldThatTheReleaseAnsweredIsUnchanged() throws Exception {
        List<Answer> answers = upgrade.answers();

        List<Difference> differences = answers.parallelStream()
                .flatMap(answer -> Difference.between(answer, upgrade.askAgain(answer)).stream())
                .filter(change -> !comesWithTime(change) && !Corrections.cover(change))
                .toList();

        assertThat(answers).hasSizeGreaterThan(1_000);
        assertThat(differences).isEmpty();
    }

    @Test
    @Order(2)
    @Execution(ExecutionMode.SAME_THREAD)
    void interruptedPaymentsEndAsTheyWouldHave() {
        await("GBP payment whose credit is not posted", "status", "settled");
        await("GBP payment whose credit is not read", "status", "settled");
        await("GBP payment approved at the bank", "status", "settled");
        await("GBP payment whose attempt never opened", "status", "pending");
    }

    @Test
    @Order(2)
    @Execution(ExecutionMode.SAME_THREAD)
    void interruptedRefundsAndPayoutsLeaveOnce() {
        Api merchant = upgrade.ownerOf("GBP refunds");
        String payment = read("GBP refunds").at("/data/0/payment_id").asText();

        JsonNode repeated = merchant.with("Idempotency-Key", "interrupted")
                .post("/v1/refunds", "{'payment_id':'%s','amount':1100}", payment);

        assertThat(read("GBP refunds").get("data"))
                .extracting(Api::id)
                .hasSize(2)
                .contains(id(repeated));
        for (String list : List.of("GBP refunds", "GBP payouts")) {
            await(list, "data/0/status", "completed");
            await(list, "data/1/status", "completed");
        }
        String merchantsIban =
                read("GBP payouts").at("/data/0/destination/iban").asText();
        assertThat(merchant.get("/v1/sandbox/bank-accounts/" + merchantsIban).get("entries"))
                .extracting(entry -> entry.get("amount").asLong())
                .contains(2_000L, 2_100L)
                .doesNotHaveDuplicates();
    }

    @Test
    @Order(2)
    @Execution(ExecutionMode.SAME_THREAD)
    void queuedWebhooksAndMailLeave() {
        upgrade.site.awaitWebhook("payment.created", id(read("GBP payment with a queued webhook")));
        upgrade.site.awaitWebhook("payment.created", id(read("GBP payment approved at the bank")));
        upgrade.site.awaitWebhook("", "dapit-not-called-back");
        eventually("the mail has come")
                .untilAsserted(() -> assertThat(recipients())
                        .contains("queued@shop.example", "unannounced@shop.example", "invited@shop.example"));
        eventually("the notice about a sandbox endpoint is kept for its owner")
                .untilAsserted(() -> assertThat(
                                upgrade.as("Access").get("/v1/sandbox/messages").get("data"))
                        .extracting(
                                message -> message.get("subject").asText(),
                                message -> message.get("to").asText())
                        .contains(tuple(
                                "A webhook endpoint was disabled",
                                upgrade.manifest.signIn().email())));
    }

    @Test
    @Order(2)
    @Execution(ExecutionMode.SAME_THREAD)
    void ordersArePaidAndSchedulesBill() {
        for (String order : List.of("shop order", "GBP shop order without its payment")) {
            approve(upgrade.ownerOf(order), read(order).get("payment_id").asText());
            await(order, "status", "paid");
        }
        for (String schedule : List.of("schedule with an open cycle", "GBP schedule that has not billed")) {
            Api merchant = upgrade.ownerOf(schedule);
            String cycles = upgrade.pathOf(schedule) + "/cycles";
            JsonNode open = merchant.await(cycles, "data/0/status", "open").at("/data/0");
            approve(merchant, open.get("payment_id").asText());
            merchant.await(cycles, "data/0/status", "paid");
            merchant.post(upgrade.pathOf(schedule).replace("/v1/", "/v1/sandbox/") + "/advance");
            assertThat(merchant.await(cycles, "data/0/status", "open")
                            .at("/data/0/number")
                            .asInt())
                    .isEqualTo(open.get("number").asInt() + 1);
        }
        await("lease without instalments", "data/0/status", "active");
    }

    @Test
    @Order(2)
    @Execution(ExecutionMode.SAME_THREAD)
    void aUserSignsInWithTheirOldPassword() {
        SignIn user = upgrade.manifest.signIn();

        Api signedIn = operator.withKey(user.accessToken(operator.anonymous()));

        assertThat(signedIn.get("/connect/userinfo").get("email").asText()).isEqualTo(user.email());
    }

    @ParameterizedTest
    @ValueSource(strings = {"EUR", "PLN"})
    @Order(3)
    @Execution(ExecutionMode.SAME_THREAD)
    void waitingRefundsPayoutsAndBatchesAreFinished(String currency) {
        Feed feed = feeds.get(currency);
        List<String> batched = named(currency, "refund in a batch", "payout in a batch");
        List<String> waiting = named(currency, "refund waiting for signature", "payout waiting for signature");
        List<String> freed = named(currency, "refund waiting for approval", "refund waiting for funds");

        if (feed instanceof BankFeed bank) {
            bank.sign(operator.post(upgrade.pathOf("EUR open batch") + "/authorise"));
            bank.sign(operator.post("/v1/outbound-batches", "{'collection_account_id':'%s'}", bank.accountId()));
        } else if (feed instanceof FileFeed files) {
            batched.forEach(name -> files.debit(read(name)));
            files.export();
            waiting.forEach(name -> files.debit(read(name)));
            String unnamed = "PLN refund waiting for destination";
            upgrade.ownerOf(unnamed)
                    .post(
                            upgrade.pathOf(unnamed) + "/destination",
                            "{'name':'Payer Without Account','iban':'%s'}",
                            FileFeed.newIban());
            files.complete(upgrade.ownerOf(unnamed), read(unnamed));
        }
        operator.post(upgrade.pathOf(freed.get(0)) + "/approve");
        feed.complete(upgrade.ownerOf(freed.get(0)), read(freed.get(0)));
        Api poor = upgrade.ownerOf(freed.get(1));
        String topUp = poor.get("/v1/top-up-details?currency=" + currency)
                .get("reference")
                .asText();
        feed.credit(poor, feed.person(poor, "Merchant"), 1_400, topUp);
        feed.complete(poor, read(freed.get(1)));

        batched.forEach(name -> await(name, "status", "completed"));
        waiting.forEach(name -> await(name, "status", "completed"));
        assertThat(poor.get("/v1/balances").at("/data/0/available").asLong()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"EUR", "PLN"})
    @Order(4)
    @Execution(ExecutionMode.SAME_THREAD)
    void openPaymentsArePaidAndWaitingMoneyFindsItsPlace(String currency) {
        Feed feed = feeds.get(currency);
        Api merchant = upgrade.ownerOf(currency + " open payment");
        Person payer = feed.person(merchant, "Later Payer");

        Map.of("open payment", 1_100, "part payment", 3_000, "refunded part payment", 3_100)
                .forEach((name, lacking) -> {
                    String reference = read(currency + " " + name)
                            .at("/transfer/reference")
                            .asText();
                    feed.credit(merchant, payer, lacking, reference);
                    JsonNode settled = await(currency + " " + name, "status", "settled");
                    assertThat(merchant.get("/v1/refunds?payment_id=" + id(settled))
                                    .findValuesAsText("kind"))
                            .as("the refunds of %s", name)
                            .doesNotContain("excess");
                });

        String ask = "{'amount':%s,'currency':'" + currency + "'%s}";
        String series = ",\"series_id\":\"" + id(read(currency + " series with a waiting credit")) + "\"";
        merchant.await("/v1/payments/" + id(merchant.post("/v1/payments", ask, 2_520, series)), "status", "settled");

        String mistyped = id(merchant.post("/v1/payments", ask, 701, ""));
        operator.post(upgrade.pathOf(currency + " open entry") + "/assign", "{'payment_id':'%s'}", mistyped);
        merchant.await("/v1/payments/" + mistyped, "status", "settled");

        String owing = currency + " payment that owes";
        feed.complete(merchant, merchant.post("/v1/refunds", "{'payment_id':'%s','owed':true}", id(read(owing))));
        await(owing, "amount_owed", 0);
    }

    @Test
    @Order(5)
    @Execution(ExecutionMode.SAME_THREAD)
    void theDemoSettlesItsPayment() {
        assertThat(upgrade.installation.run("demo"))
                .contains("signature is verified", "The payment is settled, with 45.00 EUR received");
    }

    @Test
    @Order(6)
    @Execution(ExecutionMode.SAME_THREAD)
    void nothingIsLeftAndTheBooksEqualTheBank() {
        eventually("every job that ends by itself has ended")
                .untilAsserted(() ->
                        assertThat(upgrade.column("""
                SELECT kind FROM girolane_collections.job UNION SELECT kind FROM girolane_ais_gateway.job
                UNION SELECT kind FROM girolane_checkout_orders.job UNION SELECT kind FROM girolane_webhooks_out.job
                UNION SELECT kind FROM girolane_pis_gateway.job""")).isSubsetOf("read-feed", "pull-entries", "follow-consent"));
        for (String currency : List.of("EUR", "GBP", "PLN")) {
            eventually(currency + " is reconciled").untilAsserted(() -> {
                JsonNode books = Feed.reconciliation(operator, currency);
                assertThat(List.of("difference", "in_flight", "sending_stopped"))
                        .as("%s", books)
                        .map(field -> books.get(field).toString())
                        .containsExactly("0", "0", "null");
            });
        }
        assertThat(operator.get("/v1/reports/trial-balance").get("balanced").asBoolean())
                .isTrue();
        assertThat(upgrade.as("operator live").get("/v1/dead-letters").get("data"))
                .as("dead letters, of which the release left one")
                .hasSize(1);
    }

    private static boolean comesWithTime(Difference change) {
        return (change.answer().moving() && PROGRESS.stream().anyMatch(field -> change.isOf("", field)))
                || change.isOf("key_", "last_used_at")
                // The recording signs a user in after it has read its answers.
                || change.isOf("user_", "last_sign_in_at")
                || (change.had("status", "pending") && isOneOf(change, "msg_", "status", "attempts", "next_attempt_at"))
                || (change.answer().path().endsWith("/feed")
                        && isOneOf(change, "", "fresh_until", "entries_read", "entries_posted"))
                // These end today. The volume report has the same figures for days that can be named.
                || (change.answer().path().equals("/v1/reports/summary") && isOneOf(change, "", "today", "trend"));
    }

    private static boolean isOneOf(Difference change, String idPrefix, String... fields) {
        return Stream.of(fields).anyMatch(field -> change.isOf(idPrefix, field));
    }

    private static List<String> named(String currency, String first, String second) {
        return List.of(currency + " " + first, currency + " " + second);
    }

    private static void approve(Api merchant, String payment) {
        eventually("the payment is made")
                .until(() -> merchant.send("GET", "/v1/payments/" + payment, "").status() == 200);
        merchant.post("/v1/sandbox/payments/" + payment + "/pay", "{'outcome':'approve'}");
    }

    private JsonNode read(String unfinished) {
        return upgrade.ownerOf(unfinished).get(upgrade.pathOf(unfinished));
    }

    private JsonNode await(String unfinished, String field, Object value) {
        return upgrade.ownerOf(unfinished).await(upgrade.pathOf(unfinished), field, value);
    }

    private List<String> recipients() throws MessagingException {
        List<String> recipients = new ArrayList<>();
        for (MimeMessage message : upgrade.mail.getReceivedMessages()) {
            recipients.add(message.getRecipients(Message.RecipientType.TO)[0].toString());
        }
        return recipients;
    }
}
