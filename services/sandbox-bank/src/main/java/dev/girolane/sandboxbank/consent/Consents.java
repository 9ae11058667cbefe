package dev.girolane.sandboxbank.consent;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.money.Iban;
import dev.girolane.runtime.Digests;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores consents under a hash of their id, because the id is what lets its holder read the accounts. */
@Singleton
public final class Consents {
    private final Database database;
    private final Accounts accounts;
    private final Clock clock;

    /** @param terms absent for the platform's own, which never ends, so that a sandbox left running does not go blind */
    public record Consent(
            String key,
            @Nullable AccountId tenant,
            @Nullable AccountId owner,
            List<Iban> ibans,
            AccountWire.@Nullable NewConsent terms,
            String status) {}

    Consents(Database database, Accounts accounts, Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.clock = clock;
    }

    /** Answers the consent's id. A card is named by its masked number, and stands for the account that it is on. */
    public Uni<String> receive(
            @Nullable AccountId tenant, @Nullable AccountId owner, AccountWire.NewConsent terms, boolean validAtOnce) {
        AccountWire.Access access = Malformed.required("access", terms.access());
        List<Wire.AccountReference> given = Stream.of(access.accounts(), access.balances(), access.transactions())
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .toList();
        return Steps.collect(given, account -> ibanOf(tenant, account))
                .chain(named ->
                        receive(tenant, owner, terms, named.stream().distinct().toList(), validAtOnce));
    }

    private Uni<Iban> ibanOf(@Nullable AccountId tenant, Wire.AccountReference account) {
        return tenant == null || account.maskedPan() == null
                ? Steps.just(Malformed.parse("access", account.iban(), Iban::new))
                : accounts.allOf(database, tenant)
                        .map(own -> own.stream()
                                .filter(one -> one.maskedPan().equals(account.maskedPan()))
                                .findFirst()
                                .map(Account::iban)
                                .orElseThrow(() ->
                                        new Problem(400, "RESOURCE_UNKNOWN", "You have no card with that number.")));
    }

    private Uni<String> receive(
            @Nullable AccountId tenant,
            @Nullable AccountId owner,
            AccountWire.NewConsent terms,
            List<Iban> named,
            boolean validAtOnce) {
        Malformed.unless(tenant != null || !named.isEmpty(), "access", "must name an account");
        String id = Ids.secret();
        return database.transaction(transaction -> Steps.each(named, iban -> check(transaction, tenant, owner, iban))
                        .chain(() -> transaction.execute(Statement.of(
                                "INSERT INTO consent (id_hash, ibans, tenant, owner, terms, status) VALUES (?, ?, ?, ?, ?::text::jsonb, ?)",
                                Digests.sha256(id),
                                Statement.column(named, Function.identity()),
                                tenant,
                                owner,
                                tenant == null ? null : Json.write(terms),
                                validAtOnce ? "valid" : "received"))))
                .replaceWith(id);
    }

    public Uni<Consent> get(String id) {
        return byKey(database, Digests.sha256(id));
    }

    public Uni<Consent> byKey(Sql sql, String key) {
        return sql.first(
                        Statement.of(
                                "SELECT id_hash, tenant, owner, ibans, terms::text, status FROM consent WHERE id_hash = ?",
                                key),
                        this::read)
                .map(found ->
                        found.orElseThrow(() -> new Problem(403, "CONSENT_UNKNOWN", "There is no such consent.")));
    }

    /** A consent that named no account covers all that the tenant has. */
    public Uni<Integer> decide(Transaction transaction, String key, boolean approved) {
        return byKey(transaction, key)
                .chain(consent -> !consent.ibans().isEmpty()
                        ? Steps.just(consent.ibans())
                        : accounts.allOf(transaction, requireNonNull(consent.tenant()))
                                .map(own -> own.stream().map(Account::iban).toList()))
                .chain(ibans -> transaction.execute(Statement.of(
                        "UPDATE consent SET status = ?, ibans = ? WHERE id_hash = ? AND status = 'received'",
                        approved ? "valid" : "rejected",
                        Statement.column(ibans, Function.identity()),
                        key)));
    }

    public Uni<Integer> terminate(String id) {
        return get(id).chain(consent -> database.execute(
                Statement.of("UPDATE consent SET status = 'terminatedByTpp' WHERE id_hash = ?", consent.key())));
    }

    private Uni<Boolean> check(
            Transaction transaction, @Nullable AccountId tenant, @Nullable AccountId owner, Iban iban) {
        return (tenant == null
                        ? accounts.markCollecting(transaction, owner, iban)
                        : accounts.usable(transaction, tenant, iban).map(Optional::isPresent))
                .invoke(allowed -> {
                    if (!allowed) {
                        throw new Problem(
                                400,
                                "RESOURCE_UNKNOWN",
                                tenant == null && owner == null
                                        ? "The operator has opened no such account."
                                        : "Name only accounts that you opened with POST /v1/sandbox/bank-accounts.");
                    }
                });
    }

    private Consent read(Row row) {
        AccountWire.NewConsent terms = row.optional("terms", json -> Json.read(json, AccountWire.NewConsent.class));
        boolean lapsed = terms != null && terms.validUntil().isBefore(LocalDate.now(clock));
        return new Consent(
                row.text("id_hash"),
                row.optional("tenant", AccountId::new),
                row.optional("owner", AccountId::new),
                row.texts("ibans").stream().map(Iban::new).toList(),
                terms,
                lapsed && row.text("status").equals("valid") ? "expired" : row.text("status"));
    }
}
