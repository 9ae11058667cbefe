package dev.girolane.bank.nordea;

import static dev.girolane.bank.Malformed.parse;
import static dev.girolane.bank.Malformed.required;
import static dev.girolane.bank.Malformed.text;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.PaymentOrderBuilder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.bank.order.Reference;
import dev.girolane.money.Codes;
import dev.girolane.money.Money;
import java.util.List;

/** Converts an order to Nordea's payment message, and back. */
public final class NordeaOrders {
    private NordeaOrders() {}

    /** Returns Nordea's name for the order's product, which ends the request's path. */
    public static String product(PaymentOrder order) {
        return NordeaRules.country(order).equals("FI") ? "sepa-credit-transfer" : "domestic-credit-transfer";
    }

    public static NordeaWire.Payment write(PaymentOrder order, String externalId) {
        Credit credit = order.first();
        Reference reference = credit.reference();
        Recurrence series = order.recurrence();
        return new NordeaWire.Payment(
                credit.amount().toDecimal().toPlainString(),
                credit.amount().currency().getCurrencyCode(),
                new NordeaWire.Party(
                        account(order, credit.account()),
                        credit.name().isEmpty() ? null : NordeaTexts.name(order),
                        NordeaTexts.message(order),
                        reference == null
                                ? null
                                : new NordeaWire.Reference(
                                        reference.scheme() == Reference.Scheme.SCOR ? "RF" : "OCR", reference.value())),
                new NordeaWire.Party(
                        account(order, required("debtorAccount", order.debtor())), null, NordeaTexts.note(order), null),
                externalId,
                order.product() == Product.INSTANT_SEPA ? "express" : "standard",
                order.date(),
                series == null
                        ? null
                        : new NordeaWire.Recurring(series.count(), series.type().name()),
                order.ownAccount() ? true : null,
                order.signingPage() == null ? null : order.signingPage().merchant());
    }

    public static PaymentOrder read(NordeaWire.Payment payment) {
        Money amount =
                Wire.Amount.payable("amount", payment.amount(), parse("currency", payment.currency(), Codes::currency));
        String currency = amount.currency().getCurrencyCode();
        NordeaWire.Party creditor = required("creditor", payment.creditor());
        NordeaWire.Party debtor = required("debtor", payment.debtor());
        Reference reference = creditor.reference() == null ? null : reference(creditor.reference(), currency);
        Credit credit = new Credit(
                amount,
                account("creditor.account", creditor.account()),
                requireNonNullElse(text("creditor.name", creditor.name(), 70), ""),
                null,
                null,
                null,
                text("creditor.message", creditor.message(), 140),
                reference,
                text("debtor.message", debtor.message(), 140));
        Product product = !currency.equals("EUR")
                ? Product.DOMESTIC
                : "express".equals(payment.urgency()) ? Product.INSTANT_SEPA : Product.SEPA;

        return PaymentOrderBuilder.paymentOrder()
                .product(product)
                .credits(List.of(credit))
                .bulk(false)
                .debtor(account("debtor.account", debtor.account()))
                .date(payment.requestedExecutionDate())
                .recurrence(payment.recurring() == null ? null : recurrence(payment.recurring()))
                .ownAccount(Boolean.TRUE.equals(payment.ownAccountTransfer()))
                .build();
    }

    private static Reference reference(NordeaWire.Reference given, String currency) {
        Reference.Scheme national = currency.equals("NOK") ? Reference.Scheme.KID : Reference.Scheme.OCR;
        Reference.Scheme scheme = "RF".equals(given.type()) ? Reference.Scheme.SCOR : national;
        return parse("creditor.reference.value", given.value(), value -> new Reference(scheme, value));
    }

    private static Recurrence recurrence(NordeaWire.Recurring given) {
        Recurrence.Type type = parse("recurring.recurrence_type", given.recurrenceType(), Recurrence.Type::valueOf);
        return new Recurrence(type, given.count(), null);
    }

    private static NordeaWire.Account account(PaymentOrder order, AccountNumber number) {
        String type = switch (number.form()) {
            case IBAN -> "IBAN";
            case BBAN -> "BBAN_" + NordeaRules.country(order);
            case BANKGIRO -> "BGNR";
            case PLUSGIRO -> "PGNR";
        };
        return new NordeaWire.Account(
                type, number.value(), order.total().currency().getCurrencyCode());
    }

    private static AccountNumber account(String path, NordeaWire.Account given) {
        AccountNumber.Form form =
                switch (requireNonNullElse(required(path, given).type(), "IBAN")) {
                    case "IBAN" -> AccountNumber.Form.IBAN;
                    case "BGNR" -> AccountNumber.Form.BANKGIRO;
                    case "PGNR" -> AccountNumber.Form.PLUSGIRO;
                    default -> AccountNumber.Form.BBAN;
                };
        return parse(path + ".value", given.value(), value -> new AccountNumber(form, value));
    }
}
