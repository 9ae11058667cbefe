package dev.girolane.model.debit;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A mandate. Events carry it without the payer's details, the links, the evidence, and the two dates that each debit moves. */
@Schema(name = "Mandate")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record MandateView(
        MandateId id,
        AccountId accountId,
        long version,
        boolean sandbox,
        MandateStatus status,
        CustomerId customerId,
        CollectionAccountId collectionAccountId,
        String creditorId,
        DebitScheme scheme,
        boolean oneOff,

        @Schema(description = "What the banks know it by. On the operator's account it starts with your own prefix.")
        String reference,

        @Schema(description = "How many days before a debit the payer is told of it.")
        int noticeDays,

        @Nullable String holder,
        @Nullable Iban iban,
        @Nullable Bic bic,
        @Nullable PostalAddress address,
        @Nullable LocalDate signedOn,

        @Schema(
                description =
                        "The day of the last debit that was taken from the payer's account, here or elsewhere. It is never in the future.")
        @Nullable
        LocalDate lastUsedOn,

        @Schema(description = "The last day for a debit. Each debit that goes into a file moves it on.") @Nullable
        LocalDate expiresOn,

        @Schema(description = "The bank's code by which it was blocked.") @Nullable
        String reasonCode,

        @Nullable String reasonText,

        @Schema(
                description =
                        "Where the payer signs a pending mandate. Like manage_url, it needs the scope mandates.write.")
        @Nullable
        String approvalUrl,

        @Nullable Instant approvalExpiresAt,

        @Schema(description = "Where the payer sees a signed mandate, gives another account or cancels.") @Nullable
        String manageUrl,

        @Schema(description = "Of the signature, if it was given here.") @Nullable
        Evidence evidence,

        @Schema(description = "Of each other account that the payer has given since.") @Nullable
        List<Evidence> amendments,

        Instant createdAt) {

    /** It is stored with its mandate: fields may be added, and none may be renamed. */
    @Schema(name = "MandateEvidence")
    public record Evidence(
            Instant signedAt,
            String ipAddress,
            String userAgent,
            String locale,

            @Schema(description = "Exactly what the payer agreed to.")
            String text,

            @Schema(description = "The account that the payer gave, or paid from.") @Nullable
            Iban iban,

            @Schema(description = "The first payment, at whose checkout the payer agreed.") @Nullable
            PaymentId paymentId) {
        public Evidence from(@Nullable Iban account) {
            return new Evidence(signedAt, ipAddress, userAgent, locale, text, account, paymentId);
        }

        @Override
        public String toString() {
            return "Evidence[hidden]";
        }
    }

    @Override
    public String toString() {
        return "MandateView[" + id + "]";
    }
}
