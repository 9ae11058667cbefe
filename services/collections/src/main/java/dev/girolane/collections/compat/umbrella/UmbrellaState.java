package dev.girolane.collections.compat.umbrella;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.collections.challenge.Verdict;
import dev.girolane.collections.compat.Wire;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.payment.PaymentView;
import org.jspecify.annotations.Nullable;

/** The answer of every call, and the body of the webhook. From {@code description} on, the fields are a challenge deposit's. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
public record UmbrellaState(
        String requestId,
        String redirectUrl,
        @Nullable String referenceId,
        PaymentId transactionId,
        String status,
        String summaryStatus,
        String statusReasonInformation,
        @Nullable String description,
        @Nullable UmbrellaResult globalResult,
        @Nullable Integer nameMatchScore,
        @Nullable String iban,
        @Nullable String returnedFirstName,
        @Nullable String returnedLastName) {
    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    public record UmbrellaResult(Verdict.Result overall, int totalScore) {}

    record Name(@Nullable String first, @Nullable String last) {
        /** A statement has one name. The family name is what stands before a comma, or else the last word. */
        static Name split(@Nullable String whole) {
            String name = requireNonNullElse(whole, "").strip();
            int comma = name.indexOf(',');
            int space = name.lastIndexOf(' ');
            return comma >= 0
                    ? new Name(Wire.firstGiven(name.substring(comma + 1)), Wire.firstGiven(name.substring(0, comma)))
                    : new Name(
                            Wire.firstGiven(name.substring(0, space + 1)), Wire.firstGiven(name.substring(space + 1)));
        }
    }

    static UmbrellaState ofPayment(UmbrellaRequests.Request request, String redirectUrl) {
        UmbrellaStatus status = request.status();
        return new UmbrellaState(
                request.id(),
                redirectUrl,
                request.referenceId(),
                request.payment(),
                status.name(),
                status.summary(),
                status.reason(),
                null,
                null,
                null,
                null,
                null,
                null);
    }

    static UmbrellaState ofChallenge(
            UmbrellaRequests.Request request,
            String redirectUrl,
            @Nullable String description,
            @Nullable Verdict verdict) {
        UmbrellaStatus status = request.status();
        if (verdict == null) {
            boolean failed = status.isOutcome();
            return new UmbrellaState(
                    request.id(),
                    redirectUrl,
                    request.referenceId(),
                    request.payment(),
                    failed ? "FAIL" : "PENDING",
                    failed ? "FAILED" : "PENDING",
                    status.reason(),
                    description,
                    failed ? new UmbrellaResult(Verdict.Result.FAIL, 0) : null,
                    failed ? 0 : null,
                    null,
                    null,
                    null);
        }
        boolean failed = verdict.result() == Verdict.Result.FAIL;
        PaymentView.Payer holder = requireNonNullElse(verdict.holder(), new PaymentView.Payer(null, null));
        Name name = Name.split(holder.name());
        return new UmbrellaState(
                request.id(),
                redirectUrl,
                request.referenceId(),
                request.payment(),
                failed ? "FAIL" : "OK",
                failed ? "FAILED" : "COMPLETED",
                failed ? "The statement does not show that name." : status.reason(),
                description,
                new UmbrellaResult(verdict.result(), verdict.completeness()),
                verdict.nameScore(),
                holder.iban(),
                name.first(),
                name.last());
    }

    @Override
    public String toString() {
        return "UmbrellaState[" + requestId + "]";
    }
}
