package dev.girolane.collections.bank.account;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.instruction.HolderIds;
import dev.girolane.money.Bic;
import dev.girolane.money.CheckDigits;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Currency;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/** @param reading whether its bank lets us read it, and the last read worked; while a consent is wanted {@code approvalUrl} may say where its holder allows that */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record CollectionAccount(
        CollectionAccountId id,

        @Schema(description = "The merchant or reseller whose own bank account it is. Null for the operator's.")
        @Nullable
        AccountId accountId,

        @Schema(description = "Only a verified account is read, and takes payments.")
        CollectionAccountStatus status,

        boolean sandbox,
        Iban iban,
        Currency currency,
        String holder,
        @Nullable PostalAddress address,
        @Nullable Bic bic,
        @Nullable String bankgiro,
        @Nullable String psuId,
        @Nullable String psuCorporateId,
        Feed feed,
        long openingBalance,
        LocalDate openingDate,

        @JsonProperty("default")
        @Schema(name = "default", description = "Whether new payments in its currency go to it.")
        boolean isDefault,

        boolean reading,
        @Nullable URI approvalUrl,

        @Schema(
                description =
                        "The most that goes back to a payer unasked without the operator's approval, in minor units.")
        long autoReturnLimit,

        @Schema(
                description =
                        "On an own account, a payment that lacks no more than this settles by itself, and the rest is written off.")
        long tolerance,

        @Schema(
                description =
                        "Its holder's SEPA creditor id, which direct debits need. A sandbox account in euros has a test id until it is given another.")
        @Nullable
        CreditorId creditorId,

        @Schema(
                description =
                        "The time of day in Frankfurt until which its bank takes debits for the next banking day.",
                examples = "10:00")
        String debitCutOff,

        DebitFormat debitFormat,

        @Schema(description = "The EBICS connection that downloads its statement files and uploads its batches.")
        @Nullable
        BankConnectionId bankConnectionId,

        @Schema(description = "Whether, with such a connection, batches are made and uploaded without being asked for.")
        @Opt
        boolean sendAutomatically,

        Instant createdAt,

        @Schema(description = "An account that is not active takes no new payments. Its statements are still read.")
        boolean active,

        @JsonIgnore @Schema(hidden = true) long revision) {

    static final long USUAL_AUTO_RETURN_LIMIT = 100_000;
    static final long MOST_TOLERANCE = 10_000;
    static final String USUAL_CUT_OFF = "10:00";
    static final String TIME_OF_DAY = "([01][0-9]|2[0-3]):[0-5][0-9]";
    static final String NO_TIME_OF_DAY = "must be a time of day, such as 14:30";
    /** Where its statements come from. */
    public enum Feed {
        BANK,
        FILES
    }

    /** The approval link acts at the bank, so it is for those who may change the account. */
    CollectionAccount shownTo(Caller caller) {
        return caller.hasScope(Scope.COLLECTION_ACCOUNTS_WRITE)
                ? this
                : CollectionAccountBuilder.from(this).approvalUrl(null).build();
    }

    public NewFeed feedTerms() {
        return new NewFeed(
                mode(),
                feed == Feed.BANK && isVerified() ? bic : null,
                iban,
                currency,
                openingDate,
                openingBalance,
                revision,
                holderIds(),
                accountId,
                isVerified() ? bankConnectionId : null);
    }

    /** Reads a connection's id as it was sent, where an empty one takes the old one away. */
    static @Nullable BankConnectionId connectionOr(@Nullable String sent, @Nullable BankConnectionId old, Feed feed) {
        String id = idOrNone(sent, Objects.toString(old, null));
        if (id != null && !BankConnectionId.fits(id)) {
            throw Problem.invalid("bank_connection_id", "must be the id of a connection with the profile ebics");
        }
        if (id != null && feed != Feed.FILES) {
            throw Problem.invalid(
                    "feed",
                    "must be files for an account with a bank_connection_id, because EBICS brings the statements as files");
        }
        return id == null ? null : new BankConnectionId(id);
    }

    public PaymentDetails.Payee payee() {
        boolean qrBill = currency.getCurrencyCode().equals("CHF")
                && iban.value().matches("(CH|LI).*")
                && address != null
                && address.postCode() != null;
        return new PaymentDetails.Payee(holder, iban, bic, bankgiro, qrBill ? address : null);
    }

    /** Reads a Bankgiro number as it was sent, where an empty one takes the old one away. */
    static @Nullable String bankgiroOrNone(@Nullable String sent, @Nullable String old, Currency currency) {
        if (sent == null || sent.isBlank()) {
            return sent == null ? old : null;
        }
        String digits = sent.replaceAll("[ -]", "");
        if (!currency.getCurrencyCode().equals("SEK") || !CheckDigits.isBankgiro(digits)) {
            throw Problem.invalid(
                    "bankgiro",
                    "must be the Bankgiro number of an account in SEK: 7 or 8 digits with the right check digit");
        }
        return digits;
    }

    /** On the operator's account it would write off what is owed to merchants. */
    static long toleranceOr(@Nullable Long sent, long old, @Nullable AccountId owner) {
        if (sent != null && sent != 0 && owner == null) {
            throw Problem.invalid("tolerance", "is only for a merchant's or reseller's own account");
        }
        return sent == null ? old : sent;
    }

    static @Nullable CreditorId creditorIdOr(
            @Nullable CreditorId sent, @Nullable CreditorId old, Currency currency, Mode mode) {
        if (sent != null && !currency.getCurrencyCode().equals("EUR")) {
            throw Problem.invalid("creditor_id", "is only for an account in EUR");
        }
        if (mode == Mode.LIVE && CreditorId.FOR_TESTS.equals(sent)) {
            throw Problem.invalid(
                    "creditor_id",
                    "is the id for tests, which no bank accepts. Your bank can tell you where to get your own");
        }
        return sent == null ? old : sent;
    }

    /** The first day on which a debit can be collected, if its file reaches the bank now. */
    public LocalDate earliestDebitDay(Instant now) {
        return DebitDays.earliest(now, LocalTime.parse(debitCutOff));
    }

    public HolderIds holderIds() {
        return new HolderIds(psuId, psuCorporateId).ofOwner(mode(), accountId);
    }

    /** Reads an id as it was sent, where an empty one takes the old one away. */
    static @Nullable String idOrNone(@Nullable String sent, @Nullable String old) {
        return sent == null ? old : sent.isBlank() ? null : sent.strip();
    }

    public Mode mode() {
        return sandbox ? Mode.SANDBOX : Mode.LIVE;
    }

    @JsonIgnore
    @Schema(hidden = true)
    public boolean isOwn() {
        return accountId != null;
    }

    @JsonIgnore
    @Schema(hidden = true)
    public boolean isVerified() {
        return status == CollectionAccountStatus.VERIFIED;
    }
}
