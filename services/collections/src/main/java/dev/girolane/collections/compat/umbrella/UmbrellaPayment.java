package dev.girolane.collections.compat.umbrella;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.collections.payin.payment.PaymentCommandBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
public record UmbrellaPayment(
        @NotBlank @Size(max = 255) String referenceId,
        @NotBlank @Size(max = 1000) String transactionDescription,
        @Nullable @WebUrl String returnUrl,

        @Schema(description = "Your own verified account, to be paid straight into.")
        @JsonProperty("IBAN")
        @JsonAlias("iban")
        @Nullable
        Iban iban,

        @JsonProperty("storedBIC") @Nullable Bic storedBic,

        @Nullable @Pattern(regexp = LANGUAGE, message = "must be a language code, such as DE")
        String language,

        @NotNull Currency currency,
        @NotNull @Positive BigDecimal amount,
        @Nullable Country country)
        implements RequestBody.Tolerant {
    static final String LANGUAGE = "[A-Za-z]{2}|";

    /** Umbrella writes Czech with its country's code. */
    static @Nullable String locale(@Nullable String language) {
        return language == null || language.isEmpty()
                ? null
                : language.equalsIgnoreCase("CZ") ? "cs" : language.toLowerCase(Locale.ROOT);
    }

    PaymentCommand toCommand(Mode mode, PaymentDetails.Origin origin) {
        return PaymentCommandBuilder.paymentCommand()
                .mode(mode)
                .amount(Conversions.money("amount", amount, currency))
                .challenge(false)
                .origin(origin)
                .reference(referenceId)
                .description(transactionDescription)
                .methods(List.of(PaymentMethod.BANK_REDIRECT))
                .country(country)
                .locale(locale(language))
                .successUrl(returnUrl)
                .failureUrl(returnUrl)
                .build();
    }
}
