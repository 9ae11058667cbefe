package dev.girolane.scheduler.schedule.rules;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView.Reason;
import dev.girolane.model.schedule.ScheduleView.Status;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record Schedule(
        Header header,
        ScheduleTerms terms,
        Place place,
        State state,
        @Nullable BankOrder bankOrder) {
    /** What no rule changes. */
    public record Header(
            ScheduleId id, long number, Mode mode, Merchant merchant, String sealedToken, Instant createdAt) {}

    /** @param mayBill it is not suspended and, in live mode, its KYB is approved */
    public record Merchant(
            AccountId id, String name, @Nullable AccountId reseller, boolean mayBill) {}

    /** How far it has come. The next date is kept while it is paused. */
    public record Place(
            Rhythm rhythm, LocalDate nextDate, @Nullable LocalDate lastDate, int billed) {}

    /**
     * Cycles fall due in order, so two of their numbers say how many in a row are unpaid.
     *
     * @param lastOverdue the latest cycle that went past due
     * @param cleared the latest that was paid, withdrawn, or put behind by a resumption
     */
    public record State(Status status, @Nullable Reason reason, long version, int lastOverdue, int cleared) {
        public int unpaid() {
            return Math.max(0, lastOverdue - cleared);
        }
    }

    public ScheduleId id() {
        return header.id();
    }

    public Status status() {
        return state.status();
    }

    public boolean isRunning() {
        return status() == Status.ACTIVE || status() == Status.PAST_DUE;
    }

    public boolean hasEnded() {
        return status() == Status.CANCELLED || status() == Status.COMPLETED;
    }

    public boolean customerMayEnd() {
        return !hasEnded() && !terms.policy().binding();
    }

    /** When its next cycle opens. One that starts on the day it is made does not wait for the morning. */
    public @Nullable Instant billAt() {
        if (!isRunning()) {
            return null;
        }
        boolean startsAtOnce = place.nextDate().equals(terms.dayOf(header.createdAt()));
        return startsAtOnce ? header.createdAt() : terms.openingTime(place.nextDate());
    }

    /** At most that many of the dates that are still to be billed. */
    public List<LocalDate> nextDates(int most) {
        Integer total = terms.policy().totalCycles();
        return place.rhythm().dates(place.nextDate(), total == null ? most : Math.min(most, total - place.billed()));
    }

    public boolean hasOpenBankOrder() {
        return bankOrder != null && bankOrder.isOpen();
    }

    Schedule with(BankOrder order) {
        return new Schedule(header, terms, place, state, order);
    }

    Schedule at(Place next) {
        return new Schedule(header, terms, next, state, bankOrder);
    }

    Schedule counting(int lastOverdue, int cleared) {
        return new Schedule(
                header,
                terms,
                place,
                new State(status(), state.reason(), state.version(), lastOverdue, cleared),
                bankOrder);
    }

    /** Its next version. */
    Schedule becoming(Status status, @Nullable Reason reason) {
        return new Schedule(
                header,
                terms,
                place,
                new State(status, reason, state.version() + 1, state.lastOverdue(), state.cleared()),
                bankOrder);
    }

    Schedule revised() {
        return becoming(status(), state.reason());
    }
}
