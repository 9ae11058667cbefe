package dev.girolane.sandboxbank.berlin;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.events.id.Ids;
import dev.girolane.money.Iban;
import dev.girolane.runtime.Digests;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Consents to read an account. The bank grants them at once, and only for accounts that the operator opened. */
@Singleton
final class Consents {
    private final Database database;
    private final Accounts accounts;

    Consents(Database database, Accounts accounts) {
        this.database = database;
        this.accounts = accounts;
    }

    /** Answers the consent's id. It outlasts the date asked for, so that a sandbox left running does not go blind. */
    Uni<String> grant(Iban iban) {
        String id = Ids.secret();
        return database.transaction(transaction -> accounts.markCollecting(transaction, iban)
                        .chain(allowed -> {
                            if (!allowed) {
                                throw new Problem(400, "RESOURCE_UNKNOWN", "The operator has opened no such account.");
                            }
                            return transaction.execute(Statement.of(
                                    "INSERT INTO consent (id_hash, iban) VALUES (?, ?)", Digests.sha256(id), iban));
                        }))
                .replaceWith(id);
    }

    Uni<Iban> accountOf(String id) {
        return database.first(
                        Statement.of("SELECT iban FROM consent WHERE id_hash = ?", Digests.sha256(id)),
                        row -> new Iban(row.text("iban")))
                .map(found ->
                        found.orElseThrow(() -> new Problem(403, "CONSENT_UNKNOWN", "There is no such consent.")));
    }
}
