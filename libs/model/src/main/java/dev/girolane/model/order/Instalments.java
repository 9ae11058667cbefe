package dev.girolane.model.order;

import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The message of {@code /internal/instalments} in {@code recurring-scheduler}. The caller picks the id, so it can be repeated. */
@Builder(style = BuilderStyle.STAGED)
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
