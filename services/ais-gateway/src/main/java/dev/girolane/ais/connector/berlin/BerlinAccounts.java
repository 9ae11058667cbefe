package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.AccountConnector;
import dev.girolane.ais.connector.ConsentConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.CardWire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.psd2.connector.berlin.BerlinAuthorisations;
import dev.girolane.psd2.connector.berlin.BerlinClient;
import dev.girolane.psd2.connector.berlin.BerlinConnector;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;

/** Keeps consents and reads accounts at a Berlin Group bank, in its dialect. */
@Singleton
final class BerlinAccounts extends BerlinConnector implements ConsentConnector, AccountConnector {

    private static final String CARDS = "/v1/card-accounts";

    private final BerlinAuthorisations authorisations;
    private final BerlinReports reports;

    BerlinAccounts(BerlinClient client, BerlinAuthorisations authorisations, BerlinReports reports) {
        super(client);
        this.authorisations = authorisations;
        this.reports = reports;
    }

    @Override
    public Uni<Opened> create(
            BankProfile bank, Psu psu, String key, AccountWire.NewConsent terms, ReturnUrl back, boolean explicit) {
        return client.post(
                        bank,
                        "/v1/consents",
                        BankRequest.idOf(key),
                        psu.headers(back.withState(), explicit),
                        terms,
                        AccountWire.Consent.class)
                .chain(answer -> {
                    String id = answer.consentId();
                    if (id == null) {
                        throw new BankUnavailable(bank.bic(), "gave the consent no id");
                    }
                    return authorisations
                            .startedWith(
                                    new AuthorisationConnector.Subject(bank, "consent", resource(id)),
                                    answer.links(),
                                    back)
                            .map(started -> new Opened(
                                    id,
                                    started.map(PendingApproval::page).orElse(null),
                                    started.map(PendingApproval::id).orElse(null)));
                });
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
        return reports.read(access, id, query, null).map(BerlinReports.Page::asJson);
    }

    @Override
    public Uni<AccountWire.OneEntry> transaction(Access access, String id, String transactionId) {
        String path = path(id) + "/transactions/" + BankRequest.escape(transactionId);

        return access.bank().has(Dialect.Feature.OLDER_FIELDS)
                ? get(access, path, AccountWire.Entry.class).map(AccountWire.OneEntry::new)
                : client.get(access.bank(), path, headers(access), AccountWire::entry);
    }

    @Override
    public Uni<AccountWire.Accounts> accountsOfLogin(BankProfile bank, Psu psu) {
        return client.get(bank, "/v1/list/accounts", psu.headers(), AccountWire.Accounts.class);
    }

    @Override
    public Uni<CardWire.CardAccounts> cardAccounts(Access access) {
        return get(access, CARDS, CardWire.CardAccounts.class);
    }

    @Override
    public Uni<CardWire.OneCardAccount> cardAccount(Access access, String id) {
        return get(access, CARDS + "/" + BankRequest.escape(id), CardWire.OneCardAccount.class);
    }

    @Override
    public Uni<CardWire.CardBalances> cardBalances(Access access, String id) {
        return get(access, CARDS + "/" + BankRequest.escape(id) + "/balances", CardWire.CardBalances.class);
    }

    @Override
    public Uni<CardWire.CardStatement> cardTransactions(Access access, String id, String query) {
        return get(
                access, CARDS + "/" + BankRequest.escape(id) + "/transactions?" + query, CardWire.CardStatement.class);
    }

    private <T> Uni<T> get(Access access, String path, Class<T> answer) {
        return client.get(access.bank(), path, headers(access), answer);
    }

    private static Map<String, String> headers(Access access) {
        return headers(access, "application/json");
    }

    static Map<String, String> headers(Access access, String accepted) {
        Map<String, String> headers = access.psu().headers();
        headers.put("Accept", accepted);
        headers.put("Consent-ID", access.consentId());
        return headers;
    }

    static String path(String id) {
        return "/v1/accounts/" + BankRequest.escape(id);
    }
}
