package dev.girolane.model.debit;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages by which a schedule learns whether it can collect by direct debit, and takes back what it had announced. */
public final class DebitBilling {
    private DebitBilling() {}

    /** @param mandate none if each cycle is to use whichever its customer then has */
    public record Question(
            AccountId account, Mode mode, @Nullable MandateId mandate) {}

    /**
     * @param customer the mandate's, if one was named
     * @param refusal why the mandate cannot be used, as the end of a sentence about its field
     */
    public record Answer(
            int noticeDays,
            @Nullable CustomerId customer,
            @Nullable String refusal) {}

    /** Payments for cycles that will not come. Those whose debit has not gone into a file, and that have no money, are cancelled. */
    public record Withdrawal(AccountId account, Mode mode, List<PaymentId> payments) {}
}
