package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Shared;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.io.StringReader;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An account whose bank has no API: statements come in as files, and refunds go out as files. */
class FilesOnlyIT {
    private static final String PAYER = "DE89370400440532013000";

    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    private final Shop shop = Shop.open();
    private final Client operator = Platform.operator();
    private final String iban = Iban.of(
                    new Country("DE"),
                    "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)))
            .value();
    private final String account = operator.post("/v1/collection-accounts", """
            {"iban":"%s","currency":"PLN","holder":"Files & Co","feed":"files","opening_balance":500000,"opening_date":"2026-01-01"}""".formatted(iban))
            .expect(201)
            .get("id")
            .asText();
    private long balance = 500_000;

    @BeforeEach
    void makeItTheDefault() {
        operator.send("PATCH", "/v1/collection-accounts/" + account, "{\"default\":true}")
                .expect(200);
    }

    @Test
    void referencesAreFoundHoweverTheyAreWrittenAndNoCentIsLost() {
        List<JsonNode> payments = Stream.of(100, 200, 300, 400, 500, 32_956, 10_000, 150_000)
                .map(this::ask)
                .toList();
        List<String> refs = payments.stream()
                .map(payment -> payment.at("/transfer/reference").asText())
                .toList();

        upload(
                entry(100, "", detail(100, text(refs.get(0).toLowerCase(Locale.ROOT)))),
                entry(200, "", detail(200, text(refs.get(1).replaceAll("(....)", "$1 ")))),
                entry(300, "", detail(300, text("Thanks for the coffee, " + refs.get(2) + ". See you"))),
                entry(
                        400,
                        "",
                        detail(
                                400,
                                text("order " + refs.get(3).substring(0, 7))
                                        + text(refs.get(3).substring(7)))),
                entry(
                        500,
                        "",
                        detail(
                                500,
                                text("invoice 12") + "<Strd><CdtrRefInf><Ref>" + refs.get(4)
                                        + "</Ref></CdtrRefInf></Strd>")),
                entry(42_956, "", detail(32_956, text(refs.get(5))) + detail(10_000, text(refs.get(6)))),
                entry(147_400, "<Chrgs><Amt Ccy='PLN'>26.00</Amt></Chrgs>", detail(150_000, text(refs.get(7)))),
                entry(-152_600, "<Chrgs><Amt Ccy='PLN'>26.00</Amt></Chrgs>", detail(150_000, text("rent"))));

        payments.forEach(payment -> assertThat(shop.merchant()
                        .awaitStatus(payment.get("id").asText(), "settled")
                        .get("amount_received"))
                .isEqualTo(payment.get("amount")));
        assertThat(payments.get(0).get("methods").toString()).isEqualTo("[\"bank_transfer\"]");
        JsonNode books = Shop.reconciliation(iban);
        assertThat(Stream.of("bank_balance", "ledger_balance", "difference", "suspense")
                        .map(field -> books.get(field).asLong()))
                .containsExactly(balance, balance, 0L, -150_000L);
    }

    @Test
    void refundsLeaveInOneFileAndOnlyTheBanksWordEndsThem() throws Exception {
        String payment = settled(10_000);
        JsonNode paid = waiting(payment, 1_000);
        JsonNode rejected = waiting(payment, 2_000);

        JsonNode batch = Platform.eventually()
                .until(this::makeBatch, reply -> reply.status() == 201)
                .json();
        String file = operator.get(batch.get("file_path").asText()).body();

        assertThat(file)
                .contains(
                        "<CtrlSum>30.00</CtrlSum>",
                        "<BtchBookg>false</BtchBookg>",
                        "<Nm>Files + Co</Nm>",
                        PAYER,
                        paid.get("transfer_reference").asText());
        assertThat(makeBatch().expect(409).get("code").asText()).isEqualTo("nothing_to_sign");
        operator.with("Content-Type", "application/xml")
                .post("/v1/outbound-batches/status-reports", """
                <Document><CstmrPmtStsRpt><OrgnlGrpInfAndSts><OrgnlMsgId>%s</OrgnlMsgId><GrpSts>PART</GrpSts></OrgnlGrpInfAndSts><OrgnlPmtInfAndSts>
                <TxInfAndSts><OrgnlEndToEndId>%s</OrgnlEndToEndId><TxSts>RJCT</TxSts></TxInfAndSts></OrgnlPmtInfAndSts></CstmrPmtStsRpt></Document>""".formatted(
                                batch.get("id").asText().replace('_', '-'),
                                rejected.get("transfer_reference").asText()))
                .expect(200);
        upload(entry(
                -1_000, "", detail(1_000, text(paid.get("transfer_reference").asText()))));
        shop.await(paid, "status", "completed");
        shop.await(rejected, "status", "failed");
        assertThat(shop.merchant().balance("PLN").get("available").asLong()).isEqualTo(8_900);
        assertThat(operator.get(batch.get("file_path").asText()).body()).isEqualTo(file);
        SchemaFactory.newDefaultInstance()
                .newSchema(new StreamSource(new StringReader(
                        Shared.read("specs/iso20022/pain.001.001.09.xsd").replace("\uFEFF", ""))))
                .newValidator()
                .validate(new StreamSource(new StringReader(file)));
    }

    @Test
    void sendingStopsAtAnUnknownDebitOfOursAndAtADifference() {
        waiting(settled(10_000), 1_000);
        String lost = CreditorReference.random(new Random(), CreditorReference.Use.OUTGOING)
                .value();

        upload(entry(-700, "", detail(700, text(lost))));

        JsonNode entry = Shop.awaitUnmatched(lost);
        assertThat(makeBatch().expect(409).get("detail").asText()).contains("a debit with one of our references");
        operator.post(
                        "/v1/unmatched-entries/" + entry.get("id").asText() + "/assign",
                        "{\"ledger_account\":\"available\",\"account_id\":\""
                                + shop.merchant().id() + "\"}")
                .expect(200);
        balance += 5;
        assertThat(upload(entry(1, "", detail(1, text("a cent"))))
                        .get("warnings")
                        .toString())
                .contains("gap");
        Platform.eventually()
                .until(() -> Shop.reconciliation(iban)
                        .get("sending_stopped")
                        .asText()
                        .equals("balance_differs"));
        assertThat(Shop.reconciliation(iban).get("difference").asLong()).isEqualTo(5);
        assertThat(makeBatch().expect(409).get("code").asText()).isEqualTo("sending_stopped");
    }

    private JsonNode ask(int amount) {
        return shop.api()
                .post("/v1/payments", "{\"amount\":" + amount + ",\"currency\":\"PLN\"}")
                .expect(201);
    }

    private String settled(int amount) {
        JsonNode payment = ask(amount);
        upload(entry(
                amount,
                "",
                detail(amount, text(payment.at("/transfer/reference").asText()))));
        return shop.merchant()
                .awaitStatus(payment.get("id").asText(), "settled")
                .get("id")
                .asText();
    }

    private JsonNode waiting(String payment, long amount) {
        return shop.await(shop.refund(payment, ",\"amount\":" + amount).expect(201), "waiting_for", "signature");
    }

    private Reply makeBatch() {
        return operator.post("/v1/outbound-batches", "{\"collection_account_id\":\"" + account + "\"}");
    }

    private JsonNode upload(Entry... entries) {
        String opening = balance("OPBD");
        balance += Stream.of(entries).mapToLong(Entry::amount).sum();
        return operator.post(
                        "/v1/statements",
                        "<Document><BkToCstmrStmt><Stmt><Acct><Id><IBAN>" + iban + "</IBAN></Id></Acct>" + opening
                                + balance("CLBD")
                                + Stream.of(entries).map(Entry::xml).collect(Collectors.joining())
                                + "</Stmt></BkToCstmrStmt></Document>")
                .expect(201);
    }

    private String balance(String type) {
        return "<Bal><Tp><CdOrPrtry><Cd>" + type + "</Cd></CdOrPrtry></Tp>" + amount(balance)
                + "<CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>" + today + "</Dt></Dt></Bal>";
    }

    private record Entry(long amount, String xml) {}

    private Entry entry(long amount, String charges, String details) {
        return new Entry(
                amount,
                "<Ntry>" + amount(amount) + "<CdtDbtInd>" + (amount < 0 ? "DBIT" : "CRDT")
                        + "</CdtDbtInd><BookgDt><Dt>" + today + "</Dt></BookgDt>" + charges + "<NtryDtls>" + details
                        + "</NtryDtls></Ntry>");
    }

    private static String detail(long amount, String remittance) {
        return "<TxDtls>" + amount(amount) + "<RltdPties><Dbtr><Nm>Paying Customer</Nm></Dbtr><DbtrAcct><Id><IBAN>"
                + PAYER + "</IBAN></Id></DbtrAcct></RltdPties><RmtInf>" + remittance + "</RmtInf></TxDtls>";
    }

    private static String text(String text) {
        return "<Ustrd>" + text + "</Ustrd>";
    }

    private static String amount(long minorUnits) {
        return "<Amt Ccy='PLN'>" + BigDecimal.valueOf(Math.abs(minorUnits), 2) + "</Amt>";
    }
}
