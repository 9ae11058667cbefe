package dev.girolane.model.payment;

import dev.girolane.model.debit.DebitView;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.DomesticAccount;
import dev.girolane.money.Iban;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

        @Schema(description = "The merchant's or reseller's own account that is paid. Null if it is the operator's.")
        @Nullable
        CollectionAccountId collectionAccountId,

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
        @Nullable MandateId mandateId,

        @Schema(description = "Each try at collecting it by direct debit, oldest first. Null without a mandate.")
        @Nullable
        List<DebitView> debits,

        @Schema(description = "The bank's code for the direct debit that made it `failed` or `reversed`.") @Nullable
        String reasonCode,

        @Schema(
                description =
                        "The last day on which the payer's bank can take a direct debit back without a claim that it had no mandate.")
        @Nullable
        LocalDate returnableUntil,

        @Nullable Payer payer,
        @Nullable Customer customer,
        @Nullable CustomerId customerId,
        @Nullable LocalDate dueDate,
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

    /** What a payer types into a banking app. */
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record Transfer(
            String beneficiary,
            Iban iban,
            @Nullable Bic bic,
            CreditorReference reference,

            @Schema(
                    description =
                            "An image that a banking app scans: the EPC code for euros, and the Swiss QR code for francs.")
            @Nullable
            String qrUrl,

            @Schema(description = "Of a British account.") @Nullable
            String sortCode,

            @Schema(description = "Of a British, Swedish or Norwegian account.") @Nullable
            String accountNumber,

            @Schema(description = "Of a Swedish account.") @Nullable
            String clearingNumber,

            @Nullable String bankgiro,

            @Schema(
                    description =
                            "In SEK an OCR reference, and in NOK a KID. A payer may quote it in place of `reference`.")
            @Nullable
            String localReference,

            @Schema(description = "The Swiss QR-bill, as a PDF.") @Nullable
            String qrBillUrl) {
        public static Transfer to(
                String beneficiary,
                Iban iban,
                @Nullable Bic bic,
                @Nullable String bankgiro,
                CreditorReference reference) {
            Optional<DomesticAccount> domestic = DomesticAccount.of(iban);
            String bankCode = domestic.map(DomesticAccount::bankCode).orElse(null);
            boolean british = iban.value().startsWith("GB");
            return TransferBuilder.transfer()
                    .beneficiary(beneficiary)
                    .iban(iban)
                    .reference(reference)
                    .bic(bic)
                    .sortCode(british ? bankCode : null)
                    .clearingNumber(british ? null : bankCode)
                    .accountNumber(domestic.map(DomesticAccount::number).orElse(null))
                    .bankgiro(bankgiro)
                    .localReference(reference.number().orElse(null))
                    .build();
        }

        /** One row of a transfer form. The label is the key of a phrase, or else a name that no language changes. */
        public record Detail(String label, boolean translated, String shown, String typed) {}

        /** Lists where the money goes, with the country's own numbers before the IBAN. */
        public List<Detail> account() {
            List<Detail> rows = new ArrayList<>(List.of(new Detail("beneficiary", true, beneficiary, beneficiary)));
            if (bankgiro != null) {
                rows.add(new Detail("Bankgiro", false, bankgiro.replaceFirst("(?=.{4}$)", "-"), bankgiro));
            }
            if (sortCode != null) {
                rows.add(new Detail("sort_code", true, sortCode.replaceAll("(..)(?=.)", "$1-"), sortCode));
            }
            if (clearingNumber != null) {
                rows.add(new Detail("clearing_number", true, clearingNumber, clearingNumber));
            }
            if (accountNumber != null) {
                rows.add(new Detail("account_number", true, accountNumber, accountNumber));
            }
            rows.add(new Detail("IBAN", false, iban.printed(), iban.value()));
            return rows;
        }

        /** Gives the reference in the form that survives there. British banks carry 18 characters, so it is shown with no spaces. */
        public Detail referenceIn(Currency currency) {
            String code = currency.getCurrencyCode();
            return localReference != null
                    ? new Detail(
                            code.equals("NOK") ? "KID" : "ocr", !code.equals("NOK"), localReference, localReference)
                    : new Detail(
                            "reference",
                            true,
                            code.equals("EUR") || code.equals("CHF") ? reference.printed() : reference.value(),
                            reference.value());
        }
    }

    public PaymentView withoutPersonalData() {
        return PaymentViewBuilder.from(this).payer(null).customer(null).build();
    }
}
