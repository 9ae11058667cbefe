package dev.girolane.portal.customer;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.payment.OpenItem;
import dev.girolane.portal.payment.PaymentRow;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a customer's page shows besides the customer.
 *
 * @param transfer none until a currency is known in which the customer can pay
 */
public record Dossier(
        List<Balance> balances,
        List<OpenItem> openItems,
        boolean moreOpenItems,
        List<PaymentRow> payments,
        List<Receipt> receipts,
        List<ScheduleView> schedules,
        List<Mandate> activeMandates,
        List<KnownAccount> knownAccounts,
        Currency currency,
        PaymentView.@Nullable Transfer transfer) {
    /** Whether the customer owes something or has credit, either of which an erasure waits for. */
    public boolean isUnsettled() {
        return balances.stream().anyMatch(balance -> balance.open() != 0 || balance.credit() != 0);
    }

    public record Mandate(String id, String reference, int noticeDays) {}

    public record Balance(Currency currency, long open, long overdue, long credit) {}

    /** @param matches how many transfers from it were this customer's */
    public record KnownAccount(String iban, long matches, boolean stated) {
        @Override
        public String toString() {
            return "KnownAccount[hidden]";
        }
    }

    /** A transfer that was this customer's money. */
    public record Receipt(
            LocalDate bookingDate,
            long amount,
            Currency currency,
            String remittance,
            @Nullable Match assignment) {
        public String why() {
            return Formats.matchedBy(assignment == null ? null : assignment.matchedBy());
        }
    }

    public record Match(@Nullable String matchedBy) {}
}
