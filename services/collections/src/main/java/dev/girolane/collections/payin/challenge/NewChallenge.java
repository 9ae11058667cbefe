package dev.girolane.collections.payin.challenge;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.NewPayment;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.collections.payin.payment.PaymentCommandBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewChallenge(
        @Schema(description = "Who is said to hold the account.") @NotBlank @Size(max = 140)
        String name,

        @NotNull Currency currency,

        @Schema(description = "In the currency's minor unit; 10 by default.") @Nullable @Positive @Max(MOST_MINOR_UNITS)
        Long amount,

        @Schema(description = "`fuzzy` by default.") Verdict.@Nullable Strictness nameMatch,

        @Schema(description = "Whether the verdict shows the holder's name and IBAN.") @Nullable
        Boolean returnPersonalData,

        @Nullable @Size(max = 255) String reference,

        @Nullable @Pattern(regexp = NewPayment.LOCALE, message = "must be a language tag, such as de or de-AT")
        String locale,

        @Schema(description = "Where the holder goes afterwards, whatever the outcome.") @Nullable @WebUrl
        String returnUrl)
        implements RequestBody {
    public static final long MOST_MINOR_UNITS = 1_000;

    public PaymentCommand toCommand(Mode mode, PaymentDetails.@Nullable Origin origin) {
        return PaymentCommandBuilder.paymentCommand()
                .mode(mode)
                .amount(new Money(requireNonNullElse(amount, 10L), currency))
                .challenge(true)
                .origin(origin)
                .reference(reference)
                .methods(List.of(PaymentMethod.BANK_REDIRECT))
                .customer(new PaymentView.Customer(name.strip(), null))
                .locale(locale)
                .successUrl(returnUrl)
                .failureUrl(returnUrl)
                .build();
    }

    @Override
    public String toString() {
        return "NewChallenge[hidden]";
    }
}
