package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.AccountConnector;
import dev.girolane.ais.connector.ConsentConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.SwissWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.connector.berlin.BerlinClient;
import dev.girolane.bank.connector.berlin.BerlinConnector;
import dev.girolane.bank.http.BankRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Map;

/** Keeps consents and reads accounts at a Berlin Group bank, in its dialect. */
@Singleton
final class BerlinAccounts extends BerlinConnector implements ConsentConnector, AccountConnector {

    BerlinAccounts(BerlinClient client) {
        super(client);
    }

    @Override
    public Uni<Opened> create(
            BankProfile bank, Psu psu, String key, AccountWire.NewConsent terms, URI back, boolean explicit) {
        Map<String, String> headers = psu.headers(back, explicit);
        return client.post(bank, "/v1/consents", BankRequest.idOf(key), headers, terms, AccountWire.Consent.class)
                .map(answer -> new Opened(requireNonNull(answer.consentId()), Wire.Links.redirect(answer.links())));
    }

    @Override
    public Uni<String> status(BankProfile bank, Psu psu, String id) {
        return client.get(bank, resource(id) + "/status", psu.headers(), AccountWire.ConsentStatus.class)
                .map(answer -> requireNonNullElse(answer.consentStatus(), ""));
    }

    @Override
    public Uni<?> delete(BankProfile bank, Psu psu, String id) {
        return client.delete(bank, resource(id), psu.headers());
    }

    @Override
    public String resource(String id) {
        return "/v1/consents/" + BankRequest.escape(id);
    }

    @Override
    public Uni<AccountWire.Accounts> accounts(Access access, boolean withBalance) {
        return get(access, "/v1/accounts" + (withBalance ? "?withBalance=true" : ""), AccountWire.Accounts.class);
    }

    @Override
    public Uni<AccountWire.Account> account(Access access, String id, boolean withBalance) {
        String path = path(id) + (withBalance ? "?withBalance=true" : "");
        return access.bank().has(Dialect.Feature.OLDER_FIELDS)
                ? get(access, path, AccountWire.Account.class)
                : get(access, path, AccountWire.OneAccount.class).map(AccountWire.OneAccount::account);
    }

    @Override
    public Uni<AccountWire.Balances> balances(Access access, String id) {
        return get(access, path(id) + "/balances", AccountWire.Balances.class);
    }

    @Override
    public Uni<AccountWire.Statement> transactions(Access access, String id, String query) {
        String path = path(id) + "/transactions" + (query.isEmpty() ? "" : "?" + query);
        return get(access, path, AccountWire.Statement.class);
    }

    @Override
    public Uni<AccountWire.OneEntry> transaction(Access access, String id, String transactionId) {
        String path = path(id) + "/transactions/" + BankRequest.escape(transactionId);
        if (access.bank().has(Dialect.Feature.SWISS_FIELDS)) {
            return client.get(access.bank(), path, headers(access), SwissWire::entry);
        }
        return access.bank().has(Dialect.Feature.OLDER_FIELDS)
                ? get(access, path, AccountWire.Entry.class).map(AccountWire.OneEntry::new)
                : get(access, path, AccountWire.OneEntry.class);
    }

    private <T> Uni<T> get(Access access, String path, Class<T> answer) {
        return client.get(access.bank(), path, headers(access), answer);
    }

    private static Map<String, String> headers(Access access) {
        Map<String, String> headers = access.psu().headers();
        headers.put("Consent-ID", access.consentId());
        return headers;
    }

    private static String path(String id) {
        return "/v1/accounts/" + BankRequest.escape(id);
    }
}
