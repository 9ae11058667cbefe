package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.ais.consent.Consent;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.Wire;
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
final class BerlinStatements implements StatementConnector {
    private static final int CONSENT_DAYS = 180;
    private static final int MOST_PAGES = 20_000;
    private static final Set<String> ENDED = Set.of("expired", "rejected", "revokedByPsu", "terminatedByTpp");
    /** A read of new entries only may stop early, because the next one goes on from there. */
    private static final int PAGES_PER_DELTA = 10;

    private final BerlinClient client;
    private final String publicUrl;

    BerlinStatements(BerlinClient client, Platform platform) {
        this.client = client;
        this.publicUrl = platform.publicUrl();
    }

    @Override
    public Uni<Consent> askForConsent(BankProfile bank, NewFeed feed, LocalDate today) {
        List<Wire.AccountReference> account = List.of(Wire.AccountReference.of(feed.iban()));
        int readsPerDay = Math.toIntExact(Math.max(1, Duration.ofDays(1).dividedBy(bank.readInterval())));
        AccountWire.NewConsent body = new AccountWire.NewConsent(
                AccountWire.Access.to(account), true, today.plusDays(CONSENT_DAYS), readsPerDay, false);
        // No person is present, and the header is required.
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
        return client.get(
                        bank,
                        "/v1/consents/" + BerlinClient.escape(consentId) + "/status",
                        Map.of(),
                        AccountWire.ConsentStatus.class)
                .invoke(consent -> {
                    if (ENDED.contains(requireNonNullElse(consent.consentStatus(), ""))) {
                        throw new ConsentEnded();
                    }
                })
                .chain(consent -> "valid".equals(consent.consentStatus())
                        ? resourceId(bank, feed, consentId)
                        : Steps.just(Optional.<String>empty()));
    }

    @Override
    public Uni<Boolean> read(Access access, Position from, Function<List<SourceEntry>, Uni<?>> onPage) {
        String after = from.afterReference();
        String path = accountPath(access) + "/transactions?bookingStatus=booked&"
                + (after == null ? "dateFrom=" + from.day() : "entryReferenceFrom=" + BerlinClient.escape(after));
        int mostPages = after == null ? MOST_PAGES : PAGES_PER_DELTA;
        AtomicReference<Optional<String>> next = new AtomicReference<>(Optional.of(path));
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
        return get(access, accountPath(access) + "/balances", AccountWire.Balances.class)
                .map(answer -> requireNonNullElse(answer.balances(), List.<AccountWire.Balance>of()).stream()
                        .filter(balance -> "interimBooked".equals(balance.balanceType()))
                        .findFirst()
                        .map(balance -> balance.balanceAmount().toMoney()));
    }

    private Uni<Optional<String>> resourceId(BankProfile bank, NewFeed feed, String consentId) {
        return client.get(bank, "/v1/accounts", Map.of("Consent-ID", consentId), AccountWire.Accounts.class)
                .map(list -> list.accounts().stream()
                        .filter(account -> feed.iban().value().equals(account.iban())
                                && feed.currency().getCurrencyCode().equals(account.currency()))
                        .map(AccountWire.Account::resourceId)
                        .findFirst());
    }

    /** Answers the next page's path, if there is one. */
    private Uni<Optional<String>> readPage(Access access, String path, Function<List<SourceEntry>, Uni<?>> onPage) {
        return get(access, path, AccountWire.Statement.class)
                .map(statement ->
                        requireNonNullElse(statement.transactions(), new AccountWire.Report(null, null, null)))
                .call(report -> onPage.apply(requireNonNullElse(report.booked(), List.<AccountWire.Entry>of()).stream()
                        .map(entry -> BerlinEntries.read(entry, access.iban()))
                        .toList()))
                // Only the link's query is used, so that a bank's answer cannot send its token anywhere else.
                .map(report -> Optional.ofNullable(report.links())
                        .map(AccountWire.ReportLinks::next)
                        .map(next -> path.substring(0, path.indexOf('?') + 1)
                                + URI.create(next.href()).getRawQuery()));
    }

    private <T> Uni<T> get(Access access, String path, Class<T> answer) {
        return client.get(access.bank(), path, Map.of("Consent-ID", access.consentId()), answer)
                .onFailure(failure -> failure instanceof BankRefusal
                        && String.valueOf(failure.getMessage()).matches(".*CONSENT_(EXPIRED|INVALID|UNKNOWN).*"))
                .transform(refusal -> new ConsentEnded());
    }

    private static String accountPath(Access access) {
        return "/v1/accounts/" + BerlinClient.escape(access.resourceId());
    }
}
