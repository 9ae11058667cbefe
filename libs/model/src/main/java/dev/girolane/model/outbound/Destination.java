package dev.girolane.model.outbound;

import dev.girolane.model.PostalAddress;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The bank account that money is sent to. */
public record Destination(
        String name,
        Iban iban,

        @Schema(description = "As it was given for a refund. A payout's is on its payout account.") @Nullable
        Bic bic,

        @Schema(
                description =
                        "As it was given for a refund, and never from a statement. A payout's is on its payout account.")
        @Nullable
        PostalAddress address) {

    public Destination(String name, Iban iban) {
        this(name, iban, null, null);
    }

    /** Replaces what is given, and keeps the rest. */
    public Destination with(@Nullable Bic otherBic, @Nullable PostalAddress otherAddress) {
        return new Destination(
                name, iban, otherBic == null ? bic : otherBic, otherAddress == null ? address : otherAddress);
    }

    /** Compares the name and the IBAN, whatever else is known of either. */
    public boolean isSameAccount(@Nullable Destination other) {
        return other != null && name.equals(other.name) && iban.equals(other.iban);
    }

    @Override
    public String toString() {
        return "Destination[hidden]";
    }
}
