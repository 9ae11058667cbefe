package dev.girolane.model.payment;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A payment. Events carry it {@linkplain #withoutPersonalData without personal data}. */
@Schema(name = "Payment")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record PaymentView(
        PaymentId id,
        AccountId accountId,
        PaymentStatus status,

        @Schema(description = "Rises by one with each event. Of two events, the higher version is the newer.")
        long version,

        boolean sandbox,

        @Schema(description = "In the currency's minor unit.")
        long amount,

        Currency currency,

        @Schema(description = "All that the bank statement shows for this payment.")
        long amountReceived,

        long amountRefunded,

        @Schema(
                description =
                        "The payer's money that is not on its way back, because a refund of it failed or was cancelled.")
        long amountOwed,

        @Schema(
                description =
                        "What the merchant gave up by accepting a part payment. The payment settled for `amount` less this.")
        long amountWrittenOff,

        @Nullable SeriesId seriesId,

        @Schema(description = "It settled after it had expired or failed.")
        boolean late,

        @Nullable FailureReason failureReason,

        @Schema(description = "Taken at settlement, with any application_fee. A reversal gives that part back.")
        long fee,

        @Schema(description = "What the merchant's available balance gained, before refunds. A reversal lowers it.")
        long net,

        long applicationFee,

        @Schema(description = "The part of it that has gone back to the merchant, with refunds or a reversal.")
        long applicationFeeReturned,

        boolean settlementExpected,
        List<Attempt> attempts,
        @Nullable Payer payer,
        @Nullable Customer customer,
        @Nullable String reference,
        @Nullable String description,
        List<PaymentMethod> methods,
        List<Item> items,
        @Nullable Country country,
        @Nullable String locale,
        @Nullable String successUrl,
        @Nullable String failureUrl,
        Map<String, String> metadata,
        OnLate onLate,
        String checkoutUrl,
        Instant expiresAt,
        Instant createdAt,
        @Nullable Instant settledAt,
        @Nullable Transfer transfer) {

    /** One trip of the payer to a bank. */
    public record Attempt(
            InstructionId id,
            Bic bank,
            InstructionStatus status,
            @Nullable FailureReason failureReason,
            Instant createdAt) {}

    /** Who paid, as the bank statement names them. Of several, it is the one who paid most of what is left. */
    public record Payer(@Nullable String name, @Nullable String iban) {
        @Override
        public String toString() {
            return "Payer[hidden]";
        }
    }

    /** Who is asked to pay, as the merchant names them. */
    public record Customer(@Nullable String name, @Nullable String email) {
        @Override
        public String toString() {
            return "Customer[hidden]";
        }
    }

    public record Item(String name, int quantity, long unitAmount) {}

    /** What a payer types into a banking app. Only euro payments have a QR code. */
    public record Transfer(
            String beneficiary,
            Iban iban,
            @Nullable Bic bic,
            CreditorReference reference,
            @Nullable String qrUrl,

            @Schema(description = "Of a British account.") @Nullable
            String sortCode,

            @Nullable String accountNumber) {
        public static Transfer to(
                String beneficiary, Iban iban, @Nullable Bic bic, CreditorReference reference, @Nullable String qrUrl) {
            boolean british = iban.value().startsWith("GB");
            return new Transfer(
                    beneficiary,
                    iban,
                    bic,
                    reference,
                    qrUrl,
                    british ? iban.value().substring(8, 14) : null,
                    british ? iban.value().substring(14) : null);
        }
    }

    public PaymentView withoutPersonalData() {
        return PaymentViewBuilder.from(this).payer(null).customer(null).build();
    }
}
