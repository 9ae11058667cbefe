package dev.girolane.collections.bank.account;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.model.instruction.HolderIds;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Money;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What is left out stays as it is. */
public record CollectionAccountChange(
        @JsonProperty("default") @Schema(name = "default") @Nullable
        Boolean isDefault,

        @Nullable @PositiveOrZero @Max(Money.MAX_PAYMENT_MINOR_UNITS)
        Long autoReturnLimit,

        @Schema(description = "The difference from the old one is posted to `operator_funds`.")
        @Nullable
        @Min(-1_000_000_000_000_000L)
        @Max(1_000_000_000_000_000L)
        Long openingBalance,

        @Schema(
                description =
                        "After moving it back, import the earlier statements. It cannot pass an entry that is in the books.")
        @Nullable
        LocalDate openingDate,

        @Nullable @Size(max = 70) String holder,

        @Schema(description = "Replaces the whole address.") @Nullable @Valid
        NewAddress address,

        @Nullable Bic bic,

        @Schema(description = "An empty text takes it away.") @Nullable @Size(max = 20)
        String bankgiro,

        @Schema(description = "An empty text takes it away.")
        @Nullable
        @Pattern(regexp = HolderIds.FORM, message = HolderIds.NOT_OF_THE_FORM)
        String psuId,

        @Schema(description = "An empty text takes it away.")
        @Nullable
        @Pattern(regexp = HolderIds.FORM, message = HolderIds.NOT_OF_THE_FORM)
        String psuCorporateId,

        CollectionAccount.@Nullable Feed feed,
        @Nullable Boolean active,

        @Schema(description = "On an own account, the shortfall that is accepted by itself, in minor units.")
        @Nullable
        @PositiveOrZero
        @Max(CollectionAccount.MOST_TOLERANCE)
        Long tolerance,

        @Schema(description = "The next debit under each mandate tells the payer's bank of a change.") @Nullable
        CreditorId creditorId,

        @Nullable @Pattern(regexp = CollectionAccount.TIME_OF_DAY, message = CollectionAccount.NO_TIME_OF_DAY)
        String debitCutOff,

        @Nullable DebitFormat debitFormat,

        @Schema(description = "An EBICS connection of the same owner. An empty text takes it away.")
        @Nullable
        @Size(max = 40)
        String bankConnectionId,

        @Nullable Boolean sendAutomatically)
        implements RequestBody {

    CollectionAccount applyTo(CollectionAccount account) {
        check(account);
        CollectionAccount.Feed nextFeed = Objects.requireNonNullElse(feed, account.feed());
        Bic known = bic != null ? bic : account.bic();
        return CollectionAccountBuilder.from(account)
                .autoReturnLimit(Objects.requireNonNullElse(autoReturnLimit, account.autoReturnLimit()))
                .openingBalance(Objects.requireNonNullElse(openingBalance, account.openingBalance()))
                .openingDate(Objects.requireNonNullElse(openingDate, account.openingDate()))
                .holder(Objects.requireNonNullElse(holder, account.holder()).strip())
                .bic(
                        known == null && account.sandbox() && nextFeed == CollectionAccount.Feed.BANK
                                ? BankDirectory.SANDBOX_BANK
                                : known)
                .address(address == null ? account.address() : NewAddress.toAddress(address))
                .bankgiro(CollectionAccount.bankgiroOrNone(bankgiro, account.bankgiro(), account.currency()))
                .psuId(CollectionAccount.idOrNone(psuId, account.psuId()))
                .psuCorporateId(CollectionAccount.idOrNone(psuCorporateId, account.psuCorporateId()))
                .feed(nextFeed)
                .bankConnectionId(
                        CollectionAccount.connectionOr(bankConnectionId, account.bankConnectionId(), nextFeed))
                .sendAutomatically(Objects.requireNonNullElse(sendAutomatically, account.sendAutomatically()))
                .creditorId(CollectionAccount.creditorIdOr(
                        creditorId, account.creditorId(), account.currency(), account.mode()))
                .debitCutOff(Objects.requireNonNullElse(debitCutOff, account.debitCutOff()))
                .debitFormat(Objects.requireNonNullElse(debitFormat, account.debitFormat()))
                .tolerance(CollectionAccount.toleranceOr(tolerance, account.tolerance(), account.accountId()))
                .active(Objects.requireNonNullElse(active, account.active()))
                .revision(account.revision() + 1)
                .build();
    }

    boolean makesDefault() {
        return Boolean.TRUE.equals(isDefault);
    }

    private void check(CollectionAccount account) {
        if (Boolean.FALSE.equals(isDefault)) {
            throw Problem.invalid("default", "must be true: to change the default, make another account the default");
        }
        if (Stream.of(
                        isDefault,
                        autoReturnLimit,
                        openingBalance,
                        openingDate,
                        holder,
                        address,
                        bic,
                        bankgiro,
                        psuId,
                        psuCorporateId,
                        feed,
                        active,
                        tolerance,
                        creditorId,
                        debitCutOff,
                        debitFormat,
                        bankConnectionId,
                        sendAutomatically)
                .allMatch(Objects::isNull)) {
            throw Problem.invalid(
                    "body",
                    "must change something. A field that is null stays as it is; to unlink a connection, send an empty bank_connection_id");
        }
        if (makesDefault() && !Objects.requireNonNullElse(active, account.active())) {
            throw Problem.invalid("default", "needs an account that is active");
        }
        if (holder != null && holder.isBlank()) {
            throw Problem.invalid("holder", "must not be blank");
        }
    }
}
