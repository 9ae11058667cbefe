package dev.girolane.pis.connector.tink;

import static dev.girolane.bank.order.Credit.cut;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Reference;
import dev.girolane.bank.tink.RequestBuilder;
import dev.girolane.bank.tink.TinkWire;
import dev.girolane.money.SepaText;
import dev.girolane.pis.connector.BankStatus;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts an order to Tink's payment request, and Tink's transfers to one status. */
final class TinkOrders {
    /** Tink's domestic scheme for each currency. Sweden has none, and without one Tink assumes SEPA. */
    private static final Map<String, String> DOMESTIC_SCHEMES = Map.of(
            "GBP", "FASTER_PAYMENTS",
            "DKK", "DANISH_DOMESTIC_CREDIT_TRANSFER",
            "NOK", "NORWEGIAN_DOMESTIC_CREDIT_TRANSFER",
            "PLN", "POLISH_DOMESTIC_CREDIT_TRANSFER",
            "CHF", "SWISS_DOMESTIC_CREDIT_TRANSFER");

    private TinkOrders() {}

    static TinkWire.Request write(PaymentOrder order, BankProfile bank, LocalDate today) {
        Credit credit = order.first();
        String currency = credit.amount().currency().getCurrencyCode();
        String market = switch (currency) {
            case "GBP" -> "GB";
            case "SEK" -> "SE";
            case "DKK" -> "DK";
            case "NOK" -> "NO";
            case "PLN" -> "PL";
            case "CZK" -> "CZ";
            case "CHF" -> "CH";
            default ->
                order.debtor() != null && order.debtor().country() != null
                        ? order.debtor().country()
                        : bank.country();
        };
        String named = bank.dialect().products().getOrDefault(order.product(), "");
        String scheme = order.product() == Product.DOMESTIC && (named.isEmpty() || currency.equals("GBP"))
                ? DOMESTIC_SCHEMES.getOrDefault(currency, "")
                : named;
        return RequestBuilder.request()
                .amount(credit.amount().toDecimal())
                .currency(currency)
                .market(market)
                .recipient(recipient(credit, scheme))
                .recipientName(cut(credit.name(), TinkWire.LONGEST_NAME))
                .remittanceInformation(remittance(credit, scheme))
                .paymentScheme(scheme.isEmpty() ? null : scheme)
                .executionDate(executionDate(order, today))
                .sourceMessage(
                        credit.note() == null || !market.equals("SE")
                                ? null
                                : cut(credit.note(), TinkWire.LONGEST_SOURCE_MESSAGE))
                .build();
    }

    /** Returns the status. A future-dated payment that Tink has only sent to the bank counts as accepted, not as executed. */
    static BankStatus reported(TinkWire.RequestTransfers answer, PaymentOrder order, LocalDate today) {
        BankStatus reported = reported(answer);
        return reported.code() == BankStatus.Code.ACSC
                        && order.date() != null
                        && weekday(order.date()).isAfter(today)
                        && isOnlySent(answer)
                ? BankStatus.of(BankStatus.Code.ACCP)
                : reported;
    }

    /** A request can be paid more than once, so one transfer that went through outweighs any that did not. */
    static BankStatus reported(TinkWire.RequestTransfers answer) {
        Set<String> statuses =
                requireNonNullElse(answer.paymentRequestCreatedTransfers(), List.<TinkWire.Transfer>of()).stream()
                        .map(transfer -> requireNonNullElse(transfer.status(), ""))
                        .collect(Collectors.toSet());
        if (!Collections.disjoint(statuses, Set.of("SENT", "SETTLED_PAYER", "SETTLED_PAYEE", "SETTLED"))) {
            return BankStatus.of(BankStatus.Code.ACSC);
        }
        if (!Set.of("CREATED", "AWAITING_CREDENTIALS", "CANCELLED", "FAILED").containsAll(statuses)) {
            return BankStatus.UNKNOWN;
        }
        if (statuses.isEmpty() || statuses.contains("CREATED") || statuses.contains("AWAITING_CREDENTIALS")) {
            return BankStatus.of(BankStatus.Code.RCVD);
        }
        // The link still works, so the payer may try again and succeed.
        return BankStatus.of(statuses.contains("FAILED") ? BankStatus.Code.RJCT : BankStatus.Code.CANC)
                .forNow();
    }

    /** Tink accepts no past day and no weekend. Null asks for immediate execution. */
    private static @Nullable LocalDate executionDate(PaymentOrder order, LocalDate today) {
        LocalDate day = order.date();
        return day == null || !day.isAfter(today) ? null : weekday(day);
    }

    private static boolean isOnlySent(TinkWire.RequestTransfers answer) {
        return requireNonNullElse(answer.paymentRequestCreatedTransfers(), List.<TinkWire.Transfer>of()).stream()
                .noneMatch(transfer -> requireNonNullElse(transfer.status(), "").startsWith("SETTLED"));
    }

    private static LocalDate weekday(LocalDate day) {
        return switch (day.getDayOfWeek()) {
            case SATURDAY -> day.plusDays(2);
            case SUNDAY -> day.plusDays(1);
            default -> day;
        };
    }

    private static TinkWire.Recipient recipient(Credit credit, String scheme) {
        AccountNumber account = credit.account();
        if (scheme.equals("FASTER_PAYMENTS") && "GB".equals(account.country())) {
            return new TinkWire.Recipient(account.value().substring(8), "sort-code", null);
        }
        return new TinkWire.Recipient(
                account.value(),
                switch (account.form()) {
                    case IBAN -> "iban";
                    case BBAN -> "bban";
                    case BANKGIRO -> "se-bg";
                    case PLUSGIRO -> "se-pg";
                },
                credit.agent() == null ? null : credit.agent().value());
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
