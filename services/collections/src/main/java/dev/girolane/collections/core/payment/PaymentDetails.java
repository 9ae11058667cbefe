package dev.girolane.collections.core.payment;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.core.debit.DebitTerms;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * The terms that no query looks at, stored as one document. Fields may be added; none may be renamed.
 *
 * @param accountOwner the merchant or reseller whose own bank account is paid, if it is not the operator's
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record PaymentDetails(
        String merchantName,
        @Nullable AccountId reseller,
        long applicationFee,
        Payee payee,
        @Nullable String description,
        List<PaymentMethod> methods,
        List<PaymentView.Item> items,
        @Nullable Country country,
        @Nullable String locale,
        @Nullable URI successUrl,
        @Nullable URI failureUrl,
        Map<String, String> metadata,
        OnLate onLate,
        @Nullable Origin origin,
        String traceparent,
        boolean challenge,
        Billing.@Nullable CycleTerms cycle,
        @Nullable AccountId accountOwner,
        @Nullable DebitTerms debit,
        @Nullable MandateId setsUpMandate) {
    /**
     * The collection account, as the payer is told of it.
     *
     * @param address kept only where a Swiss QR-bill needs it
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Payee(
            String holder,
            Iban iban,
            @Nullable Bic bic,
            @Nullable String bankgiro,
            @Nullable PostalAddress address) {
        public Payee(String holder, Iban iban, @Nullable Bic bic) {
            this(holder, iban, bic, null, null);
        }

        public PaymentView.Transfer quoting(CreditorReference reference) {
            return PaymentView.Transfer.to(holder, iban, bic, bankgiro, reference);
        }

        /** For a reference that is used for years. It leaves out the Bankgiro number, which can change while the account cannot. */
        public PaymentView.Transfer quotingForGood(CreditorReference reference) {
            return withBankgiro(null).quoting(reference);
        }

        Payee withBankgiro(@Nullable String number) {
            return new Payee(holder, iban, bic, number, address);
        }
    }

    /**
     * The compatible API that a payment was made through, with that API's own id for it.
     *
     * @param checkoutPath null where the payer goes to Girolane's own page
     * @param payerReference what the payer is told to put on a transfer, instead of the RF reference
     * @param statementText what a bank is asked to show beside the RF reference
     * @param preferredBank the one that is offered first
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Origin(
            String api,
            String id,
            @Nullable String checkoutPath,
            @Nullable String payerReference,
            @Nullable String statementText,
            @Nullable Bic preferredBank) {}
}
