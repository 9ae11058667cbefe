package dev.girolane.collections.payin.challenge;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.NameMatch;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What the statement says of the holder.
 *
 * @param completeness 50 for a name on the statement, and 50 for an account number
 */
@Schema(name = "ChallengeVerdict")
public record Verdict(
        Result result,
        @Schema(description = "From 0 to 100.") int nameScore,

        @Schema(description = "50 for a name on the statement, and 50 for an IBAN.")
        int completeness,

        @Schema(description = "Only with `return_personal_data`.")
        PaymentView.@Nullable Payer holder) {
    @Schema(name = "ChallengeResult")
    public enum Result {
        PASS,
        REVIEW,
        FAIL
    }

    /** Whether a name that is only close is worth a review, or fails. */
    @Schema(name = "ChallengeNameMatch")
    public enum Strictness {
        EXACT,
        FUZZY
    }

    static Verdict of(
            String givenName, PaymentView.@Nullable Payer payer, Strictness strictness, boolean withPersonalData) {
        String name = payer == null ? null : payer.name();
        NameMatch match = NameMatch.of(givenName, requireNonNullElse(name, ""));
        Result result = match.isSame()
                ? Result.PASS
                : match.isClose() && strictness == Strictness.FUZZY ? Result.REVIEW : Result.FAIL;
        int completeness = (name == null ? 0 : 50) + (payer == null || payer.iban() == null ? 0 : 50);
        return new Verdict(result, match.score(), completeness, withPersonalData ? payer : null);
    }
}
