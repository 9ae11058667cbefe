package dev.girolane.collections.mandate;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A mandate that is to be made, for a request, a row of a list or a first payment. What is null takes its default. */
@Builder(style = BuilderStyle.STAGED)
record MandateCommand(
        CustomerId customerId,
        DebitScheme scheme,
        @Nullable Iban iban,
        @Nullable String holder,
        @Nullable Bic bic,
        @Nullable PostalAddress address,
        @Nullable String reference,
        @Nullable LocalDate signedOn,
        @Nullable LocalDate lastUsedOn,
        @Nullable CreditorId previousCreditorId,
        @Nullable String previousCreditorName,
        @Nullable Boolean oneOff,
        @Nullable Integer noticeDays,
        @Nullable String successUrl) {
    @Override
    public String toString() {
        return "MandateCommand[hidden]";
    }
}
