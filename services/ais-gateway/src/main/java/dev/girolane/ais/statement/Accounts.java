package dev.girolane.ais.statement;

import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.format.Values;
import dev.girolane.money.Iban;
import dev.girolane.tables.UnreadableFile;
import java.util.Comparator;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the collection account that a statement is about.
 *
 * @param given by the sender, for a file that names none
 * @param several whether the file is known to name several accounts, so that the given one cannot stand for whatever it names
 * @param linked whether the file came over a bank connection, and these are the accounts that wait for it
 */
record Accounts(List<Feed> feeds, @Nullable Iban given, boolean several, boolean linked) {
    private static final int SHORTEST_NUMBER = 6;
    private static final String ADD_IT =
            " in this mode. Add it at /v1/collection-accounts. A live account must also be verified first.";

    /**
     * Keeps one feed for each bank account. An account that was rejected and added again has two, and the later counts. While the
     * operator acts for a merchant, the merchant's counts before its own.
     */
    static Accounts among(List<Feed> reached, @Nullable Iban given) {
        Comparator<Feed> preferred = Comparator.comparing(
                        (Feed feed) -> feed.request().owner() != null)
                .thenComparing(feed -> feed.id().value());
        Map<String, Feed> byAccount = reached.stream()
                .collect(Collectors.toMap(
                        feed -> feed.request().iban().value() + feed.request().currency(),
                        Function.identity(),
                        BinaryOperator.maxBy(preferred),
                        LinkedHashMap::new));
        return new Accounts(List.copyOf(byAccount.values()), given, false, false);
    }

    static Accounts linked(List<Feed> waiting) {
        return new Accounts(among(waiting, null).feeds(), null, false, true);
    }

    Accounts amongSeveral() {
        return new Accounts(feeds, given, true, linked);
    }

    /** Returns the currency of the account that the sender gave, if it has just one. */
    Optional<Currency> currency() {
        List<Feed> own = feeds.stream()
                .filter(feed -> feed.request().iban().equals(given))
                .toList();
        return own.size() == 1 ? Optional.of(own.get(0).request().currency()) : Optional.empty();
    }

    Optional<Feed> find(@Nullable String named, Currency currency) {
        return assumes(named, currency) || named == null
                ? only(currency, iban -> iban.equals(given))
                : recognise(named, currency);
    }

    /** Whether only the sender's word ties this name to the given account. */
    boolean assumes(@Nullable String named, Currency currency) {
        return given != null
                && !several
                && named != null
                && Values.ibanIn(named).isEmpty()
                && recognise(named, currency).isEmpty();
    }

    /** Returns what is the same for all ways of writing one account. */
    static String identity(String named) {
        return Values.ibanIn(named)
                .map(Iban::value)
                .orElseGet(() -> number(named).isEmpty() ? named : number(named));
    }

    /** A file that leaves its currency to the account fails before the account is looked for, so an unknown one is named as well. */
    String explain(UnreadableFile fault) {
        String why = String.valueOf(fault.getMessage());
        return given == null
                        || why.contains(ADD_IT)
                        || feeds.stream().anyMatch(feed -> feed.request().iban().equals(given))
                ? why
                : why + " " + given + " is no collection account" + ADD_IT;
    }

    UnreadableFile unknown(@Nullable String named, Currency currency) {
        Iban iban = Values.ibanIn(named).orElse(several && named != null ? null : given);
        if (iban != null) {
            return new UnreadableFile(iban + " is no collection account in " + currency + ADD_IT);
        }
        return new UnreadableFile(
                several
                        ? "The file names several accounts, such as " + UnreadableFile.quote(named)
                                + ", and none is part of " + given
                                + ". Export that account alone. If a table's account column holds the other parties', name it with columns=iban:."
                        : "The file names "
                                + (named == null ? "no account" : "the account " + UnreadableFile.quote(named))
                                + ". Say which it is with iban=.");
    }

    /** A national number counts if just one IBAN ends with it. Some countries put check digits last, so the given IBAN need only contain it. */
    private Optional<Feed> recognise(String named, Currency currency) {
        Optional<Iban> stated = Values.ibanIn(named);
        if (stated.isPresent()) {
            return only(currency, stated.get()::equals);
        }
        String number = number(named);
        if (number.length() < SHORTEST_NUMBER) {
            return Optional.empty();
        }
        return only(currency, iban -> iban.equals(given) && iban.value().contains(number))
                .or(() -> only(currency, iban -> iban.value().endsWith(number)));
    }

    private Optional<Feed> only(Currency currency, Predicate<Iban> wanted) {
        List<Feed> found = feeds.stream()
                .filter(feed -> feed.request().currency().equals(currency)
                        && wanted.test(feed.request().iban()))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static String number(String named) {
        return named.replaceAll(".*/|\\D", "").replaceFirst("^0+", "");
    }
}
