package dev.girolane.bank.berlin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.bank.BankProfile;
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
    private static final String STRUCTURED = "remittanceInformationStructured";

    private OrderWriter() {}

    /** Returns the body to send, in the Swiss edition's fields if the bank wants those. */
    public static String body(PaymentOrder order, BankProfile bank, LocalDate today) {
        Dialect dialect = bank.dialect();
        PaymentWire.Initiation standard = write(order, dialect, today);
        boolean swiss = dialect.has(Dialect.Feature.SWISS_FIELDS)
                && !order.bulk()
                && !order.first().account().byGiro();
        JsonNode body = BerlinJson.tree(swiss ? SwissWire.Payment.of(standard, bank.bic(), order.product()) : standard);
        if (dialect.referenceAsText()) {
            body.findParents(STRUCTURED)
                    .forEach(credit -> ((ObjectNode) credit)
                            .set(STRUCTURED, credit.get(STRUCTURED).get("reference")));
        }
        return body.toString();
    }

    /** Returns the body with the standard's own field names. */
    public static PaymentWire.Initiation write(PaymentOrder order, Dialect dialect, LocalDate today) {
        boolean swiss = dialect.has(Dialect.Feature.SWISS_FIELDS);
        // The standard requires a debtor account. Where the payer picks theirs at the bank, only its currency is known.
        Wire.AccountReference debtor = order.debtor() != null
                ? Wire.AccountReference.of(order.debtor(), null)
                : dialect.omitDebtor()
                        ? null
                        : new Wire.AccountReference(
                                null, null, order.total().currency().getCurrencyCode());
        String debtorName = swiss ? requireNonNullElse(order.debtorName(), "NOTPROVIDED") : order.debtorName();
        Recurrence series = order.recurrence();
        LocalDate start = requireNonNullElse(order.date(), today);
        LocalDate date = series != null ? null : swiss ? start : order.date();
        if (order.bulk()) {
            return InitiationBuilder.initiation()
                    .debtorAccount(debtor)
                    .debtorName(debtorName)
                    .requestedExecutionDate(date)
                    .payments(order.credits().stream()
                            .map(credit -> credit(credit, dialect))
                            .toList())
                    .build();
        }

        boolean typed = dialect.has(Dialect.Feature.RECURRENCE_TYPES);

        return InitiationBuilder.from(credit(order.first(), dialect))
                .debtorAccount(debtor)
                .debtorName(debtorName)
                .requestedExecutionDate(date)
                .ownAccountTransfer((order.ownAccount() && dialect.takesExtraFields()) ? true : null)
                .startDate(series == null ? null : start)
                .endDate(series == null ? null : typed ? series.lastDay() : lastDay(series, start))
                .frequency(series == null ? null : series.type().frequency())
                .dayOfExecution(
                        series == null
                                ? null
                                : series.type().atMonthEnd() ? "31" : Objects.toString(series.dayOfMonth(), null))
                .monthsOfExecution(
                        series != null && series.type() == Recurrence.Type.TRI_ANNUALLY_SAME_DAY
                                ? everyFourthMonth(start)
                                : null)
                .executionRule(series == null ? null : series.movesBack() ? "preceding" : "following")
                .recurrenceType(series != null && typed ? series.type().name() : null)
                .count(series != null && typed ? series.count() : null)
                .build();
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
        AccountNumber account = credit.account();
        boolean giro = account.byGiro();
        Reference reference = credit.reference();
        Wire.Remittance structured = reference == null
                ? null
                : new Wire.Remittance(reference.value(), reference.scheme().name(), null);
        Credit.Address address = credit.address();
        return InitiationBuilder.initiation()
                .endToEndIdentification(
                        swiss ? requireNonNullElse(credit.endToEndId(), "NOTPROVIDED") : credit.endToEndId())
                .instructedAmount(Wire.Amount.of(credit.amount()))
                .creditorAccount(giro ? null : Wire.AccountReference.of(account, null))
                .creditorGiro(
                        giro
                                ? new PaymentWire.Giro(
                                        account.value(), account.form().name())
                                : null)
                .creditorName(credit.name().isEmpty() ? "NOTPROVIDED" : credit.name())
                .creditorAgent(credit.agent() == null ? null : credit.agent().value())
                .creditorAddress(address == null ? null : address(address, dialect))
                .remittanceInformationUnstructured(giro ? null : credit.message())
                .remittanceInformationStructured(giro ? null : structured)
                .ocrRef(giro && reference != null ? reference.value() : null)
                .invoiceRef(giro && reference == null ? credit.message() : null)
                .debtorAccountMessage(dialect.takesExtraFields() ? credit.note() : null)
                .creditorAccountMessage(giro && reference != null ? credit.message() : null)
                .build();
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
