package dev.girolane.bench.matching;

import dev.girolane.money.Iban;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A generated credit, and what it is really for.
 *
 * @param customer null for a stranger's money
 * @param invoices those that its text names and that were open
 */
record Transfer(
        LocalDate day,
        long amount,
        String name,
        Iban iban,
        String text,
        Habit habit,
        FirmYear.@Nullable Customer customer,
        List<String> invoices) {
    enum Habit {
        INVOICE_NUMBER,
        CUSTOMER_NUMBER,
        OLD_NUMBER,
        SEVERAL_AT_ONCE,
        SHORT_OR_OVER,
        FOR_ANOTHER,
        NOTHING_WRITTEN,
        DECOY
    }

    BigDecimal euros() {
        return BigDecimal.valueOf(amount, 2);
    }
}
