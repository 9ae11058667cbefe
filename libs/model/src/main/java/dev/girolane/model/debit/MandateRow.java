package dev.girolane.model.debit;

import dev.girolane.model.id.CustomerId;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.Objects;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A mandate that was signed elsewhere, as a row of a list has it. */
@Builder(style = BuilderStyle.STAGED)
public record MandateRow(
        long line,
        String reference,
        DebitScheme scheme,
        Iban iban,
        LocalDate signedOn,
        @Nullable LocalDate lastUsedOn,
        @Nullable String holder,
        @Nullable Bic bic,
        @Nullable CreditorId previousCreditorId,
        @Nullable String previousCreditorName) {
    /** The same for rows that say the same, as those of one customer's invoices do. */
    public int fingerprint(CustomerId customer) {
        return Objects.hash(
                customer, scheme, iban, signedOn, lastUsedOn, holder, bic, previousCreditorId, previousCreditorName);
    }

    @Override
    public String toString() {
        return "MandateRow[" + line + "]";
    }
}
