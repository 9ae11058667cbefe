package dev.girolane.pis.connector.tink;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Reference;
import dev.girolane.bank.tink.TinkWire;
import dev.girolane.money.SepaText;
import dev.girolane.pis.connector.BankWord;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An order as Tink's payment request, and Tink's transfers as one status. */
final class TinkOrders {
    private TinkOrders() {}

    static TinkWire.Request write(PaymentOrder order, BankProfile bank) {
        Credit credit = order.first();
        String market = switch (credit.amount().currency().getCurrencyCode()) {
            case "GBP" -> "GB";
            case "SEK" -> "SE";
            case "DKK" -> "DK";
            case "NOK" -> "NO";
            default ->
                order.debtor() != null && order.debtor().country() != null
                        ? order.debtor().country()
                        : bank.country();
        };
        String scheme = market.equals("GB") && order.product() == Product.DOMESTIC
                ? "FASTER_PAYMENTS"
                : bank.dialect().products().getOrDefault(order.product(), "");
        return new TinkWire.Request(
                null,
                credit.amount().toDecimal(),
                credit.amount().currency().getCurrencyCode(),
                market,
                recipient(credit.account(), scheme),
                credit.name()
                        .codePoints()
                        .limit(TinkWire.LONGEST_NAME)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString()
                        .strip(),
                remittance(credit, scheme),
                scheme.isEmpty() ? null : scheme,
                order.date());
    }

    /** A request can be paid more than once, so one transfer that went through outweighs any that did not. */
    static BankWord word(TinkWire.RequestTransfers answer) {
        Set<String> statuses =
                requireNonNullElse(answer.paymentRequestCreatedTransfers(), List.<TinkWire.Transfer>of()).stream()
                        .map(transfer -> requireNonNullElse(transfer.status(), ""))
                        .collect(Collectors.toSet());
        if (!Collections.disjoint(statuses, Set.of("SENT", "SETTLED_PAYER", "SETTLED_PAYEE", "SETTLED"))) {
            return BankWord.of(BankWord.Code.ACSC);
        }
        if (!Set.of("CREATED", "AWAITING_CREDENTIALS", "CANCELLED", "FAILED").containsAll(statuses)) {
            return BankWord.UNKNOWN;
        }
        if (statuses.isEmpty() || statuses.contains("CREATED") || statuses.contains("AWAITING_CREDENTIALS")) {
            return BankWord.of(BankWord.Code.RCVD);
        }
        return BankWord.of(statuses.contains("FAILED") ? BankWord.Code.RJCT : BankWord.Code.CANC);
    }

    private static TinkWire.Recipient recipient(AccountNumber account, String scheme) {
        if (scheme.equals("FASTER_PAYMENTS") && "GB".equals(account.country())) {
            return new TinkWire.Recipient(account.value().substring(8), "sort-code");
        }
        return new TinkWire.Recipient(
                account.value(),
                switch (account.form()) {
                    case IBAN -> "iban";
                    case BBAN -> "bban";
                    case BANKGIRO -> "se-bg";
                    case PLUSGIRO -> "se-pg";
                });
    }

    private static TinkWire.Remittance remittance(Credit credit, String scheme) {
        Reference reference = credit.reference();
        if (reference != null) {
            return new TinkWire.Remittance(
                    reference.scheme() == Reference.Scheme.SCOR
                            ? "RF"
                            : reference.scheme().name(),
                    reference.value());
        }
        String text = Stream.of(credit.message(), credit.endToEndId(), credit.name())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        // Faster Payments carries 18 characters, and our own reference is the first 16.
        return scheme.equals("FASTER_PAYMENTS")
                ? new TinkWire.Remittance("REFERENCE", SepaText.of(text, 18))
                : new TinkWire.Remittance("UNSTRUCTURED", text);
    }
}
