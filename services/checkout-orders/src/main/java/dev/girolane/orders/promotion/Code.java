package dev.girolane.orders.promotion;

import dev.girolane.model.id.Ids;
import dev.girolane.model.order.PromotionCodeView;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A stored code, with whom it was made for. */
public record Code(
        PromotionCodeView view,
        String text,
        @Nullable Holder user,
        @Nullable Holder externalUser) {
    public static final Duration LIFE = Duration.ofDays(91);
    // Without I, O, 0 and 1, which people mistake for each other.
    private static final String LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789";

    /** @param name an e-mail address, or the merchant's own identifier */
    public record Holder(long id, String name) {
        @Override
        public String toString() {
            return "Holder[" + id + "]";
        }
    }

    /** 50 random bits, such as WLNT-ABC-DEF-GHJ2. */
    static String random() {
        StringBuilder code = new StringBuilder("WLNT-");
        for (byte random : Ids.randomBytes(10)) {
            code.append(LETTERS.charAt(random & 31));
        }
        return code.insert(11, '-').insert(8, '-').toString();
    }

    static String normal(String typed) {
        return typed.strip().toUpperCase(Locale.ROOT);
    }

    void checkRedeemable(Instant now) {
        if (view.status() == PromotionCodeView.Status.REDEEMED) {
            throw Problem.conflict("code_redeemed", "This code has already been redeemed.");
        }
        if (!now.isBefore(view.expiresAt())) {
            throw new Problem(410, "code_expired", "This code has expired.");
        }
        if (view.status() == PromotionCodeView.Status.UNPAID) {
            throw Problem.conflict("code_unpaid", "This code has not been paid for.");
        }
    }

    @Override
    public String toString() {
        return "Code[" + view.id() + "]";
    }
}
