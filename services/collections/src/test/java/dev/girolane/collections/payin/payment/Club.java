package dev.girolane.collections.payin.payment;

import com.prowidesoftware.swift.model.mx.MxPain00800108;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.reconcile.matching.PostEntries;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarksBuilder;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import io.restassured.path.json.JsonPath;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;

/** A creditor's account in euros, and a bank that knows of its debits only what Prowide reads in their files. */
record Club(Tenant holder, OwnAccount bank, Clock clock) {
    static final String BATCHES = "/v1/debit-batches";

    /** A debit as the bank has it. */
    record Order(
            String block,
            LocalDate day,
            String sequence,
            String endToEndId,
            long amount,
            String mandate,
            String iban,
            boolean newAccount) {}

    record File(String batch, List<Order> orders) {}

    /** @param holder the merchant, or the operator for an account of its own */
    static Club of(Tenant holder, CollectionAccounts accounts, PostEntries poster, Clock clock) {
        String owner = holder.equals(OwnAccount.OPERATOR) ? "" : ",'account_id':'" + holder.id() + "'";
        String id = MoneyServiceTest.post(
                        OwnAccount.OPERATOR,
                        "/v1/collection-accounts",
                        "{'iban':'" + iban()
                                + "','currency':'EUR','holder':'The Club','feed':'files','creditor_id':'AT61ZZZ01234567890'"
                                + owner + "}",
                        201)
                .getString("id");
        return new Club(
                holder,
                new OwnAccount(accounts.get(new CollectionAccountId(id)).await().indefinitely(), accounts, poster),
                clock);
    }

    static Iban iban() {
        return Iban.of(
                new Country("DE"), "%018d".formatted(ThreadLocalRandom.current().nextLong(1_000_000_000_000_000L)));
    }

    LocalDate today() {
        return DebitDays.today(clock.instant());
    }

    JsonPath gather(int status) {
        return MoneyServiceTest.post(
                holder, BATCHES, "{'collection_account_id':'" + bank.account().id() + "'}", status);
    }

    File upload() {
        String batch = gather(201).getString("id");
        return new File(
                batch,
                MxPain00800108.parse(download(batch)).getCstmrDrctDbtInitn().getPmtInf().stream()
                        .flatMap(block -> block.getDrctDbtTxInf().stream().map(debit -> {
                            var mandate = debit.getDrctDbtTx().getMndtRltdInf();
                            return new Order(
                                    block.getPmtInfId(),
                                    block.getReqdColltnDt(),
                                    block.getPmtTpInf().getSeqTp().name(),
                                    debit.getPmtId().getEndToEndId(),
                                    debit.getInstdAmt()
                                            .getValue()
                                            .movePointRight(2)
                                            .longValueExact(),
                                    mandate.getMndtId(),
                                    debit.getDbtrAcct().getId().getIBAN(),
                                    mandate.getAmdmntInfDtls() != null
                                            && mandate.getAmdmntInfDtls().getOrgnlDbtrAcct() != null);
                        }))
                        .toList());
    }

    String download(String batch) {
        return holder.request()
                .get(BATCHES + "/" + batch + "/file")
                .then()
                .statusCode(200)
                .contentType("application/xml")
                .extract()
                .asString();
    }

    JsonPath reject(File file, Map<Order, String> codes) {
        String debits = codes.entrySet().stream()
                .map(one ->
                        "<OrgnlPmtInfAndSts><OrgnlPmtInfId>%s</OrgnlPmtInfId><TxInfAndSts><OrgnlEndToEndId>%s</OrgnlEndToEndId><TxSts>RJCT</TxSts>%s</TxInfAndSts></OrgnlPmtInfAndSts>"
                                .formatted(one.getKey().block(), one.getKey().endToEndId(), reason(one.getValue())))
                .collect(Collectors.joining());
        return report(file, "<GrpSts>PART</GrpSts>", debits);
    }

    JsonPath rejectAll(File file, String code) {
        return report(file, "<GrpSts>RJCT</GrpSts>" + reason(code), "");
    }

    /** One credit with no details, which names its block or else nothing. */
    BankEntry sum(List<Order> orders, boolean named) {
        return new BankEntry(
                        orders.get(0).day(),
                        euros(orders.stream().mapToLong(Order::amount).sum()),
                        null,
                        null,
                        "SEPA Sammel-Lastschrift",
                        null,
                        null)
                .with(
                        named
                                ? DebitMarksBuilder.debitMarks()
                                        .batch(orders.get(0).block())
                                        .build()
                                : null);
    }

    BankEntry returned(Order order, LocalDate day, String code, long charges, boolean withId) {
        return new BankEntry(
                        day,
                        euros(-order.amount() - charges),
                        withId ? order.endToEndId() : null,
                        null,
                        "Rücklastschrift",
                        "A member",
                        order.iban(),
                        BankEntry.Kind.REVERSAL,
                        List.of())
                .with(DebitMarksBuilder.debitMarks()
                        .mandateReference(order.mandate())
                        .reasonCode(code)
                        .instructed(order.amount())
                        .collectedOn(order.day())
                        .build());
    }

    private JsonPath report(File file, String ofAll, String blocks) {
        String xml = "<Document><OrgnlGrpInfAndSts><OrgnlMsgId>" + file.batch().replace('_', '-') + "</OrgnlMsgId>"
                + ofAll + "</OrgnlGrpInfAndSts>" + blocks + "</Document>";
        return MoneyServiceTest.expect(
                200, holder.request().contentType("application/xml").body(xml).post(BATCHES + "/status-reports"));
    }

    private static String reason(String code) {
        return "<StsRsnInf><Rsn><Cd>" + code + "</Cd></Rsn></StsRsnInf>";
    }

    private Money euros(long amount) {
        return new Money(amount, bank.account().currency());
    }
}
