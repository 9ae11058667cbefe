package dev.girolane.collections.core.journal;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import java.util.List;

/** Who has an account at another bank. */
enum Party {
    BUYER,
    SECOND_BUYER,
    /** Pays, and then has the bank take it back. */
    RECALLER,
    /** Sends cents with whatever references it can find or invent. */
    STRANGER,
    RESELLER,
    /** Holds a key of the merchant's that can do nothing but refund. */
    THIEF,
    MERCHANT;

    Destination account() {
        return new Destination(
                name(), Iban.of(new Country("DE"), "%018d".formatted(Integer.toUnsignedLong(name().hashCode()))));
    }

    static Party of(Destination destination) {
        return valueOf(destination.name());
    }

    BankEntry entry(long amount, String text) {
        return entry(amount, text, BankEntry.Kind.TRANSFER);
    }

    /** As a bank shows a reversal or a return. */
    BankEntry marked(long amount, String text) {
        return entry(amount, text, BankEntry.Kind.REVERSAL);
    }

    private BankEntry entry(long amount, String text, BankEntry.Kind kind) {
        return new BankEntry(
                World.DAY,
                World.euros(amount),
                null,
                null,
                text,
                name(),
                account().iban().value(),
                kind,
                List.of());
    }
}
