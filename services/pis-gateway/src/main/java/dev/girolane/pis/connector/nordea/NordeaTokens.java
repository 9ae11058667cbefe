package dev.girolane.pis.connector.nordea;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.json.Json;
import dev.girolane.pis.connector.Submission;
import dev.girolane.runtime.Digests;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Keeps one token for each payer. Nordea revokes the older ones whenever it gives a new one, which covers all of that payer's payments. */
@Singleton
final class NordeaTokens {
    private final Database database;
    private final Vault vault;
    private final Clock clock;

    NordeaTokens(Database database, Vault vault, Clock clock) {
        this.database = database;
        this.vault = vault;
        this.clock = clock;
    }

    /** Returns the key of the payer's token: from the PSU id that the caller gave, or else from the payer's account. */
    static String holder(Submission payment) {
        String payer = payment.psu().id() != null
                ? payment.psu().id()
                : requireNonNull(payment.order().debtor()).value();
        return Digests.sha256(payment.bank().mode() + " " + payment.bank().bic() + " "
                + payment.psu().tenant() + " " + payer);
    }

    Uni<Optional<BankTokens.Token>> newest(Submission payment) {
        String holder = holder(payment);
        return database.first(
                Statement.of("SELECT sealed_token FROM nordea_token WHERE holder = ?", holder),
                row -> Json.read(vault.open(row.text("sealed_token"), "nordea:" + holder), BankTokens.Token.class));
    }

    Uni<Integer> keep(Submission payment, BankTokens.Token token) {
        String holder = holder(payment);
        return database.execute(
                Statement.of("""
                INSERT INTO nordea_token (holder, sealed_token, issued_at) VALUES (?, ?, ?)
                ON CONFLICT (holder) DO UPDATE SET sealed_token = excluded.sealed_token, issued_at = excluded.issued_at WHERE nordea_token.issued_at <= excluded.issued_at""", holder, vault.seal(Json.write(token), "nordea:" + holder), clock.instant()));
    }
}
