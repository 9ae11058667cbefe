package dev.girolane.collections.bank.account;

import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.instruction.HolderIds;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewCollectionAccount(
        @NotNull Iban iban,
        @NotNull Currency currency,
        @NotBlank @Size(max = 70) String holder,

        @Schema(description = "The holder's. A batch's file needs it for most transfers into or out of the EEA.")
        @Nullable
        @Valid
        NewAddress address,

        @Schema(description = "Its bank. Needed for a live account whose feed is `bank`.") @Nullable
        Bic bic,

        @Schema(description = "The Bankgiro number that pays into this Swedish account. Payers are shown it.")
        @Nullable
        @Size(max = 20)
        String bankgiro,

        @Schema(description = "The holder's user id, for a connected bank that asks for it.")
        @Nullable
        @Pattern(regexp = HolderIds.FORM, message = HolderIds.NOT_OF_THE_FORM)
        String psuId,

        @Schema(description = "The company's id, for a connected bank that asks for it.")
        @Nullable
        @Pattern(regexp = HolderIds.FORM, message = HolderIds.NOT_OF_THE_FORM)
        String psuCorporateId,

        @NotNull CollectionAccount.Feed feed,

        @Schema(description = "At the start of opening_date; 0 by default.")
        @Nullable
        @Min(-1_000_000_000_000_000L)
        @Max(1_000_000_000_000_000L)
        Long openingBalance,

        @Schema(description = "The first day whose entries are read; today by default.") @Nullable
        LocalDate openingDate,

        @Schema(
                description =
                        "The most that goes back to a payer unasked without approval; 100,000 minor units by default.")
        @Nullable
        @PositiveOrZero
        @Max(Money.MAX_PAYMENT_MINOR_UNITS)
        Long autoReturnLimit,

        @Schema(
                description =
                        "On an own account, the shortfall that is accepted by itself, in minor units; 0 by default.")
        @Nullable
        @PositiveOrZero
        @Max(CollectionAccount.MOST_TOLERANCE)
        Long tolerance,

        @Schema(description = "The holder's SEPA creditor id, for direct debits.") @Nullable
        CreditorId creditorId,

        @Schema(
                description =
                        "The time of day in Frankfurt until which the bank takes debits for the next banking day; 10:00 by default.")
        @Nullable
        @Pattern(regexp = CollectionAccount.TIME_OF_DAY, message = CollectionAccount.NO_TIME_OF_DAY)
        String debitCutOff,

        @Schema(description = "`pain_008_001_08` by default.") @Nullable
        DebitFormat debitFormat,

        @Schema(
                description =
                        "An EBICS connection of the same owner, which then downloads its statements and uploads its batches. The feed must be `files`.")
        @Nullable
        @Size(max = 40)
        String bankConnectionId,

        @Schema(
                description =
                        "Whether, with such a connection, batches are made and uploaded without being asked for; true by default.")
        @Nullable
        Boolean sendAutomatically,

        @Schema(
                description =
                        "For the operator: the merchant or reseller whose own account it is. It is then verified at once.")
        @Nullable
        AccountId accountId)
        implements RequestBody {}
