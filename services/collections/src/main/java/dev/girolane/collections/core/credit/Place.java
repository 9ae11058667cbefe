package dev.girolane.collections.core.credit;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import org.jspecify.annotations.Nullable;

/** Where a part of a credit is: a use, with the payment, the refund or payout, and the account that the use concerns. */
public record Place(
        Use use,
        @Nullable PaymentId payment,
        @Nullable OutboundId outbound,
        @Nullable AccountId account) {

    public static final Place SUSPENSE = of(Use.SUSPENSE);

    public static Place of(Use use) {
        return new Place(use, null, null, null);
    }

    public static Place of(Use use, @Nullable PaymentId payment) {
        return new Place(use, payment, null, null);
    }

    public static Place of(Use use, @Nullable PaymentId payment, OutboundId outbound) {
        return new Place(use, payment, outbound, null);
    }

    public static Place topUp(AccountId account) {
        return new Place(Use.TOP_UP, null, null, account);
    }

    /** It keeps what it concerned, so that a reversal can be undone. */
    public Place reversed() {
        return new Place(Use.REVERSED, payment, use == Use.REFUND ? outbound : null, account);
    }
}
