package dev.girolane.events.order;

import dev.girolane.events.Mode;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.schedule.ScheduleId;
import dev.girolane.events.schedule.ScheduleView;
import dev.girolane.money.Money;
import org.jspecify.annotations.Nullable;

/** The message of {@code /internal/instalments} in {@code recurring-scheduler}. The caller picks the id, so it can be repeated. */
public record Instalments(
        ScheduleId id,
        Mode mode,
        AccountId account,
        Money amount,
        int months,
        ScheduleView.Customer customer,
        String locale,
        String timeZone,
        OrderId order,
        String description,
        Creditor creditor) {
    /** The account's standing, for a scheduler that has not heard of it yet. */
    public record Creditor(String name, @Nullable AccountId reseller, KybStatus kybStatus) {}
}
