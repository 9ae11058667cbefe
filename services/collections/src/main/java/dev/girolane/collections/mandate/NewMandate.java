package dev.girolane.collections.mandate;

import dev.girolane.collections.core.debit.DebitSettings;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewMandate(
        @NotNull CustomerId customerId,
        @NotNull DebitScheme scheme,

        @Schema(description = "Required with signed_on. Without that, it fills in the payer's form.") @Nullable
        Iban iban,

        @Schema(description = "By default the customer's name.") @Nullable @Size(max = MandateRules.LONGEST_HOLDER)
        String holder,

        @Schema(description = "Required when either bank is outside the EEA.") @Nullable
        Bic bic,

        @Schema(description = "Required when either bank is outside the EEA, and then by default the customer's.")
        @Nullable
        @Valid
        NewAddress address,

        @Schema(description = "Up to 35 of SEPA's characters. By default one is made.") @Nullable
        String reference,

        @Schema(description = "For a mandate that was signed elsewhere, which is active at once.") @Nullable
        LocalDate signedOn,

        @Schema(description = "The day of its last debit elsewhere.") @Nullable
        LocalDate lastUsedOn,

        @Schema(description = "The creditor id under which it was signed or last collected, if that was another.")
        @Nullable
        CreditorId previousCreditorId,

        @Nullable @Size(max = MandateRules.LONGEST_HOLDER) String previousCreditorName,

        @Schema(description = "Whether it is for one debit only.") @Nullable
        Boolean oneOff,

        @Schema(description = "By default that of your debit settings.")
        @Nullable
        @Min(1)
        @Max(DebitSettings.LONGEST_NOTICE_DAYS)
        Integer noticeDays,

        @Schema(description = "By default the account that takes your payments in EUR.") @Nullable
        CollectionAccountId collectionAccountId,

        @Schema(description = "Where the payer goes on to after signing.") @Nullable @WebUrl
        String successUrl)
        implements RequestBody {
    MandateCommand toCommand() {
        return MandateCommandBuilder.mandateCommand()
                .customerId(customerId)
                .scheme(scheme)
                .iban(iban)
                .holder(holder)
                .bic(bic)
                .address(NewAddress.toAddress(address))
                .reference(reference)
                .signedOn(signedOn)
                .lastUsedOn(lastUsedOn)
                .previousCreditorId(previousCreditorId)
                .previousCreditorName(previousCreditorName)
                .oneOff(oneOff)
                .noticeDays(noticeDays)
                .successUrl(successUrl)
                .build();
    }

    @Override
    public String toString() {
        return "NewMandate[hidden]";
    }
}
