package dev.girolane.identity.terms;

import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewPayoutAccount(
        @NotNull Currency currency,
        @NotNull Iban iban,
        @Nullable Bic bic,
        @NotBlank @Size(max = 70) String holder,

        @Schema(description = "The holder's. Some payouts wait without it.") @Nullable @Valid
        NewAddress address)
        implements RequestBody {}
