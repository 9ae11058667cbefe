package dev.girolane.collections.customer.imports;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.payment.DueDates;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.collections.payin.payment.PaymentCommandBuilder;
import dev.girolane.money.Money;
import dev.girolane.tables.imports.Field;
import dev.girolane.tables.imports.ImportRow;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An unpaid invoice, as a row of a list has it. */
record OpenItem(
        long line,
        String number,
        Money amount,
        LocalDate due,
        @Nullable String description) {
    private static final int LONGEST_NUMBER = 255;
    private static final int LONGEST_DESCRIPTION = 1_000;

    /** A row with no amount, or with nothing left to pay, has none. One with no due date is due today. */
    static @Nullable OpenItem read(ImportRow row, LocalDate today) {
        Money amount = row.money();
        String number = row.text(Field.INVOICE_NUMBER, LONGEST_NUMBER);
        if (!row.has(Field.AMOUNT) && number != null) {
            row.fault("has an invoice number, and no amount");
        }
        if (amount == null || amount.isZero()) {
            return null;
        }
        LocalDate due = requireNonNullElse(row.date(Field.DUE_DATE), today);
        String description = row.text(Field.DESCRIPTION, LONGEST_DESCRIPTION);
        if (!row.has(Field.INVOICE_NUMBER)) {
            row.fault("has an amount, and no invoice number");
        }
        if (!DueDates.isPossible(due)) {
            row.fault("has the due date " + due + ", which is not " + DueDates.POSSIBLE);
        }
        return number == null ? null : new OpenItem(row.line(), number, amount, due, description);
    }

    PaymentCommand toCommand(Customer customer) {
        return PaymentCommandBuilder.paymentCommand()
                .mode(customer.mode())
                .amount(amount)
                .challenge(false)
                .reference(number)
                .description(description)
                .dueDate(due)
                .build()
                .forCustomer(customer);
    }
}
