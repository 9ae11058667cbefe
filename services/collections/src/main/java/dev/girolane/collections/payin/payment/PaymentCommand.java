package dev.girolane.collections.payin.payment;

import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.debit.DebitTerms;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.model.Mode;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Caller;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * A payment that is to be created, whichever API was asked. What is null takes its default.
 *
 * @param mode the key's, unless that API says otherwise
 * @param challenge whether it is a challenge deposit
 * @param origin the compatible API that was asked
 * @param merchant whose payment it is, if not the caller's
 * @param debit how it is collected, once its mandate has been checked
 * @param direct the verified account that is paid, if not a collection account
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record PaymentCommand(
        Mode mode,
        Money amount,
        boolean challenge,
        PaymentDetails.@Nullable Origin origin,
        @Nullable String reference,
        @Nullable String description,
        @Nullable List<PaymentMethod> methods,
        PaymentView.@Nullable Customer customer,
        @Nullable CustomerId customerId,
        @Nullable MandateId mandateId,
        @Nullable DebitTerms debit,
        @Nullable MandateId setsUpMandate,
        @Nullable LocalDate dueDate,
        @Nullable List<PaymentView.Item> items,
        @Nullable Country country,
        @Nullable String locale,
        @Nullable String successUrl,
        @Nullable String failureUrl,
        @Nullable Map<String, String> metadata,
        @Nullable OnLate onLate,
        @Nullable Long applicationFee,
        @Nullable Long expiresIn,
        @Nullable SeriesId seriesId,
        @Nullable CollectionAccountId collectionAccountId,
        @Nullable String merchantName,
        @Nullable Caller merchant,
        PaymentDetails.@Nullable Payee direct) {
    public Currency currency() {
        return amount.currency();
    }

    public PaymentCommand forMerchant(Caller other, String name) {
        return PaymentCommandBuilder.from(this)
                .merchant(other)
                .merchantName(name)
                .build();
    }

    public PaymentCommand straightTo(PaymentDetails.Payee payee) {
        return PaymentCommandBuilder.from(this).direct(payee).build();
    }

    /** Makes it that customer's, whose name, e-mail address and locale stand in for those that were not given. */
    public PaymentCommand forCustomer(Customer billed) {
        CustomerDetails shown = CustomerDetailsBuilder.customerDetails()
                .name(customer == null ? null : customer.name())
                .email(customer == null ? null : customer.email())
                .locale(locale)
                .build()
                .or(billed.details());
        return PaymentCommandBuilder.from(this)
                .customerId(billed.id())
                .customer(new PaymentView.Customer(shown.name(), shown.email()))
                .locale(shown.locale())
                .build();
    }

    /** Whether a reseller made it for its merchant, and has already had it sent to its own account. */
    boolean paysReseller() {
        return merchant != null && direct != null;
    }
}
