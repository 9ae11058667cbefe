package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.mandate.ExpireMandates;
import dev.girolane.collections.payin.branding.Brand;
import dev.girolane.collections.payin.checkout.CheckoutOptions;
import dev.girolane.collections.payin.checkout.CheckoutPage;
import dev.girolane.collections.payin.checkout.MandateOffers;
import dev.girolane.collections.payin.checkout.MandateText;
import dev.girolane.collections.payin.checkout.Stage;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Bic;
import dev.girolane.runtime.language.Words;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.qute.Engine;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class MandatesIT extends MoneyServiceTest {
    private static final String IBAN = OwnAccount.PAYER_IBAN;
    private static final Bic BANK = new Bic("SANDDEFF");

    @Inject
    Database database;

    @Inject
    ChangePayment changes;

    @Inject
    ReadPayment payments;

    @Inject
    MandateOffers offers;

    @Inject
    ExpireMandates expiry;

    @Inject
    Engine templates;

    private Club club;
    private String customer;

    @BeforeEach
    void openTheClub() {
        club = Club.of(merchant, accounts, poster, clock);
        patch(
                OPERATOR,
                "/v1/collection-accounts/" + club.bank().account().id(),
                "{'address':{'street':'Am Platz 1','town':'Bonn','country':'DE'}}",
                200);
        patch(merchant, "/v1/debit-settings", "{'notice_days':1,'retry_after_days':1}", 200);
        customer = post(merchant, "/v1/customers", "{'name':'Paula Payer','email':'paula@payer.example'}", 201)
                .getString("id");
    }

    @Test
    void aPayerSignsOnceGetsACopyGivesAnotherAccountAndCancels() throws IOException {
        JsonPath mandate = create("'scheme':'b2b'", 201);
        String link = path(mandate.getString("approval_url"));
        String form = page(link + "?lang=de", 200);
        assertThat(form)
                .contains(
                        "SEPA-Firmenlastschrift-Mandat",
                        "The Club, Am Platz 1, Bonn, DE",
                        "AT61ZZZ01234567890",
                        mandate.getString("reference"),
                        "tell-bank");
        page(link + "x", 404);

        Response refused = submit(link + "?lang=de", form, Map.of("holder", "<b>Łucja</b>", "iban", "DE00 1234"));
        assertThat(refused.statusCode()).isEqualTo(422);
        assertThat(refused.asString()).contains("&lt;b&gt;Łucja", "DE00 1234", "Tippfehler", " checked");
        assertThat(submit(link + "?lang=en", form, Map.of("holder", "Paula", "iban", IBAN))
                        .asString())
                .contains("The mandate has changed");
        for (String iban : List.of(IBAN, STRANGER_IBAN)) {
            assertThat(submit(link + "?lang=de", form, Map.of("holder", "Łucja Παπαδοπούλου", "iban", iban))
                            .statusCode())
                    .isEqualTo(303);
        }

        JsonPath signed = read(mandate);
        assertThat(signed.getMap("")).containsAllEntriesOf(Map.of("status", "active", "iban", IBAN, "version", 2));
        assertThat(signed.getString("evidence.text"))
                .contains("Ich ermächtige The Club", mandate.getString("reference"));
        assertThat(signed.getString("evidence.user_agent")).isEqualTo("Testing/1");
        assertThat(page(link, 200)).contains("****3000").doesNotContain(IBAN, "0532 0130");
        assertThat(textOf(given().get(link + "/mandate.pdf").asByteArray()))
                .contains("****3000")
                .doesNotContain(IBAN, "0532 0130");
        JsonNode mail = mails(mandate, 1).get(0);
        assertThat(mail.get("text").asText()).contains("bei Ihrer Bank", link);
        assertThat(textOf(Base64.getDecoder()
                        .decode(mail.at("/attachments/0/content").asText())))
                .contains("Łucja Παπαδοπούλου", "DE89 3704 0044 0532 0130 00");
        byte[] pdf = merchant.request()
                .get("/v1/mandates/" + mandate.getString("id") + "/pdf")
                .asByteArray();
        assertThat(textOf(pdf)).contains("DE89 3704");

        submit(link + "/account", page(link + "/account", 200), Map.of("holder", "Paula", "iban", STRANGER_IBAN));
        assertThat(read(mandate).getList("amendments.iban")).containsExactly(STRANGER_IBAN);
        JsonPath bill = bill(mandate);
        assertThat(page(link + "/cancel", 200)).contains("No more debits");
        assertThat(read(mandate).getString("status")).isEqualTo("active");
        given().redirects()
                .follow(false)
                .contentType("application/x-www-form-urlencoded")
                .post(link + "/cancel")
                .then()
                .statusCode(303);
        assertThat(mails(bill, 2).get(1).get("text").asText())
                .contains("no longer active", "/checkout/" + bill.getString("id"));
        assertThat(now(bill).getList("debits.status")).containsExactly("abandoned");
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.CUSTOMERS, Mode.LIVE, mandate.getString("id")))
                        .allMatch(event -> !event.toString().matches(".*(0532013000|Paula|/mandates/).*"))
                        .extracting(event -> event.get("type").asText())
                        .containsExactly(
                                "mandate.created", "mandate.activated", "mandate.updated", "mandate.cancelled"));
    }

    @Test
    void aLinkEndsAndSendingGivesAnotherWhileAnUnusedMandateExpires() {
        JsonPath pending = create("'scheme':'core'", 201);
        JsonPath old = create(
                "'scheme':'core','iban':'" + IBAN + "','signed_on':'"
                        + club.today().minusMonths(35) + "'",
                201);
        String link = path(pending.getString("approval_url"));
        String form = page(link, 200);
        clock.advance(Duration.ofDays(35));

        page(link, 410);
        submit(link, form, Map.of("holder", "Paula", "iban", IBAN));
        String next = post(merchant, "/v1/mandates/" + pending.getString("id") + "/send", "", 200)
                .getString("approval_url");
        assertThat(mails(pending, 1).get(0).get("text").asText()).contains(next);
        page(path(next), 200);
        page(link, 404);
        expiry.look();
        awaitStatus(old, "expired");
    }

    @Test
    void whatABankWouldRefuseIsRefusedAndNobodyElseSeesAMandate() {
        String signed = "'scheme':'core','signed_on':'" + club.today() + "',";
        Map.of(
                        signed + "'iban':'TR330006100519786457841326'", "iban",
                        signed + "'iban':'CH9300762011623852957','bic':'UBSWCHZH'", "address",
                        signed + "'iban':'" + IBAN + "','reference':'Müller'", "reference",
                        "'scheme':'core','iban':'" + IBAN + "','signed_on':'"
                                        + club.today().plusDays(2) + "'",
                                "signed_on",
                        "'scheme':'core','iban':'" + IBAN + "','signed_on':'2014-02-01'", "signed_on")
                .forEach((fields, field) -> assertThat(create(fields, 422).getString("errors[0].field"))
                        .isEqualTo(field));
        JsonPath mandate = create(signed + "'iban':'" + IBAN + "','reference':'m-1'", 201);
        assertThat(create("'scheme':'core','reference':'M-1'", 409).getString("code"))
                .isEqualTo("reference_taken");
        assertThat(get(merchant, "/v1/mandates?reference=M-1&status=active").getList("data.id"))
                .containsExactly(mandate.getString("id"));

        String path = "/v1/mandates/" + mandate.getString("id");
        assertThat(get(merchant.withScopes("mandates.read"), path).getString("manage_url"))
                .isNull();
        Tenant stranger = Tenant.merchant().live();
        Stream.of("", "/pdf")
                .forEach(more -> stranger.request().get(path + more).then().statusCode(404));
        Stream.of("/cancel", "/send").forEach(more -> post(stranger, path + more, "", 404));
        patch(stranger, path, "{'holder':'Thief'}", 404);
    }

    @Test
    void theMailsAndThePageFollowADebitThatIsRetriedBlockedAndReturned() {
        JsonPath mandate = imported("");
        JsonPath bill = bill(mandate);
        String checkout = "/checkout/" + bill.getString("id");
        assertThat(mails(bill, 1).get(0).get("text").asText())
                .contains("€10.00 will be debited", "AT61ZZZ01234567890", mandate.getString("reference"), "The Club");
        assertThat(page(checkout, 200))
                .contains("Direct debit scheduled")
                .doesNotContain("Send a bank transfer", "No bank can be reached");
        Club.File file = club.upload();
        assertThat(page(checkout, 200)).contains("Direct debit under way");

        club.reject(file, Map.of(file.orders().get(0), "AM04"));
        assertThat(mails(bill, 3).get(1).get("text").asText())
                .contains("nothing was taken", "not enough money", "tried again on")
                .doesNotContain("came back");
        assertThat(page(checkout, 200)).contains("not enough money", "will be debited", "Send a bank transfer");

        file = club.upload();
        club.bank().book(club.sum(file.orders(), true));
        eventually().until(() -> now(bill).getString("status").equals("settled"));
        assertThat(page(checkout, 200)).contains("paid by direct debit");
        club.bank()
                .book(club.returned(
                        file.orders().get(0), file.orders().get(0).day().plusDays(2), "AC04", 0, true));
        assertThat(mails(bill, 4).get(3).get("text").asText()).contains("has been closed", checkout, "/mandates/");
        assertThat(page(checkout, 200))
                .contains("came back unpaid", "has been closed", "Send a bank transfer")
                .doesNotContain("Pay by</dt>");
        assertThat(read(mandate).getString("status")).isEqualTo("blocked");
        assertThat(page(path(mandate.getString("manage_url")), 200)).contains("is blocked", "new-account");
        assertThat(patch(merchant, "/v1/mandates/" + mandate.getString("id"), "{'iban':'" + STRANGER_IBAN + "'}", 200)
                        .getString("status"))
                .isEqualTo("active");
        assertThat(get(merchant, "/v1/payments?mandate_id=" + mandate.getString("id"))
                        .getList("data.id"))
                .containsExactly(bill.getString("id"));
    }

    @Test
    void aRejectOfAnAccountThatHasBeenReplacedBlocksNothingAndAOneOffServesOnce() {
        JsonPath moved = imported("");
        JsonPath once = imported(",'one_off':true");
        bill(moved);
        bill(once);
        Club.File file = club.upload();
        Map<Boolean, List<Club.Order>> orders = file.orders().stream()
                .collect(Collectors.partitioningBy(order -> order.sequence().equals("OOFF")));
        patch(merchant, "/v1/mandates/" + moved.getString("id"), "{'iban':'" + STRANGER_IBAN + "'}", 200);

        club.reject(file, Map.of(orders.get(false).get(0), "AC04"));
        club.bank().book(club.sum(orders.get(true), true));

        assertThat(read(moved).getString("status")).isEqualTo("active");
        awaitStatus(once, "expired");
    }

    @Test
    void aFirstPaymentSetsUpAMandateOnlyForTheAccountOfWhoeverAgreed() {
        JsonPath own = firstPayment();
        assertThat(given().formParam("bank", BANK.value())
                        .post("/checkout/" + own.getString("id") + "/attempts")
                        .then()
                        .statusCode(422)
                        .extract()
                        .asString())
                .contains("tick the box");
        agreeAndApprove(own);
        club.bank().book(1_000, reference(own));
        JsonPath mandate = awaitStatus(mandateOf(own), "active");
        assertThat(List.of(
                        mandate.getString("iban"),
                        mandate.getString("holder"),
                        mandate.getString("evidence.payment_id")))
                .containsExactly(IBAN, "Paula Payer", own.getString("id"));
        assertThat(mails(mandate, 1).get(0).get("attachments")).hasSize(1);

        JsonPath byTransfer = firstPayment();
        club.bank().book(1_000, reference(byTransfer), "A Stranger", STRANGER_IBAN);
        assertThat(mails(mandateOf(byTransfer), 1).get(0).get("text").asText())
                .contains(mandateOf(byTransfer).getString("approval_url"));

        JsonPath misassigned = firstPayment();
        agreeAndApprove(misassigned);
        club.bank().book(1_000, "Thanks", "Somebody Else", Club.iban().value());
        String entry = "/v1/unmatched-entries/"
                + get(merchant, "/v1/unmatched-entries").getString("data[0].id");
        post(merchant, entry + "/assign", "{'payment_id':'" + misassigned.getString("id") + "'}", 200);
        awaitStatus(mandateOf(misassigned), "active");
        post(merchant, entry + "/unassign", "", 200);
        assertThat(awaitStatus(mandateOf(misassigned), "pending").getString("iban"))
                .isNull();

        JsonPath overtaken = firstPayment();
        agreeAndApprove(overtaken);
        club.bank().book(1_000, reference(overtaken), "A Stranger", STRANGER_IBAN);
        JsonPath doubtful = awaitStatus(mandateOf(overtaken), "active");
        assertThat(mails(doubtful, 1)).hasSize(1);
        club.bank().book(1_000, reference(overtaken));
        clock.advance(Duration.ofMinutes(61));
        assertThat(awaitStatus(doubtful, "pending").getString("iban")).isNull();
        assertThat(mails(doubtful, 2).get(1).get("text").asText()).contains("read and sign");
    }

    @Test
    void aListBringsMandatesWholeOrNotAtAllAndAgainUpdatesThem() {
        String header =
                "Mitgliedsnummer;Name;IBAN;Kontoinhaber;Mandatsreferenz;Mandatsdatum;Letzte Lastschrift;Lastschriftart;Gläubiger-ID\n";
        String first =
                "1;Jörg Müller;%s;;M-1;01.02.2014;" + club.today().minusMonths(2) + ";Basis;DE98ZZZ09999999999\n";
        String second = "2;Acme;" + STRANGER_IBAN + ";Acme GmbH;M-2;" + club.today() + ";;B2B;\n3;Cash Payer;;;;;;;\n";

        assertThat(upload(
                                header + first.formatted(IBAN) + "2;A;" + IBAN + ";;M-1;" + club.today()
                                        + ";;;\n3;B;;;M-3;" + club.today() + ";;;\n4;C;" + IBAN
                                        + ";;M-4;01.02.2014;;;\n",
                                422)
                        .getList("errors.field"))
                .containsExactly("line 3", "line 4", "line 5");
        assertThat(get(merchant, "/v1/mandates").getList("data")).isEmpty();
        assertThat(upload(header + first.formatted(IBAN) + second, 201).getMap(""))
                .containsAllEntriesOf(Map.of("customers_created", 3, "mandates_created", 2));
        assertThat(upload(header + first.formatted(STRANGER_IBAN) + second, 201).getMap(""))
                .containsAllEntriesOf(Map.of("mandates_created", 0, "mandates_updated", 1));

        JsonPath mandate = get(merchant, "/v1/mandates?reference=M-1").setRootPath("data[0]");
        assertThat(mandate.getString("holder")).isEqualTo("Jörg Müller");
        assertThat(mandate.getString("last_used_on"))
                .isEqualTo(club.today().minusMonths(2).toString());
        bill(mandate);
        assertThat(club.download(club.upload().batch()))
                .contains("OrgnlCdtrSchmeId", "DE98ZZZ09999999999", "SMNDA", "2014-02-01");
        assertThat(read(mandate).getString("last_used_on")).isEqualTo(mandate.getString("last_used_on"));
    }

    @Test
    void aMandateFollowsAMergeAndIsErasedOnceNothingCanComeBack() {
        JsonPath mandate = create("'scheme':'b2b','iban':'" + IBAN + "','signed_on':'" + club.today() + "'", 201);
        String survivor =
                post(merchant, "/v1/customers", "{'name':'Paula'}", 201).getString("id");
        post(merchant, "/v1/customers/" + customer + "/merge", "{'into':'" + survivor + "'}", 200);
        assertThat(read(mandate).getString("customer_id")).isEqualTo(survivor);
        JsonPath bill = bill(mandate);
        club.bank().book(club.sum(club.upload().orders(), true));
        eventually().until(() -> now(bill).getString("status").equals("settled"));
        String erasure = "{'customer_id':'" + survivor + "'}";

        assertThat(post(merchant, "/v1/erasures", erasure, 409).getString("detail"))
                .contains("is active");
        post(merchant, "/v1/mandates/" + mandate.getString("id") + "/cancel", "", 200);
        assertThat(post(merchant, "/v1/erasures", erasure, 409).getString("detail"))
                .contains("until " + now(bill).getString("returnable_until"));
        clock.advance(Duration.ofDays(16));
        post(merchant, "/v1/erasures", erasure, 200);

        page(path(mandate.getString("manage_url")), 404);
        assertThat(database.list(
                                Statement.of(
                                        "SELECT mandate::text || debit::text AS kept FROM mandate JOIN debit ON mandate_id = id WHERE id = ?",
                                        mandate.getString("id")),
                                row -> row.text("kept"))
                        .await()
                        .indefinitely())
                .singleElement()
                .asString()
                .doesNotContain(IBAN, "Paula");
    }

    private JsonPath firstPayment() {
        return post(
                merchant,
                "/v1/payments",
                "{'amount':1000,'currency':'EUR','customer_id':'" + customer
                        + "','set_up_mandate':'core','methods':['bank_redirect','bank_transfer']}",
                201);
    }

    /** No bank can be reached from here, so this does what the checkout and the bank's gateway would. */
    private void agreeAndApprove(JsonPath asked) {
        Payment payment =
                payments.any(new PaymentId(asked.getString("id"))).await().indefinitely();
        Words words = Visitor.PHRASES.forTag("en").orElseThrow();
        MandateText text = offers.offer(payment, words).await().indefinitely().orElseThrow();
        CheckoutPage page = new CheckoutPage(
                payment,
                Stage.CHOOSE,
                words,
                CheckoutOptions.NONE,
                Brand.NONE,
                List.of(new BankView(BANK, "A bank")),
                null,
                List.of(),
                null,
                text);
        String html = templates
                .getTemplate("Checkout/payment.html")
                .data("page", page)
                .render();
        assertThat(html).contains(text.digest(), "within 8 weeks");
        offers.agree(payment, text, words, new Visitor.Trace("192.0.2.1", "Testing/1"))
                .await()
                .indefinitely();
        database.transaction(transaction -> changes.apply(
                                transaction, payment.id(), open -> AttemptRules.start(open, BANK, clock.instant()))
                        .chain(started -> changes.apply(
                                transaction,
                                payment.id(),
                                open -> AttemptRules.hear(
                                        open,
                                        new InstructionView(
                                                started.lastAttempt()
                                                        .orElseThrow()
                                                        .id(),
                                                payment.id(),
                                                1,
                                                InstructionStatus.EXECUTED,
                                                null,
                                                null)))))
                .await()
                .indefinitely();
    }

    private JsonPath create(String fields, int status) {
        return post(merchant, "/v1/mandates", "{'customer_id':'" + customer + "'," + fields + "}", status);
    }

    private JsonPath imported(String more) {
        return create("'scheme':'core','iban':'" + IBAN + "','signed_on':'" + club.today() + "'" + more, 201);
    }

    private JsonPath bill(JsonPath mandate) {
        return post(
                merchant,
                "/v1/payments",
                "{'amount':1000,'currency':'EUR','mandate_id':'" + mandate.getString("id") + "'}",
                201);
    }

    private JsonPath read(JsonPath mandate) {
        return get(merchant, "/v1/mandates/" + mandate.getString("id"));
    }

    private JsonPath mandateOf(JsonPath payment) {
        return get(merchant, "/v1/mandates/" + payment.getString("mandate_id"));
    }

    private JsonPath awaitStatus(JsonPath mandate, String status) {
        return eventually()
                .until(() -> read(mandate), found -> found.getString("status").equals(status));
    }

    private JsonPath upload(String file, int status) {
        return expect(
                status,
                merchant.request()
                        .contentType("application/octet-stream")
                        .body(file.getBytes(UTF_8))
                        .post("/v1/customer-imports"));
    }

    private static JsonPath patch(Tenant caller, String path, String json, int status) {
        return expect(status, caller.request().body(json.replace('\'', '"')).patch(path));
    }

    private static List<JsonNode> mails(JsonPath about, int count) {
        return eventually()
                .until(
                        () -> TestKafka.about(Topic.MESSAGES, Mode.LIVE, about.getString("id")),
                        found -> found.size() >= count)
                .stream()
                .map(event -> event.get("data"))
                .toList();
    }

    private static String path(String url) {
        return URI.create(url).getPath();
    }

    private static String page(String path, int status) {
        return given().get(path).then().statusCode(status).extract().asString();
    }

    private static Response submit(String path, String form, Map<String, String> fields) {
        String agreed = Pattern.compile("name=\"agreed\" value=\"(\\w+)")
                .matcher(form)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return given().redirects()
                .follow(false)
                .header("User-Agent", "Testing/1")
                .contentType("application/x-www-form-urlencoded; charset=UTF-8")
                .formParams(fields)
                .formParam("agreed", agreed)
                .post(path);
    }

    private static String textOf(byte[] pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            return new PDFTextStripper().getText(document);
        }
    }
}
