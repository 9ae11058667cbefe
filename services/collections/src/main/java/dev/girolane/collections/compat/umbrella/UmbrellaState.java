package dev.girolane.collections.compat.umbrella;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.payin.challenge.Verdict;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The answer of every call, and the body of the webhook. From {@code description} on, the fields are a challenge deposit's. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
@Builder(style = BuilderStyle.STAGED)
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
                    ? new Name(
                            Conversions.firstGiven(name.substring(comma + 1)),
                            Conversions.firstGiven(name.substring(0, comma)))
                    : new Name(
                            Conversions.firstGiven(name.substring(0, space + 1)),
                            Conversions.firstGiven(name.substring(space + 1)));
        }
    }

    static UmbrellaState ofPayment(UmbrellaRequests.Request request, String redirectUrl) {
        UmbrellaStatus status = request.status();
        return UmbrellaStateBuilder.umbrellaState()
                .requestId(request.id())
                .redirectUrl(redirectUrl)
                .transactionId(request.payment())
                .status(status.name())
                .summaryStatus(status.summary())
                .statusReasonInformation(status.reason())
                .referenceId(request.referenceId())
                .build();
    }

    static UmbrellaState ofChallenge(
            UmbrellaRequests.Request request,
            String redirectUrl,
            @Nullable String description,
            @Nullable Verdict verdict) {
        UmbrellaStatus status = request.status();
        if (verdict == null) {
            boolean failed = status.isOutcome();
            return UmbrellaStateBuilder.umbrellaState()
                    .requestId(request.id())
                    .redirectUrl(redirectUrl)
                    .transactionId(request.payment())
                    .status(failed ? "FAIL" : "PENDING")
                    .summaryStatus(failed ? "FAILED" : "PENDING")
                    .statusReasonInformation(status.reason())
                    .referenceId(request.referenceId())
                    .description(description)
                    .globalResult(failed ? new UmbrellaResult(Verdict.Result.FAIL, 0) : null)
                    .nameMatchScore(failed ? 0 : null)
                    .build();
        }
        boolean failed = verdict.result() == Verdict.Result.FAIL;
        PaymentView.Payer holder = requireNonNullElse(verdict.holder(), new PaymentView.Payer(null, null));
        Name name = Name.split(holder.name());
        return UmbrellaStateBuilder.umbrellaState()
                .requestId(request.id())
                .redirectUrl(redirectUrl)
                .transactionId(request.payment())
                .status(failed ? "FAIL" : "OK")
                .summaryStatus(failed ? "FAILED" : "COMPLETED")
                .statusReasonInformation(failed ? "The statement does not show that name." : status.reason())
                .referenceId(request.referenceId())
                .description(description)
                .globalResult(new UmbrellaResult(verdict.result(), verdict.completeness()))
                .nameMatchScore(verdict.nameScore())
                .iban(holder.iban())
                .returnedFirstName(name.first())
                .returnedLastName(name.last())
                .build();
    }

    @Override
    public String toString() {
        return "UmbrellaState[" + requestId + "]";
    }
}
