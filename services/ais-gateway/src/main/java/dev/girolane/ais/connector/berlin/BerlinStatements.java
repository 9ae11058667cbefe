package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.AccountConnector;
import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.ais.consent.Consent;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.connector.berlin.BerlinClient;
import dev.girolane.bank.connector.berlin.BerlinConnector;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.database.Steps;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.money.Money;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

@Singleton
final class BerlinStatements extends BerlinConnector implements StatementConnector {
    private static final int CONSENT_DAYS = 180;
    private static final int MOST_PAGES = 20_000;
    private static final Set<String> ENDED = Set.of("expired", "rejected", "revokedByPsu", "terminatedByTpp");
    /** A read of new entries only may stop early, because the next one goes on from there. */
    private static final int PAGES_PER_DELTA = 10;

    private final BerlinAccounts accounts;
    private final String publicUrl;

    BerlinStatements(BerlinClient client, BerlinAccounts accounts, Platform platform) {
        super(client);
        this.accounts = accounts;
        this.publicUrl = platform.publicUrl();
    }

    @Override
    public Uni<Consent> askForConsent(BankProfile bank, NewFeed feed, LocalDate today) {
        List<Wire.AccountReference> account = List.of(Wire.AccountReference.of(feed.iban()));
        int readsPerDay = Math.toIntExact(Math.max(1, Duration.ofDays(1).dividedBy(bank.readInterval())));
        AccountWire.NewConsent body = new AccountWire.NewConsent(
                AccountWire.Access.to(account), true, today.plusDays(CONSENT_DAYS), readsPerDay, false);
        // The standard requires an IP address even when no person is present.
        Map<String, String> headers = Map.of("PSU-IP-Address", "127.0.0.1", "TPP-Redirect-URI", publicUrl);
        return client.post(bank, "/v1/consents", UUID.randomUUID(), headers, body, AccountWire.Consent.class)
                .map(consent -> {
                    Wire.Link redirect = consent.links().scaRedirect();
                    return new Consent(
                            consent.consentId(),
                            redirect == null ? null : URI.create(redirect.href()),
                            today.plusDays(CONSENT_DAYS));
                });
    }

    @Override
    public Uni<Optional<String>> findAccount(BankProfile bank, NewFeed feed, String consentId) {
        return accounts.status(bank, Psu.PLATFORM, consentId).chain(status -> {
            if (ENDED.contains(status)) {
                throw new ConsentEnded();
            }
            return status.equals("valid") ? resourceId(bank, feed, consentId) : Steps.just(Optional.<String>empty());
        });
    }

    @Override
    public Uni<Boolean> read(Access access, Position from, Function<List<SourceEntry>, Uni<?>> onPage) {
        String after = from.afterReference();
        String query = "bookingStatus=booked&"
                + (after == null ? "dateFrom=" + from.day() : "entryReferenceFrom=" + BankRequest.escape(after));
        int mostPages = after == null ? MOST_PAGES : PAGES_PER_DELTA;
        AtomicReference<Optional<String>> next = new AtomicReference<>(Optional.of(query));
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
    public Uni<Optional<Money>> balance(Access access) {
        return orConsentEnded(accounts.balances(under(access), access.resourceId()))
                .map(answer -> requireNonNullElse(answer.balances(), List.<AccountWire.Balance>of()).stream()
                        .filter(balance -> "interimBooked".equals(balance.balanceType()))
                        .findFirst()
                        .map(balance -> balance.balanceAmount().toMoney()));
    }

    private Uni<Optional<String>> resourceId(BankProfile bank, NewFeed feed, String consentId) {
        return accounts.accounts(new AccountConnector.Access(bank, Psu.PLATFORM, consentId), false)
                .map(list -> list.accounts().stream()
                        .filter(account -> feed.iban().value().equals(account.iban())
                                && feed.currency().getCurrencyCode().equals(account.currency()))
                        .map(AccountWire.Account::resourceId)
                        .findFirst());
    }

    /** Returns the next page's query, if there is one. */
    private Uni<Optional<String>> readPage(Access access, String query, Function<List<SourceEntry>, Uni<?>> onPage) {
        return orConsentEnded(accounts.transactions(under(access), access.resourceId(), query))
                .map(statement ->
                        requireNonNullElse(statement.transactions(), new AccountWire.Report(null, null, null)))
                .call(report -> onPage.apply(requireNonNullElse(report.booked(), List.<AccountWire.Entry>of()).stream()
                        .map(entry -> BerlinEntries.read(entry, access.iban()))
                        .toList()))
                // Only the link's query is used, so that a bank's answer cannot send its token anywhere else.
                .map(report -> Optional.ofNullable(report.links())
                        .map(AccountWire.ReportLinks::next)
                        .map(next -> String.valueOf(URI.create(next.href()).getRawQuery())));
    }

    private static <T> Uni<T> orConsentEnded(Uni<T> read) {
        return read.onFailure(failure -> failure instanceof BankRefusal
                        && String.valueOf(failure.getMessage()).matches(".*CONSENT_(EXPIRED|INVALID|UNKNOWN).*"))
                .transform(refusal -> new ConsentEnded());
    }

    private static AccountConnector.Access under(Access access) {
        return new AccountConnector.Access(access.bank(), Psu.PLATFORM, access.consentId());
    }
}
