package dev.girolane.collections.bank.account;

import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** The operator's word on whether a bank account is its owner's. Either word can be taken back by the other. */
@Singleton
final class VerifyCollectionAccount {
    private final Database database;
    private final CollectionAccounts accounts;
    private final OwnAccountGuard guard;
    private final StatementReader reader;
    private final Corrections corrections;

    VerifyCollectionAccount(
            Database database,
            CollectionAccounts accounts,
            OwnAccountGuard guard,
            StatementReader reader,
            Corrections corrections) {
        this.database = database;
        this.accounts = accounts;
        this.guard = guard;
        this.reader = reader;
        this.corrections = corrections;
    }

    /** Saying the same again changes nothing. */
    Uni<CollectionAccount> decide(Caller operator, CollectionAccount known, CollectionAccountStatus status) {
        operator.requireUnrestricted();
        AccountId owner = known.accountId();
        if (owner == null) {
            throw Problem.conflict(
                    "not_an_own_account", "This account is the operator's. To stop using it, set active to false.");
        }
        return guard.termsOf(owner)
                .chain(terms -> database.transaction(transaction -> accounts.lockPostedThrough(transaction, known.id())
                        .chain(() -> accounts.reread(transaction, known.id()))
                        .chain(locked -> locked.status() == status
                                ? Steps.done()
                                : change(transaction, operator, locked, status, terms.owners()))))
                .onFailure(failure -> Failures.violates(failure, "collection_account_once"))
                .transform(failure -> Problem.conflict(
                        "duplicate_collection_account", "Its owner has added this IBAN again. Verify that account."))
                .call(() -> reader.openNow(known.id()))
                .chain(() -> accounts.get(known.id()));
    }

    private Uni<Void> change(
            Transaction transaction,
            Caller operator,
            CollectionAccount account,
            CollectionAccountStatus status,
            List<String> owners) {
        boolean verified = status == CollectionAccountStatus.VERIFIED;
        Correction.FieldChange change =
                new Correction.FieldChange("status", Json.name(account.status()), Json.name(status));
        return (verified ? IbanOwners.claim(transaction, account) : Steps.done())
                .chain(() -> accounts.setStatus(transaction, account, status))
                .chain(() -> corrections.note(
                        transaction,
                        account.id(),
                        operator,
                        Correction.Action.ACCOUNT_CHANGED,
                        account.id(),
                        List.of(change)))
                .chain(() -> reader.readSoon(transaction, account.id()))
                .chain(() -> guard.tell(
                        transaction,
                        account.sandbox() ? List.of() : owners,
                        account,
                        verified ? "Your bank account is verified" : "Your bank account was not verified",
                        verified
                                ? "It can now take your payments."
                                : "It takes no new payments. Ask the operator why."));
    }
}
