package dev.girolane.ais.entry;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Bic;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The debtor or the creditor of an entry. */
public record Party(
        @Nullable String name,
        @Nullable String iban,
        @Nullable Bic bic,
        @Nullable PostalAddress address) {
    public static final Party UNKNOWN = new Party(null, null, null, null);

    public Party {
        name = SourceEntry.clean(name);
        iban = SourceEntry.clean(iban);
    }

    /**
     * Returns the party that is not the account's holder. On a return or a reversal most banks keep the roles of the first transfer, and
     * some swap them.
     *
     * @param own the account's IBAN, if it is known
     */
    public static Party other(Party debtor, Party creditor, boolean credit, BankEntry.Kind kind, @Nullable String own) {
        Party usual = credit ? debtor : creditor;
        if (kind != BankEntry.Kind.REVERSAL) {
            return usual;
        }
        return Stream.of(credit ? creditor : debtor, usual)
                .filter(party -> (party.name() != null || party.iban() != null)
                        && (own == null || !own.equalsIgnoreCase(party.iban())))
                .min(Comparator.comparing(party -> own != null && party.iban() == null))
                .orElse(UNKNOWN);
    }

    /** Returns null for anything but a BIC, so that a bank's odd code does not stop a statement. */
    public static @Nullable Bic bicIn(@Nullable String field) {
        return field == null ? null : Bic.tryParse(field).orElse(null);
    }

    @Override
    public String toString() {
        return "Party[hidden]";
    }
}
