package dev.girolane.collections.compat.umbrella;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.payin.challenge.NewChallenge;
import dev.girolane.collections.payin.challenge.Verdict;
import dev.girolane.money.Money;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** One version of Umbrella's description names it by {@code referenceId}, and the other by {@code description}. */
@JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
public record UmbrellaChallenge(
        @NotNull @Positive BigDecimal amount,
        @NotNull Currency currency,
        @Nullable @Size(min = 1, max = 255) String referenceId,

        @Nullable @Pattern(regexp = "[A-Za-z0-9-]{1,255}", message = "must be up to 255 letters, digits and hyphens")
        String description,

        @NotBlank @Size(max = 70) String firstName,
        @NotBlank @Size(max = 70) String lastName,
        @NotNull @Min(0) @Max(1) Integer piiToggle,
        @NotNull Verdict.Strictness nameMatchLogic,
        @Nullable @WebUrl String returnUrl,

        @Nullable @Pattern(regexp = UmbrellaPayment.LANGUAGE, message = "must be a language code, such as DE")
        String language)
        implements RequestBody.Tolerant {
    NewChallenge toChallenge() {
        String reference = description == null ? referenceId : description;
        if (reference == null) {
            throw Problem.invalid("description", "is required, unless there is a referenceId");
        }
        long minorUnits = Conversions.money("amount", amount, currency).minorUnits();
        if (minorUnits > NewChallenge.MOST_MINOR_UNITS) {
            throw Problem.invalid(
                    "amount", "must not be more than " + new Money(NewChallenge.MOST_MINOR_UNITS, currency));
        }
        return new NewChallenge(
                firstName.strip() + " " + lastName.strip(),
                currency,
                minorUnits,
                nameMatchLogic,
                piiToggle == 1,
                reference,
                UmbrellaPayment.locale(language),
                returnUrl);
    }

    @Override
    public String toString() {
        return "UmbrellaChallenge[hidden]";
    }
}
