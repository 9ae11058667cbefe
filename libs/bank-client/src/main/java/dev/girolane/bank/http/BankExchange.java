package dev.girolane.bank.http;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One request to a connected bank, and how it ended. It holds no body, header or id that could open anything.
 *
 * @param path with {@code {id}} in place of each id
 * @param status absent if the bank gave no answer
 * @param explanation the bank's own for a refusal, or ours for no answer
 */
public record BankExchange(
        Mode mode,
        Bic bank,
        Instant at,
        String method,
        String path,
        @Nullable String requestId,
        @Nullable Integer status,
        long milliseconds,
        @Nullable String code,
        @Nullable String explanation) {

    /** What follows one of these in a path is an id. */
    private static final Pattern ID = Pattern.compile(
            "(/(?:consents|(?:card-)?accounts|(?:cancellation-)?authorisations|signing-baskets|single-sca-payments|payments/requests|download"
                    + "|transactions(?!/download)|(?:bulk-|periodic-)?payments/(?!authorization)[^/]+))/[^/]+");

    /** A bean that implements this hears of every exchange with a bank that the operator connected. */
    public interface Listener {
        void exchanged(BankExchange exchange);
    }

    /** @param outcome a refusal or a lack of an answer, or nothing after a success */
    static BankExchange of(
            BankProfile bank,
            BankRequest request,
            Instant began,
            Instant ended,
            @Nullable Integer status,
            @Nullable Throwable outcome) {
        BankRefusal refusal = outcome instanceof BankRefusal given ? given : null;
        String explanation =
                refusal != null ? refusal.text() : outcome == null ? "" : String.valueOf(outcome.getMessage());
        return new BankExchange(
                bank.mode(),
                bank.bic(),
                began,
                request.method(),
                ID.matcher(request.url().getRawPath()).replaceAll("$1/{id}"),
                request.headers().get("x-request-id"),
                status,
                Duration.between(began, ended).toMillis(),
                refusal == null || refusal.code().isEmpty() ? null : refusal.code(),
                explanation.isEmpty() ? null : explanation);
    }
}
