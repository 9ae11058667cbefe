package dev.girolane.scheduler.imports;

import dev.girolane.model.customer.CustomerRows;
import dev.girolane.model.debit.MandateRow;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.scheduler.schedule.CreateSchedule;
import dev.girolane.scheduler.schedule.NewRecurrence;
import dev.girolane.scheduler.schedule.NewSchedule;
import dev.girolane.scheduler.schedule.NewScheduleBuilder;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.tables.imports.CustomerCells;
import dev.girolane.tables.imports.Field;
import dev.girolane.tables.imports.ImportRow;
import dev.girolane.tables.imports.Interval;
import dev.girolane.tables.imports.MandateCells;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A schedule with its customer and its mandate, as a row of a list has them.
 *
 * @param debit how it is collected if the row brings no mandate that can be used
 */
record ScheduleRow(
        CustomerRows.Given customer,
        @Nullable MandateRow mandate,
        NewSchedule request,
        ScheduleTerms.@Nullable DirectDebit debit) {
    private static final int LONGEST_REFERENCE = 200;
    private static final int LONGEST_DESCRIPTION = 1_000;

    /** What the sender says for all rows. */
    record Usual(
            @Nullable Interval interval,
            @Nullable String timeZone,
            ScheduleView.@Nullable Delivery delivery,
            ScheduleTerms.@Nullable DirectDebit debit) {}

    /** Tells one customer's schedules apart: by their references, or where they have none by their descriptions. */
    record Identity(
            @Nullable CustomerId customer,
            @Nullable String reference,
            @Nullable String description) {
        static Identity of(ScheduleTerms terms) {
            ScheduleTerms.Content content = terms.content();
            return new Identity(
                    terms.recipient().customerId(),
                    content.reference(),
                    content.reference() == null ? content.description() : null);
        }
    }

    static Optional<ScheduleRow> read(ImportRow row, Usual usual) {
        CustomerRows.Given customer = CustomerCells.read(row);
        MandateRow mandate = MandateCells.read(row, customer.iban());
        Money amount = row.money();
        Interval interval = row.has(Field.INTERVAL) ? row.parse(Field.INTERVAL, Interval::of) : usual.interval();
        if (!row.has(Field.AMOUNT) || (amount != null && amount.isZero())) {
            row.fault("has no amount to bill");
        }
        if (!row.has(Field.INTERVAL) && interval == null) {
            row.fault("has no interval. Add a column for it, or interval=monthly");
        }
        NewScheduleBuilder request = NewScheduleBuilder.newSchedule()
                .startDate(row.date(Field.START_DATE))
                .reference(row.text(Field.SCHEDULE_REFERENCE, LONGEST_REFERENCE))
                .description(row.text(Field.DESCRIPTION, LONGEST_DESCRIPTION))
                .totalCycles(row.parse(Field.TOTAL_CYCLES, ScheduleRow::count))
                .timeZone(usual.timeZone())
                .delivery(usual.delivery());
        return amount == null || interval == null || !row.isSound()
                ? Optional.empty()
                : Optional.of(new ScheduleRow(
                        customer,
                        mandate,
                        request.amount(amount.minorUnits())
                                .currency(amount.currency())
                                .recurrence(new NewRecurrence(interval.unit(), interval.every(), null, null))
                                .build(),
                        usual.debit()));
    }

    long line() {
        return customer.line();
    }

    /**
     * Throws the problem that {@code POST /v1/schedules} would. The schedule is tied to its row's mandate, since another row may give
     * the same customer one for another account.
     */
    CreateSchedule.Wanted wanted(
            CustomerRows.Found found, CustomerId id, CustomerRows.@Nullable FoundMandate own, Instant now) {
        ScheduleTerms terms = request.toTerms(found.details(), now)
                .forCustomer(id)
                .collectedBy(own == null ? debit : new ScheduleTerms.DirectDebit(own.id(), own.noticeDays()));
        ScheduleRules.check(terms);
        return new CreateSchedule.Wanted(terms, request.recurrence().checked());
    }

    private static Integer count(String cell) {
        if (!cell.matches("[1-9][0-9]{0,5}")) {
            throw new IllegalArgumentException("must be a whole number from 1 to 999999");
        }
        return Integer.valueOf(cell);
    }
}
