package dev.girolane.collections.core.debit;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import java.time.Instant;
import java.time.LocalDate;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * A payer's permission to debit an account. Each change gives the next version.
 *
 * @param collectionAccount whose holder is the creditor
 * @param debtor none until the payer has named the account, and after an erasure
 * @param noticeDays how long before a debit the payer has agreed to be told of it
 * @param lastUsedOn the day of the last debit that went into a file, here or elsewhere. It may be still to come, or have been rejected.
 * @param usedElsewhereOn the day of the last debit that was collected elsewhere
 * @param reasonCode the bank's, by which it was blocked
 * @param imported how the payer's bank knows it from debits that were collected elsewhere. It is null for one that is signed here.
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record Mandate(
        MandateId id,
        AccountId account,
        Mode mode,
        long version,
        CustomerId customer,
        CollectionAccountId collectionAccount,
        DebitScheme scheme,
        boolean oneOff,
        MandateStatus status,
        String reference,
        int noticeDays,
        @Nullable Debtor debtor,
        @Nullable LocalDate signedOn,
        @Nullable LocalDate lastUsedOn,
        @Nullable LocalDate usedElsewhereOn,
        @Nullable String reasonCode,
        @Nullable Presented imported,
        Instant createdAt) {
    public static final int MONTHS_UNUSED = 36;

    /** The account that is debited. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Debtor(
            String holder,
            Iban iban,
            @Nullable Bic bic,
            @Nullable PostalAddress address) {
        @Override
        public String toString() {
            return "Debtor[hidden]";
        }
    }

    /** Whether a debit on that day is allowed, however late the timer is that marks a mandate expired. */
    public boolean allowsDebitOn(LocalDate day) {
        LocalDate last = expiresOn();
        return status == MandateStatus.ACTIVE && debtor != null && last != null && !day.isAfter(last);
    }

    /** The last day for a debit, once it is signed. */
    public @Nullable LocalDate expiresOn() {
        LocalDate since = lastUsedOn != null ? lastUsedOn : signedOn;
        return since == null ? null : since.plusMonths(MONTHS_UNUSED);
    }

    /** Whether it can never be debited again. A blocked one may yet be given another account. */
    public boolean hasEnded() {
        return status == MandateStatus.CANCELLED || status == MandateStatus.EXPIRED;
    }
}
