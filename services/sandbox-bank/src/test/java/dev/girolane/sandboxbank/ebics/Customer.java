package dev.girolane.sandboxbank.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.BankProtocol;
import dev.girolane.ebics.CountryProfile;
import dev.girolane.ebics.Joining;
import dev.girolane.ebics.Line;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.Signing;
import dev.girolane.ebics.Subscriber;
import dev.girolane.ebics.UserKeys;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Zlib;
import dev.girolane.sandboxbank.Bank;
import dev.girolane.testkit.Tenant;
import io.restassured.path.json.JsonPath;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** An EBICS user of the sandbox bank, spoken for by Girolane's own client. It keeps all messages, and can change each on its way. */
final class Customer {
    final Bank bank = new Bank(Tenant.merchant());
    final List<byte[]> messages = new ArrayList<>();
    final JsonPath contract;
    final Subscriber who;
    final Line line;
    UserKeys keys = UserKeys.generate("U", Instant.now());
    BankKeys bankKeys;
    UnaryOperator<String> onRequest = UnaryOperator.identity();
    UnaryOperator<String> onAnswer = UnaryOperator.identity();

    Customer(Version version, String terms, Clock clock) {
        contract = bank.tenant()
                .request()
                .body(terms.replace('\'', '"'))
                .post("/v1/sandbox/ebics-users")
                .then()
                .statusCode(201)
                .extract()
                .jsonPath();
        who = new Subscriber(
                version,
                contract.get("host_id"),
                contract.get("partner_id"),
                contract.get("user_id"),
                false,
                version == Version.H005);
        line = new Line(this::post, exchange -> {}, clock);
    }

    Customer joined() {
        joining().sendSignatureKey();
        joining().sendOtherKeys();
        staff("activate");
        bankKeys = joining().fetchBankKeys();
        return this;
    }

    Joining joining() {
        return new Joining(line, who, keys);
    }

    Session session() {
        return new Session(line, who, keys, bankKeys);
    }

    void staff(String action) {
        bank.tenant()
                .request()
                .post("/v1/sandbox/ebics-users/" + who.userId() + "/" + action)
                .then()
                .statusCode(200);
    }

    List<String> orderStatuses() {
        return bank.tenant()
                .request()
                .get("/v1/sandbox/ebics-users/" + who.userId())
                .jsonPath()
                .getList("orders.status");
    }

    OrderName name(String country, OrderKind kind) {
        return CountryProfile.of(country).name(kind, who.version());
    }

    /** Gives the file, or all files of a zip in a row, or an empty text. */
    String download(OrderName order, boolean stored) throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        Optional<Session.Download> download = session().download(order, null, compressed);
        if (download.isEmpty()) {
            return "";
        }
        session().acknowledge(download.get(), stored);
        byte[] file = Zlib.expand(compressed.toByteArray());
        StringBuilder texts = new StringBuilder();
        try (java.util.zip.ZipInputStream zip = new java.util.zip.ZipInputStream(new ByteArrayInputStream(file))) {
            while (zip.getNextEntry() != null) {
                texts.append(new String(zip.readAllBytes(), UTF_8));
            }
        }
        return texts.isEmpty() ? new String(file, UTF_8) : texts.toString();
    }

    String upload(String country, Signing signing, String file) throws IOException {
        return session()
                .upload(
                        name(country, OrderKind.SEPA_TRANSFERS),
                        signing,
                        Session.Payload.of(file.getBytes(UTF_8)),
                        orderId -> {})
                .orElseThrow();
    }

    BankProtocol.Fate fate(String orderId) {
        return session()
                .look(OrderName.of("HAC"), null, BankProtocol::read)
                .flatMap(protocol -> protocol.on(orderId, Instant.EPOCH))
                .map(BankProtocol.Verdict::fate)
                .orElse(null);
    }

    byte[] post(byte[] request) {
        byte[] sent = onRequest.apply(new String(request, UTF_8)).getBytes(UTF_8);
        byte[] answer = io.restassured.RestAssured.given()
                .contentType("text/xml")
                .body(sent)
                .post("/sandbox/bank/ebics")
                .then()
                .statusCode(200)
                .extract()
                .asByteArray();
        messages.addAll(List.of(sent, answer));
        return onAnswer.apply(new String(answer, UTF_8)).getBytes(UTF_8);
    }

    /** One transfer of 10.00. */
    static String transfer(String messageId, String debtor) {
        return """
                <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09"><CstmrCdtTrfInitn>
                <GrpHdr><MsgId>%s</MsgId><NbOfTxs>1</NbOfTxs><CtrlSum>10.00</CtrlSum></GrpHdr>
                <PmtInf><PmtInfId>B-1</PmtInfId><DbtrAcct><Id><IBAN>%s</IBAN></Id></DbtrAcct>
                <CdtTrfTxInf><PmtId><EndToEndId>E-1</EndToEndId></PmtId><Amt><InstdAmt Ccy="EUR">10.00</InstdAmt></Amt>
                <Cdtr><Nm>Bo</Nm></Cdtr><CdtrAcct><Id><IBAN>%s</IBAN></Id></CdtrAcct></CdtTrfTxInf></PmtInf></CstmrCdtTrfInitn></Document>
                """.formatted(messageId, debtor, Bank.ELSEWHERE);
    }
}
