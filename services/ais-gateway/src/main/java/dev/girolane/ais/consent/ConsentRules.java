package dev.girolane.ais.consent;

import static dev.girolane.bank.Malformed.required;
import static dev.girolane.bank.Malformed.unless;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.money.Codes;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what a caller asks for. A longer life or more reads than the bank allows are cut to its limit, as the standard has it. */
final class ConsentRules {
    private static final int MOST_DAYS = 180;
    private static final int MOST_ACCOUNTS = 100;

    private ConsentRules() {}

    static AccountWire.NewConsent checked(AccountWire.NewConsent asked, Dialect dialect, LocalDate today) {
        unless(!required("validUntil", asked.validUntil()).isBefore(today), "validUntil", "must not have passed");
        unless(asked.frequencyPerDay() >= 1, "frequencyPerDay", "must be at least 1");
        LocalDate latest = today.plusDays(Math.min(MOST_DAYS, dialect.consentDays()));
        AccountWire.Access access = access(required("access", asked.access()));
        return new AccountWire.NewConsent(
                dialect.has(Dialect.Feature.SWISS_FIELDS) ? swiss(access) : access,
                asked.recurringIndicator(),
                Collections.min(List.of(asked.validUntil(), latest)),
                asked.recurringIndicator() ? Math.min(asked.frequencyPerDay(), dialect.readsPerDay()) : 1,
                asked.combinedServiceIndicator());
    }

    /** The Swiss edition has no {@code bban}, and only the newer of the two ways to ask for all balances. */
    private static AccountWire.Access swiss(AccountWire.Access access) {
        unless(
                Stream.of(access.accounts(), access.balances(), access.transactions())
                        .filter(Objects::nonNull)
                        .flatMap(List::stream)
                        .allMatch(account -> account.iban() != null),
                "access",
                "must name accounts by IBAN at this bank");
        return "allAccountsWithBalances".equals(access.availableAccounts())
                ? AccountWire.Access.toAllBalances()
                : access;
    }

    private static AccountWire.Access access(AccountWire.Access asked) {
        List<List<Wire.AccountReference>> lists = Stream.of(asked.accounts(), asked.balances(), asked.transactions())
                .filter(Objects::nonNull)
                .toList();
        List<String> wholes = Stream.of(
                        asked.availableAccounts(), asked.availableAccountsWithBalance(), asked.allPsd2())
                .filter(Objects::nonNull)
                .toList();
        unless(
                wholes.stream()
                        .allMatch(
                                Set.of("allAccounts", "allAccountsWithBalances", "allAccountsWithOwnerName")::contains),
                "access",
                "must say allAccounts where it asks for all");
        unless(
                wholes.size() + (lists.isEmpty() ? 0 : 1) == 1,
                "access",
                "must have either lists of accounts, or one of availableAccounts, availableAccountsWithBalance and allPsd2");
        unless(
                lists.stream().map(List::isEmpty).distinct().count() <= 1,
                "access",
                "must name accounts in all of its lists or in none");
        return new AccountWire.Access(
                accounts("access.accounts", asked.accounts()),
                accounts("access.balances", asked.balances()),
                accounts("access.transactions", asked.transactions()),
                asked.availableAccounts(),
                asked.availableAccountsWithBalance(),
                asked.allPsd2());
    }

    private static @Nullable List<Wire.AccountReference> accounts(
            String path, @Nullable List<Wire.AccountReference> given) {
        if (given == null) {
            return null;
        }
        unless(given.size() <= MOST_ACCOUNTS, path, "must have at most " + MOST_ACCOUNTS + " accounts");
        return IntStream.range(0, given.size())
                .mapToObj(i -> account(path + "[" + i + "]", given.get(i)))
                .toList();
    }

    private static Wire.AccountReference account(String path, Wire.AccountReference given) {
        String code = required(path, given).currency();
        String currency = code == null
                ? null
                : Malformed.parse(path + ".currency", code, Codes::currency).getCurrencyCode();
        String card = given.maskedPan();
        if (card == null || given.iban() != null || given.bban() != null) {
            return Wire.AccountReference.of(OrderReader.account(path, given), currency);
        }
        unless(
                card.matches("[0-9*xX ]{8,35}") && !card.matches("[0-9 ]*"),
                path + ".maskedPan",
                "must be a card's number with some of its digits masked");
        return Wire.AccountReference.ofCard(card, currency);
    }
}
