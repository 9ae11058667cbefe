package dev.girolane.model.feed;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.instruction.HolderIds;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/**
 * Asks for an account's booked entries to be kept, from a day on.
 *
 * @param bank where to read them; with none, they come only from statement files
 * @param openingBalance at the start of the first day
 * @param owner the merchant or reseller whose own account it is; none for the operator's
 * @param connection which downloads its statement files
 * @param revision rises with each change of the account, so that a late request cannot undo a newer one
 */
public record NewFeed(
        Mode mode,
        @Nullable Bic bank,
        Iban iban,
        Currency currency,
        LocalDate firstDay,
        long openingBalance,
        long revision,
        @Nullable HolderIds holder,
        @Nullable AccountId owner,
        @Nullable BankConnectionId connection) {
    public NewFeed(
            Mode mode,
            @Nullable Bic bank,
            Iban iban,
            Currency currency,
            LocalDate firstDay,
            long openingBalance,
            long revision) {
        this(mode, bank, iban, currency, firstDay, openingBalance, revision, null, null, null);
    }
}
