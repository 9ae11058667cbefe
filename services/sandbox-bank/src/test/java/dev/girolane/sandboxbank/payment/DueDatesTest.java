package dev.girolane.sandboxbank.payment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Recurrence;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DueDatesTest {
    @ParameterizedTest
    @CsvSource({
        "DAILY,2027-03-24,2027-03-24 2027-03-25 2027-03-30",
        "BIWEEKLY,2027-03-12,2027-03-12 2027-03-30 2027-04-09",
        "MONTHLY_SAME_DAY,2027-01-31,2027-02-01 2027-03-01 2027-03-31",
        "MONTHLY_EOM,2027-01-10,2027-01-29 2027-02-26 2027-03-31",
        "TRI_ANNUALLY_SAME_DAY,2027-01-15,2027-01-15 2027-05-17 2027-09-15",
        "YEARLY_EOM,2027-02-01,2027-02-26 2028-02-29 2029-02-28"
    })
    void eachPaymentFallsOnABankingDayAndNoneShiftsTheNext(Recurrence.Type type, LocalDate start, String days) {
        Credit credit = new Credit(
                new Money(1, Currency.getInstance("EUR")),
                AccountNumber.of(new Iban("NL91ABNA0417164300")),
                "Bo",
                null,
                null,
                null,
                null,
                null,
                null);
        PaymentOrder order = new PaymentOrder(
                Product.SEPA,
                null,
                null,
                List.of(credit),
                false,
                start,
                new Recurrence(type, 3, null),
                false,
                null,
                null);
        List<String> due = new ArrayList<>();
        for (Instant next = DueDates.first(order, Instant.parse("2027-01-04T10:00:00Z"));
                next != null;
                next = DueDates.next(order, due.size(), next)) {
            due.add(next.toString().substring(0, 10));
        }
        assertThat(String.join(" ", due)).isEqualTo(days);
    }
}
