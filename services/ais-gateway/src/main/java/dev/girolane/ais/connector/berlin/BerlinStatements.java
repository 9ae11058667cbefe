package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Steps;
import dev.girolane.events.feed.NewFeed;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

@Singleton
final class BerlinStatements implements StatementConnector {
    private static final int CONSENT_DAYS = 180;
    private static final int MOST_PAGES = 2_000;
    /** A read of new entries only may stop early, because the next one goes on from there. */
    private static final int PAGES_PER_DELTA = 4;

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
                    return new Consent(consent.consentId(), redirect == null ? null : URI.create(redirect.href()));
                });
    }

    @Override
    public Uni<Optional<String>> findAccount(BankProfile bank, NewFeed feed, String consentId) {
        return client.get(
                        bank,
                        "/v1/consents/" + BerlinClient.escape(consentId) + "/status",
                        Map.of(),
                        AccountWire.ConsentStatus.class)
                .chain(consent -> "valid".equals(consent.consentStatus())
                        ? resourceId(bank, feed, consentId)
                        : Steps.just(Optional.<String>empty()));
    }

    @Override
    public Uni<List<Seen>> read(BankProfile bank, String consentId, String resourceId, Position from) {
        String after = from.afterReference();
        String path = "/v1/accounts/" + BerlinClient.escape(resourceId) + "/transactions?bookingStatus=booked&"
                + (after == null ? "dateFrom=" + from.day() : "entryReferenceFrom=" + BerlinClient.escape(after));
        return readPages(bank, consentId, path, 1, new ArrayList<>());
    }

    private Uni<Optional<String>> resourceId(BankProfile bank, NewFeed feed, String consentId) {
        return client.get(bank, "/v1/accounts", Map.of("Consent-ID", consentId), AccountWire.Accounts.class)
                .map(list -> list.accounts().stream()
                        .filter(account -> feed.iban().value().equals(account.iban())
                                && feed.currency().getCurrencyCode().equals(account.currency()))
                        .map(AccountWire.Account::resourceId)
                        .findFirst());
    }

    private Uni<List<Seen>> readPages(BankProfile bank, String consentId, String path, int page, List<Seen> seen) {
        return client.get(bank, path, Map.of("Consent-ID", consentId), AccountWire.Statement.class)
                .chain(statement -> {
                    AccountWire.Report report =
                            requireNonNullElse(statement.transactions(), new AccountWire.Report(null, null, null));
                    requireNonNullElse(report.booked(), List.<AccountWire.Entry>of())
                            .forEach(entry -> seen.add(BerlinEntries.read(entry)));
                    Wire.Link next =
                            report.links() == null ? null : report.links().next();
                    if (next == null || (bank.deltaReads() && page == PAGES_PER_DELTA)) {
                        return Steps.just(seen);
                    }
                    if (page == MOST_PAGES) {
                        throw new IllegalStateException(
                                bank.bic() + " has more than " + MOST_PAGES + " pages for one read");
                    }
                    // Only the link's query is used, so that a bank's answer cannot send its token anywhere else.
                    String nextPath = path.substring(0, path.indexOf('?') + 1)
                            + URI.create(next.href()).getRawQuery();
                    return readPages(bank, consentId, nextPath, page + 1, seen);
                });
    }
}
