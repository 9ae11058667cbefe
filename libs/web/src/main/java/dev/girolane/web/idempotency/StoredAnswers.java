package dev.girolane.web.idempotency;

import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Erases stored answers. Their keys stay, so that a repeat of such a request is refused and not carried out again. */
@Singleton
public final class StoredAnswers {
    static final int ERASED = 410;
    private static final int PAGE = 500;

    private final Vault vault;

    private record Candidate(String key, String body) {}

    StoredAnswers(Vault vault) {
        this.vault = vault;
    }

    /** Those of these accounts that have one of the values, such as an id, as a JSON string. */
    public Uni<Void> erase(
            Transaction transaction, Collection<AccountId> accounts, Mode mode, Collection<String> values) {
        List<String> marks = values.stream().map(Json::write).toList();
        return marks.isEmpty()
                ? Steps.done()
                : Steps.each(accounts, account -> eraseAfter(transaction, account, mode, marks, ""));
    }

    private Uni<Void> eraseAfter(
            Transaction transaction, AccountId account, Mode mode, List<String> marks, String last) {
        String anyMark = marks.stream()
                .map(mark -> mark.replaceAll("\\p{Punct}", "\\\\$0"))
                .collect(Collectors.joining("|"));
        return transaction
                .list(
                        Statement.of(
                                "SELECT key, body, sealed FROM idempotency_key WHERE account_id = ? AND mode = ? AND key > ? AND (sealed OR body ~ ?) ORDER BY key LIMIT ?",
                                account,
                                mode,
                                last,
                                anyMark,
                                PAGE),
                        row -> read(account, mode, row))
                .call(page -> transaction.execute(Statement.of(
                        "UPDATE idempotency_key SET status = ?, body = '{}', sealed = false WHERE account_id = ? AND mode = ? AND key = ANY (?)",
                        ERASED,
                        account,
                        mode,
                        page.stream()
                                .filter(one -> marks.stream().anyMatch(one.body()::contains))
                                .map(Candidate::key)
                                .toArray(String[]::new))))
                .chain(page -> page.size() < PAGE
                        ? Steps.done()
                        : eraseAfter(
                                transaction,
                                account,
                                mode,
                                marks,
                                page.get(PAGE - 1).key()));
    }

    private Candidate read(AccountId account, Mode mode, Row row) {
        String key = row.text("key");
        return new Candidate(
                key,
                row.flag("sealed")
                        ? vault.open(row.text("body"), new IdempotencyKey(account, mode, key, "").purpose())
                        : row.text("body"));
    }
}
