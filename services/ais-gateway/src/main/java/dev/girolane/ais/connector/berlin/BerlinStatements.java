package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.AccountConnector;
import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.ais.consent.Consent;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.StatementHandler.Balance;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.database.Steps;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.Ids;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.psd2.connector.berlin.BerlinClient;
import dev.girolane.psd2.connector.berlin.BerlinConnector;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

@Singleton
final class BerlinStatements extends BerlinConnector implements StatementConnector {
    private static final int MOST_PAGES = 20_000;
    private static final Set<String> ENDED = Set.of("expired", "rejected", "revokedByPsu", "terminatedByTpp");

    /** A read of new entries only may stop early, because the next one goes on from there. */
    private static final int PAGES_PER_DELTA = 10;

    /** The currency of an account that holds several. */
    private static final String ANY_CURRENCY = "XXX";

    private static final Pattern ACCOUNT_IN_LINK = Pattern.compile("/accounts/([^/]+)/transactions");

    /** @param ofAnotherAccount whether its link names an account by another id, which is an alias or else a broken link */
    private record NextPage(String query, boolean ofAnotherAccount) {}

    private final BerlinAccounts accounts;
    private final BerlinReports reports;

    BerlinStatements(BerlinClient client, BerlinAccounts accounts, BerlinReports reports) {
        super(client);
        this.accounts = accounts;
        this.reports = reports;
    }

    @Override
    public Uni<Consent> askForConsent(BankProfile bank, NewFeed feed, LocalDate today, ReturnUrl back) {
        long readsPerDay = Math.max(
                1, Math.min(bank.dialect().readsPerDay(), Duration.ofDays(1).dividedBy(bank.readInterval())));
        LocalDate lastDay = today.plusDays(bank.dialect().consentDays());
        AccountWire.NewConsent terms = new AccountWire.NewConsent(
                AccountWire.Access.to(List.of(Wire.AccountReference.of(feed.iban()))),
                true,
                lastDay,
                Math.toIntExact(readsPerDay),
                false);
        return accounts.create(bank, Psu.ofFeed(feed), Ids.secret(), terms, back, false)
                .map(opened -> new Consent(opened.id(), opened.started(), lastDay));
    }

    @Override
    public String resource(String consentId) {
        return accounts.resource(consentId);
    }

    @Override
    public Uni<Optional<String>> findAccount(BankProfile bank, NewFeed feed, String consentId) {
        AccountConnector.Access access = new AccountConnector.Access(bank, Psu.ofFeed(feed), consentId);
        return orConsentEnded(accounts.status(bank, access.psu(), consentId).chain(status -> {
            if (ENDED.contains(status)) {
                throw new ConsentEnded("The consent is " + status + " at the bank.");
            }
            return status.equals("valid")
                    ? accounts.accounts(access, false).map(listed -> Optional.of(resourceId(listed, feed)))
                    : Steps.just(Optional.<String>empty());
        }));
    }

    @Override
    public Uni<Boolean> read(Access access, Position from, Function<List<SourceEntry>, Uni<?>> onPage) {
        String after = from.afterReference();
        String query = "bookingStatus=booked&"
                + (after == null ? "dateFrom=" + from.day() : "entryReferenceFrom=" + BankRequest.escape(after));
        int mostPages = after == null ? MOST_PAGES : PAGES_PER_DELTA;
        AtomicReference<Optional<NextPage>> next = new AtomicReference<>(Optional.of(new NextPage(query, false)));
        AtomicInteger pages = new AtomicInteger();
        return Multi.createBy()
                .repeating()
                .uni(() -> readPage(access, requireNonNull(next.get()).orElseThrow(), onPage)
                        .invoke(next::set))
                .whilst(more -> more.isPresent() && pages.incrementAndGet() < mostPages)
                .collect()
                .last()
                .map(Optional::isEmpty);
    }

    @Override
    public Uni<Optional<Balance>> balance(Access access, LocalDate today) {
        return orConsentEnded(accounts.balances(under(access), access.resourceId()))
                .map(answer -> best(requireNonNullElse(answer.balances(), List.of()), access, today));
    }

    /** A closing balance with no date is that of the day before, as the standard defines it. One with a credit line in it is of no use. */
    private static Optional<Balance> best(List<AccountWire.Balance> given, Access access, LocalDate today) {
        String currency = access.account().currency().getCurrencyCode();
        return access.bank().dialect().balanceTypes().stream()
                .flatMap(type -> given.stream()
                        .filter(one ->
                                type.equals(one.balanceType()) && !Boolean.TRUE.equals(one.creditLimitIncluded()))
                        .filter(one -> one.balanceAmount() != null
                                && currency.equals(one.balanceAmount().currency()))
                        .map(one -> new Balance(
                                one.balanceAmount().toMoney(),
                                type,
                                type.equals("closingBooked")
                                        ? requireNonNullElse(one.referenceDate(), today.minusDays(1))
                                        : null)))
                .filter(one -> one.day() == null
                        || !one.day().isBefore(access.account().firstDay().minusDays(1)))
                .findFirst();
    }

    private static String resourceId(AccountWire.Accounts listed, NewFeed feed) {
        String currency = feed.currency().getCurrencyCode();
        return requireNonNullElse(listed.accounts(), List.<AccountWire.Account>of()).stream()
                .filter(account -> feed.iban().value().equals(account.iban()) && account.resourceId() != null)
                .filter(account -> currency.equals(account.currency()) || ANY_CURRENCY.equals(account.currency()))
                .min(Comparator.comparing(account -> !currency.equals(account.currency())))
                .map(AccountWire.Account::resourceId)
                .orElseThrow(() -> new ConsentEnded(
                        "The consent that was approved covers no " + currency + " account with this IBAN."));
    }

    /** Returns the next page, if there is one. A broken link, which the bank itself refuses, ends the list. */
    private Uni<Optional<NextPage>> readPage(
            Access access, NextPage wanted, Function<List<SourceEntry>, Uni<?>> onPage) {
        NewFeed account = access.account();
        return orConsentEnded(reports.read(under(access), access.resourceId(), wanted.query(), account.iban()))
                .call(page -> onPage.apply(page.booked(account.iban())))
                .map(page -> Optional.ofNullable(page.json().transactions())
                        .map(AccountWire.Report::links)
                        .map(AccountWire.ReportLinks::next)
                        .flatMap(next -> pageAt(URI.create(next.href()), access.resourceId()))
                        .filter(next -> !next.query().equals(wanted.query())))
                .onFailure(failure -> wanted.ofAnotherAccount() && BankRefusal.isOfRequest(failure))
                .recoverWithItem(Optional.empty());
    }

    /** Only the link's query is used, so that a bank's answer cannot send its token anywhere else. */
    private static Optional<NextPage> pageAt(URI link, String resourceId) {
        Matcher account = ACCOUNT_IN_LINK.matcher(link.getPath());
        return Optional.ofNullable(link.getRawQuery())
                .map(query ->
                        new NextPage(query, account.find() && !account.group(1).equals(resourceId)));
    }

    private static <T> Uni<T> orConsentEnded(Uni<T> read) {
        return read.onFailure(failure -> failure instanceof BankRefusal refusal
                        && refusal.code().matches("CONSENT_(EXPIRED|INVALID|UNKNOWN)"))
                .transform(refusal -> new ConsentEnded("The consent has ended: " + refusal.getMessage() + "."));
    }

    private static AccountConnector.Access under(Access access) {
        return new AccountConnector.Access(access.bank(), access.holder(), access.consentId());
    }
}
