package dev.girolane.bank.berlin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.bank.order.Reference;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes an order as the protocol's body, in a bank's dialect. */
public final class OrderWriter {
    private OrderWriter() {}

    /** What goes on the wire. */
    public static Record body(PaymentOrder order, Dialect dialect, LocalDate today) {
        PaymentWire.Initiation standard = write(order, dialect, today);
        return dialect.has(Dialect.Feature.SWISS_FIELDS)
                        && !order.bulk()
                        && !order.first().account().byGiro()
                ? SwissWire.Payment.of(standard)
                : standard;
    }

    /** With the standard's names for the fields. */
    public static PaymentWire.Initiation write(PaymentOrder order, Dialect dialect, LocalDate today) {
        boolean swiss = dialect.has(Dialect.Feature.SWISS_FIELDS);
        // The protocol requires a debtor account. Where the payer picks theirs at the bank, only its currency is known.
        Wire.AccountReference debtor = order.debtor() == null
                ? new Wire.AccountReference(null, null, order.total().currency().getCurrencyCode())
                : account(order.debtor());
        String debtorName = swiss ? requireNonNullElse(order.debtorName(), "NOTPROVIDED") : order.debtorName();
        Recurrence series = order.recurrence();
        LocalDate start = requireNonNullElse(order.date(), today);
        LocalDate date = series != null ? null : swiss ? start : order.date();
        if (order.bulk()) {
            return new PaymentWire.Initiation(
                    null,
                    debtor,
                    debtorName,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    date,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    order.credits().stream()
                            .map(credit -> credit(credit, dialect))
                            .toList());
        }
        PaymentWire.Initiation one = credit(order.first(), dialect);
        boolean typed = dialect.has(Dialect.Feature.RECURRENCE_TYPES);
        boolean monthEnd = series != null && series.type().atMonthEnd();
        return new PaymentWire.Initiation(
                one.endToEndIdentification(),
                debtor,
                debtorName,
                one.instructedAmount(),
                one.creditorAccount(),
                one.creditorGiro(),
                one.creditorName(),
                one.creditorAgent(),
                one.creditorAddress(),
                one.remittanceInformationUnstructured(),
                one.remittanceInformationStructured(),
                one.ocrRef(),
                one.invoiceRef(),
                one.debtorAccountMessage(),
                one.creditorAccountMessage(),
                date,
                order.ownAccount() ? true : null,
                series == null ? null : start,
                series == null ? null : typed ? series.lastDay() : lastDay(series, start),
                series == null ? null : series.type().frequency(),
                monthEnd ? "31" : null,
                series != null && series.type() == Recurrence.Type.TRI_ANNUALLY_SAME_DAY
                        ? everyFourthMonth(start)
                        : null,
                series == null ? null : monthEnd ? "preceding" : "following",
                series != null && typed ? series.type().name() : null,
                series != null && typed ? series.count() : null,
                null);
    }

    static List<String> everyFourthMonth(LocalDate start) {
        return IntStream.of(0, 4, 8)
                .map(months -> start.plusMonths(months).getMonthValue())
                .sorted()
                .mapToObj(Integer::toString)
                .toList();
    }

    /** The standard has no count, so the day of the last payment stands for it. */
    private static @Nullable LocalDate lastDay(Recurrence series, LocalDate start) {
        LocalDate byCount = series.count() == Recurrence.ENDLESS ? null : series.nominalDay(start, series.count() - 1);
        return Stream.of(byCount, series.lastDay())
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    private static PaymentWire.Initiation credit(Credit credit, Dialect dialect) {
        boolean swiss = dialect.has(Dialect.Feature.SWISS_FIELDS);
        boolean giro = credit.account().byGiro();
        Reference reference = credit.reference();
        Credit.Address address = credit.address();
        return new PaymentWire.Initiation(
                swiss ? requireNonNullElse(credit.endToEndId(), "NOTPROVIDED") : credit.endToEndId(),
                null,
                null,
                Wire.Amount.of(credit.amount()),
                giro ? null : account(credit.account()),
                giro
                        ? new PaymentWire.Giro(
                                credit.account().value(),
                                credit.account().form().name())
                        : null,
                credit.name(),
                credit.agent() == null ? null : credit.agent().value(),
                address == null ? null : address(address, dialect),
                giro ? null : credit.message(),
                giro || reference == null
                        ? null
                        : new Wire.Remittance(
                                reference.value(), reference.scheme().name(), null),
                giro && reference != null ? reference.value() : null,
                giro && reference == null ? credit.message() : null,
                credit.note(),
                giro && reference != null ? credit.message() : null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    private static Wire.AccountReference account(AccountNumber number) {
        return number.form() == AccountNumber.Form.IBAN
                ? new Wire.AccountReference(number.value(), null, null)
                : new Wire.AccountReference(null, number.value(), null);
    }

    private static PaymentWire.Address address(Credit.Address given, Dialect dialect) {
        String country = given.country().value();
        return dialect.has(Dialect.Feature.OLDER_FIELDS)
                ? new PaymentWire.Address(
                        null, given.building(), null, null, given.street(), given.postCode(), given.town(), country)
                : new PaymentWire.Address(
                        given.street(), given.building(), given.postCode(), given.town(), null, null, null, country);
    }
}
