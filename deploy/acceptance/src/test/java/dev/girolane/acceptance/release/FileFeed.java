package dev.girolane.acceptance.release;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;

/** A collection account whose bank has no API. After each entry, the whole day's camt.053 is imported again. */
public final class FileFeed implements Feed {
    private final Api operator;
    private final JsonNode account;
    private final LocalDate day;
    private final long opening;
    private final StringBuilder entries = new StringBuilder();
    private long balance;

    /** Goes on from the bank's latest balance, and books every entry on a day that has none yet. */
    public FileFeed(Api operator, String accountId, long balance, LocalDate day) {
        this.operator = operator;
        this.account = operator.get("/v1/collection-accounts/" + accountId);
        this.opening = balance;
        this.balance = balance;
        this.day = day;
    }

    public static String newIban() {
        long number = ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L);
        return Iban.of(new Country("DE"), "%018d".formatted(number)).value();
    }

    @Override
    public String currency() {
        return account.get("currency").asText();
    }

    @Override
    public String accountId() {
        return Api.id(account);
    }

    @Override
    public Person person(Api tenant, String name) {
        return new Person(name, newIban());
    }

    @Override
    public void credit(Api tenant, Person payer, long amount, String text) {
        book(amount, "", detail(amount, payer, text));
    }

    @Override
    public void reverse(Person payer, long amount, String text) {
        book(-amount, "<RvslInd>true</RvslInd>", detail(-amount, payer, text));
    }

    @Override
    public void complete(Api tenant, JsonNode outbound) {
        tenant.await(Feed.pathOf(outbound), "waiting_for", "signature");
        export();
        debit(outbound);
        tenant.await(Feed.pathOf(outbound), "status", "completed");
    }

    @Override
    public void sendBack(JsonNode outbound, Person receiver, long charge) {
        long amount = outbound.get("amount").asLong() - charge;
        book(
                amount,
                "",
                detail(amount, receiver, outbound.get("transfer_reference").asText()));
    }

    /** Gathers what waits into a batch, and fetches its file. */
    public JsonNode export() {
        JsonNode batch = Api.eventually("a batch is made")
                .until(
                        () -> operator.send(
                                "POST", "/v1/outbound-batches", "{\"collection_account_id\":\"" + accountId() + "\"}"),
                        reply -> reply.status() == 201)
                .json();
        operator.send("GET", batch.get("file_path").asText(), "");
        return batch;
    }

    public void debit(JsonNode outbound) {
        long amount = -outbound.get("amount").asLong();
        book(
                amount,
                "",
                detail(
                        amount,
                        new Person("Receiver", null),
                        outbound.get("transfer_reference").asText()));
    }

    /** Imports one entry, and returns once it is in the books. */
    public void book(long amount, String marks, String details) {
        balance += amount;
        entries.append(
                "<Ntry>%s<CdtDbtInd>%s</CdtDbtInd><BookgDt><Dt>%s</Dt></BookgDt><AcctSvcrRef>%s</AcctSvcrRef>%s<NtryDtls>%s</NtryDtls></Ntry>"
                        .formatted(
                                amount(amount), amount < 0 ? "DBIT" : "CRDT", day, UUID.randomUUID(), marks, details));
        upload("<BkToCstmrStmt><Stmt>" + heading() + balance("OPBD", opening) + balance("CLBD", balance) + entries
                + "</Stmt></BkToCstmrStmt>");
    }

    /** Imports a camt.054 that describes an entry and has no id for it. */
    public void describe(long amount, String details) {
        upload(
                "<BkToCstmrDbtCdtNtfctn><Ntfctn>%s<Ntry>%s<CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>%s</Dt></BookgDt><NtryDtls>%s</NtryDtls></Ntry></Ntfctn></BkToCstmrDbtCdtNtfctn>"
                        .formatted(heading(), amount(amount), day, details));
    }

    public String detail(long amount, Person other, String text) {
        return detail(amount, other, "", "<Ustrd>" + text + "</Ustrd>");
    }

    public String detail(long amount, Person other, String references, String remittance) {
        String party = amount < 0 ? "Cdtr" : "Dbtr";
        String iban = other.iban() == null
                ? ""
                : "<" + party + "Acct><Id><IBAN>" + other.iban() + "</IBAN></Id></" + party + "Acct>";
        return "<TxDtls>%s%s<RltdPties><%s><Nm>%s</Nm></%s>%s</RltdPties><RmtInf>%s</RmtInf></TxDtls>"
                .formatted(references, amount(amount), party, other.name(), party, iban, remittance);
    }

    public String amount(long minorUnits) {
        return "<Amt Ccy='" + currency() + "'>" + BigDecimal.valueOf(Math.abs(minorUnits), 2) + "</Amt>";
    }

    private void upload(String message) {
        operator.with("Idempotency-Key", UUID.randomUUID().toString())
                .send("POST", "/v1/statements", "<Document>" + message + "</Document>")
                .expect(201);
        Api.eventually("the statement is posted")
                .until(
                        () -> operator.get("/v1/collection-accounts/" + accountId() + "/feed"),
                        feed -> feed.get("entries_read").equals(feed.get("entries_posted")));
    }

    private String heading() {
        return "<Acct><Id><IBAN>" + account.get("iban").asText() + "</IBAN></Id></Acct>";
    }

    private String balance(String type, long amount) {
        return "<Bal><Tp><CdOrPrtry><Cd>%s</Cd></CdOrPrtry></Tp>%s<CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>%s</Dt></Dt></Bal>"
                .formatted(type, amount(amount), day);
    }
}
