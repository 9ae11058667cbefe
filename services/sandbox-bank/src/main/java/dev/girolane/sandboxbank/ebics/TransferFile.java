package dev.girolane.sandboxbank.ebics;

import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Xml;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.account.Transfers;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Objects;

/** A pain.001 of one debtor's account. */
record TransferFile(String version, String messageId, Iban debtor, List<Item> items) {
    private static final String NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:";
    private static final int LARGEST_BYTES = 4 * 1024 * 1024;

    record Item(String block, Transfers.Leg leg) {}

    static TransferFile read(byte[] file) {
        Refusal.unless(file.length <= LARGEST_BYTES, ReturnCode.MAX_ORDER_DATA_SIZE_EXCEEDED);
        try {
            Xml document = Xml.parse(file);
            Xml message = document.get("CstmrCdtTrfInitn");
            List<Xml> blocks = message.all("PmtInf");
            List<Iban> debtors = blocks.stream()
                    .map(block -> new Iban(block.text("DbtrAcct/Id/IBAN")))
                    .distinct()
                    .toList();
            List<Item> items = blocks.stream()
                    .flatMap(block ->
                            block.all("CdtTrfTxInf").stream().map(one -> new Item(id(block, "PmtInfId"), leg(one))))
                    .toList();
            BigDecimal sum = items.stream()
                    .map(item -> item.leg().debited().toDecimal())
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            String stated = message.optionalText("GrpHdr/CtrlSum");
            Refusal.unless(
                    document.namespace().matches(NAMESPACE + "pain\\.001\\.001\\.0[39]")
                            && debtors.size() == 1
                            && !items.isEmpty()
                            && message.number("GrpHdr/NbOfTxs") == items.size()
                            && (stated == null || decimal(stated).compareTo(sum) == 0),
                    ReturnCode.INVALID_ORDER_DATA_FORMAT);
            return new TransferFile(
                    document.namespace().substring(NAMESPACE.length()),
                    id(message, "GrpHdr/MsgId"),
                    debtors.get(0),
                    items);
        } catch (IllegalArgumentException | ArithmeticException unfit) {
            throw new Refusal(ReturnCode.INVALID_ORDER_DATA_FORMAT);
        }
    }

    private static Transfers.Leg leg(Xml transfer) {
        Xml instructed = transfer.get("Amt/InstdAmt");
        Currency currency = Currency.getInstance(instructed.attribute("Ccy"));
        Money amount = new Money(
                decimal(instructed.text())
                        .movePointRight(currency.getDefaultFractionDigits())
                        .longValueExact(),
                currency);
        String name = transfer.text("Cdtr/Nm");
        String remittance = Objects.toString(transfer.optionalText("RmtInf/Ustrd"), "");
        Refusal.unless(
                amount.isPositive() && name.length() <= 140 && remittance.length() <= 140,
                ReturnCode.INVALID_ORDER_DATA_FORMAT);
        return new Transfers.Leg(
                amount,
                amount,
                new Iban(transfer.text("CdtrAcct/Id/IBAN")),
                name,
                id(transfer, "PmtId/EndToEndId"),
                remittance,
                null);
    }

    private static BigDecimal decimal(String text) {
        Refusal.unless(text.matches("[0-9]{1,13}(\\.[0-9]{1,5})?"), ReturnCode.INVALID_ORDER_DATA_FORMAT);
        return new BigDecimal(text);
    }

    private static String id(Xml parent, String path) {
        String id = parent.text(path);
        Refusal.unless(id.matches("[A-Za-z0-9/?:().,'+ -]{1,35}"), ReturnCode.INVALID_ORDER_DATA_FORMAT);
        return id;
    }
}
