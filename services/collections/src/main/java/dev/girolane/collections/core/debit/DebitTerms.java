package dev.girolane.collections.core.debit;

import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.money.CreditorId;
import java.time.LocalDate;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;

/**
 * How a payment is collected, as it stood when the payment was made. It is stored in the payment's details.
 *
 * @param retries how often a debit that found no money is tried again
 * @param fallback the ways to pay that are offered once a debit has come to nothing
 */
@Builder(style = BuilderStyle.STAGED)
public record DebitTerms(
        MandateId mandate,
        String mandateReference,
        CreditorId creditorId,
        DebitScheme scheme,
        LocalDate firstDay,
        int noticeDays,
        int retries,
        int retryAfterDays,
        List<PaymentMethod> fallback) {}
