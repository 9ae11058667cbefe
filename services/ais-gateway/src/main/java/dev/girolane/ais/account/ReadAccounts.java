package dev.girolane.ais.account;

import static java.util.Objects.requireNonNull;

import dev.girolane.ais.consent.Consent;
import dev.girolane.ais.consent.Consents;
import dev.girolane.ais.consent.FollowConsents;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.SwissWire;
import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.psd2.Tpp;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads from the bank under the caller's consent, within its rights and its reads a day. */
@Singleton
final class ReadAccounts {
    private final Consents consents;
    private final FollowConsents follower;
    private final BerlinClient client;
    private final Banks banks;

    ReadAccounts(Consents consents, FollowConsents follower, BerlinClient client, Banks banks) {
        this.consents = consents;
        this.follower = follower;
        this.client = client;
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

    /** The bank's path of an account that the consent gives that right to. */
    static String path(Consent consent, String resourceId, Consent.Right right) {
        Consent.Covered account = consent.accounts().stream()
                .filter(one -> one.resourceId().equals(resourceId))
                .findFirst()
                .orElseThrow(() -> new Problem(404, "RESOURCE_UNKNOWN", "The consent covers no such account."));
        if (!consent.allows(right, account)) {
            throw new Problem(
                    401, "CONSENT_INVALID", "The consent does not cover this account's " + Json.name(right) + ".");
        }
        return "/v1/accounts/" + BerlinClient.escape(resourceId);
    }

    /**
     * A read counts when the holder is away, which is when there is no {@code PSU-IP-Address}, and always under a one-off consent.
     *
     * @param firstPage later pages are part of the same read
     */
    <T> Uni<T> read(Tpp tpp, Consent consent, String path, String query, boolean firstPage, Class<T> answer) {
        return read(tpp, consent, path, query, firstPage, body -> BerlinJson.read(body, answer));
    }

    private <T> Uni<T> read(
            Tpp tpp, Consent consent, String path, String query, boolean firstPage, Function<String, T> answer) {
        String ip = tpp.psu().ip();
        boolean counts = firstPage && (ip == null || !consent.terms().recurringIndicator());
        Map<String, String> headers = consent.psu().headers();
        headers.put("Consent-ID", requireNonNull(consent.atBank()).id());
        Optional.ofNullable(ip).ifPresent(given -> headers.put("PSU-IP-Address", given));
        BankProfile bank = banks.require(consent.mode(), consent.bank());
        return (counts ? consents.count(consent, path) : Steps.just(true))
                .invoke(allowed -> {
                    if (!allowed) {
                        throw new Problem(
                                429,
                                "ACCESS_EXCEEDED",
                                !consent.terms().recurringIndicator()
                                        ? "A consent that is not recurring allows one read of each resource."
                                        : "The consent allows "
                                                + consent.terms().frequencyPerDay()
                                                + " reads a day of this with its holder away. Send PSU-IP-Address when they are present.");
                    }
                })
                .chain(() -> client.get(bank, path + (query.isEmpty() ? "" : "?" + query), headers, answer)
                        .onFailure()
                        .call(() -> counts ? consents.giveBack(consent, path) : Steps.done())
                        .onFailure(failure -> failure instanceof BankRefusal refusal
                                && refusal.code().startsWith("CONSENT_"))
                        .call(() -> follower.refresh(consent)))
                .call(() -> consents.markUsed(consent));
    }

    Uni<AccountWire.Account> account(Tpp tpp, Consent consent, String id, boolean withBalance) {
        String path = path(consent, id, withBalance ? Consent.Right.BALANCES : Consent.Right.DETAILS);
        String query = withBalance ? "withBalance=true" : "";
        return answersBare(consent)
                ? read(tpp, consent, path, query, true, AccountWire.Account.class)
                : read(tpp, consent, path, query, true, AccountWire.OneAccount.class)
                        .map(AccountWire.OneAccount::account);
    }

    Uni<AccountWire.OneEntry> transaction(Tpp tpp, Consent consent, String id, String transactionId) {
        String path =
                path(consent, id, Consent.Right.TRANSACTIONS) + "/transactions/" + BerlinClient.escape(transactionId);
        if (banks.require(consent.mode(), consent.bank()).has(Dialect.Feature.SWISS_FIELDS)) {
            return read(tpp, consent, path, "", true, SwissWire::entry);
        }
        return answersBare(consent)
                ? read(tpp, consent, path, "", true, AccountWire.Entry.class).map(AccountWire.OneEntry::new)
                : read(tpp, consent, path, "", true, AccountWire.OneEntry.class);
    }

    private boolean answersBare(Consent consent) {
        return banks.require(consent.mode(), consent.bank()).has(Dialect.Feature.OLDER_FIELDS);
    }
}
