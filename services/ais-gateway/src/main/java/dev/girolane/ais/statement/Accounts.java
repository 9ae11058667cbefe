package dev.girolane.ais.statement;

import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.format.UnreadableFile;
import dev.girolane.ais.format.Values;
import dev.girolane.money.Iban;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the collection account that a statement is about.
 *
 * @param given by the sender, for a file that names none
 */
record Accounts(List<Feed> feeds, @Nullable Iban given) {
    private static final int SHORTEST_NUMBER = 6;

    /** Returns the currency of the account that the sender gave, if it has just one. */
    Optional<Currency> currency() {
        List<Feed> own = feeds.stream()
                .filter(feed -> feed.request().iban().equals(given))
                .toList();
        return own.size() == 1 ? Optional.of(own.get(0).request().currency()) : Optional.empty();
    }

    /** A national account number is looked for at the end of the IBANs, and counts only if just one ends with it. */
    Optional<Feed> find(@Nullable String named, Currency currency) {
        Iban iban = Values.ibanIn(named).orElse(given);
        String number = Objects.toString(named, "").replaceAll(".*/|\\D", "").replaceFirst("^0+", "");
        List<Feed> found = feeds.stream()
                .filter(feed -> feed.request().currency().equals(currency))
                .filter(feed -> iban != null
                        ? feed.request().iban().equals(iban)
                        : number.length() >= SHORTEST_NUMBER
                                && feed.request().iban().value().endsWith(number))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    UnreadableFile unknown(@Nullable String named, Currency currency) {
        Iban iban = Values.ibanIn(named).orElse(given);
        return new UnreadableFile(
                iban != null
                        ? iban + " is no collection account in " + currency
                                + " in this mode. Add it at /v1/collection-accounts."
                        : "The file names "
                                + (named == null ? "no account" : "the account " + UnreadableFile.quote(named))
                                + ". Say which it is with iban=.");
    }
}
