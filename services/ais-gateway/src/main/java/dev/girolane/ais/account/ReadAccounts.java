package dev.girolane.ais.account;

import dev.girolane.ais.connector.AccountConnector;
import dev.girolane.ais.consent.Consent;
import dev.girolane.ais.consent.Consents;
import dev.girolane.ais.consent.FollowConsents;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Reads from the bank under the caller's consent, within its rights and its reads a day. */
@Singleton
final class ReadAccounts {
    private final Consents consents;
    private final FollowConsents follower;
    private final Connectors connectors;
    private final Banks banks;

    ReadAccounts(Consents consents, FollowConsents follower, Connectors connectors, Banks banks) {
        this.consents = consents;
        this.follower = follower;
        this.connectors = connectors;
        this.banks = banks;
    }

    Uni<Consent> consent(Tpp tpp) {
        return consents.own(tpp.caller(), Malformed.required("Consent-ID", tpp.header("Consent-ID")), 400)
                .chain(follower::current)
                .invoke(consent -> {
                    if (consent.status() != Consent.Status.VALID) {
                        throw new Problem(
                                401,
                                consent.status() == Consent.Status.EXPIRED ? "CONSENT_EXPIRED" : "CONSENT_INVALID",
                                "The consent's status is " + consent.status().wire()
                                        + (consent.status().awaitsSignature()
                                                ? ". Have its holder sign it first."
                                                : ". Ask for a new consent."));
                    }
                });
    }

    /** Checks that the consent gives the right, and returns the stored name under which the account's reads are counted. */
    private static String counter(Consent consent, String resourceId, Consent.Right right) {
        Consent.CoveredAccount account = consent.accounts().stream()
                .filter(one -> one.resourceId().equals(resourceId))
                .findFirst()
                .orElseThrow(() -> new Problem(404, "RESOURCE_UNKNOWN", "The consent covers no such account."));
        if (!consent.allows(right, account)) {
            throw new Problem(
                    401, "CONSENT_INVALID", "The consent does not cover this account's " + Json.name(right) + ".");
        }
        return "/v1/accounts/" + BankRequest.escape(resourceId);
    }

    Uni<AccountWire.Accounts> accounts(Tpp tpp, Consent consent, boolean withBalance) {
        return read(tpp, consent, "/v1/accounts", true, (bank, access) -> bank.accounts(access, withBalance));
    }

    Uni<AccountWire.Account> account(Tpp tpp, Consent consent, String id, boolean withBalance) {
        String counter = counter(consent, id, withBalance ? Consent.Right.BALANCES : Consent.Right.DETAILS);
        return read(tpp, consent, counter, true, (bank, access) -> bank.account(access, id, withBalance));
    }

    Uni<AccountWire.Balances> balances(Tpp tpp, Consent consent, String id) {
        String counter = counter(consent, id, Consent.Right.BALANCES) + "/balances";
        return read(tpp, consent, counter, true, (bank, access) -> bank.balances(access, id));
    }

    /** @param query is asked for only once the consent is known to cover the account */
    Uni<AccountWire.Statement> transactions(
            Tpp tpp, Consent consent, String id, Supplier<String> query, boolean firstPage) {
        String counter = counter(consent, id, Consent.Right.TRANSACTIONS) + "/transactions";
        String asked = query.get();
        return read(tpp, consent, counter, firstPage, (bank, access) -> bank.transactions(access, id, asked));
    }

    Uni<AccountWire.OneEntry> transaction(Tpp tpp, Consent consent, String id, String entryId) {
        String counter =
                counter(consent, id, Consent.Right.TRANSACTIONS) + "/transactions/" + BankRequest.escape(entryId);
        return read(tpp, consent, counter, true, (bank, access) -> bank.transaction(access, id, entryId));
    }

    /** The consent serves only to find the holder's login, so it need not be signed. */
    Uni<AccountWire.Accounts> accountsOfLogin(Tpp tpp) {
        return consents.own(tpp.caller(), Malformed.required("Consent-ID", tpp.header("Consent-ID")), 400)
                .chain(follower::current)
                .chain(consent -> {
                    BankProfile bank = banks.require(consent.mode(), consent.bank());
                    if (!bank.has(Dialect.Feature.ACCOUNT_LIST)) {
                        throw Tpp.serviceInvalid(
                                bank.name() + " lists accounts only under a valid consent, at /accounts.");
                    }
                    if (consent.psu().token() == null
                            || !(consent.status().awaitsSignature() || consent.status() == Consent.Status.VALID)) {
                        throw new Problem(
                                401,
                                "CONSENT_INVALID",
                                "The holder must have logged in through this consent's scaRedirect link, and the consent must not have ended.");
                    }
                    return connectors
                            .of(AccountConnector.class, bank)
                            .accountsOfLogin(bank, consent.psu().at(tpp.psu().ip()));
                });
    }

    /** @param path below the card accounts, under which its reads are counted */
    <T> Uni<T> cards(
            Tpp tpp,
            Consent consent,
            Consent.Right right,
            String path,
            boolean firstPage,
            BiFunction<AccountConnector, AccountConnector.Access, Uni<T>> call) {
        if (!consent.allowsCards(right)) {
            throw new Problem(
                    401, "CONSENT_INVALID", "The consent does not cover any card account's " + Json.name(right) + ".");
        }
        return read(tpp, consent, "/v1/card-accounts" + path, firstPage, call);
    }

    /** A first page counts against the daily limit if the holder is away (no {@code PSU-IP-Address}), or if the consent is one-off. */
    private <T> Uni<T> read(
            Tpp tpp,
            Consent consent,
            String counter,
            boolean firstPage,
            BiFunction<AccountConnector, AccountConnector.Access, Uni<T>> call) {
        String ip = tpp.psu().ip();
        boolean counts = firstPage && (ip == null || !consent.terms().recurringIndicator());
        BankProfile bank = banks.require(consent.mode(), consent.bank());
        AccountConnector connector = connectors.of(AccountConnector.class, bank);
        AccountConnector.Access access =
                new AccountConnector.Access(bank, consent.psu().at(ip), consent.bankId());
        return (counts ? consents.countRead(consent, counter) : Steps.just(true))
                .invoke(allowed -> {
                    if (!allowed) {
                        throw new Problem(429, "ACCESS_EXCEEDED", limitOf(consent.terms()));
                    }
                })
                .chain(() -> call.apply(connector, access)
                        .onFailure()
                        .call(() -> counts ? consents.uncountRead(consent, counter) : Steps.done())
                        .onFailure(failure -> failure instanceof BankRefusal refusal
                                && refusal.code().startsWith("CONSENT_"))
                        .call(() -> follower.refresh(consent)))
                .call(() -> consents.markUsed(consent));
    }

    private static String limitOf(AccountWire.NewConsent terms) {
        return !terms.recurringIndicator()
                ? "A consent that is not recurring allows one read of each resource."
                : "The consent allows " + terms.frequencyPerDay()
                        + " reads a day of this with its holder away. Send PSU-IP-Address when they are present.";
    }
}
