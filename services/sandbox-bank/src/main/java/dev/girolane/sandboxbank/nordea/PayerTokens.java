package dev.girolane.sandboxbank.nordea;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import dev.girolane.sandboxbank.access.Clients;
import dev.girolane.sandboxbank.approval.Approvals;
import dev.girolane.sandboxbank.payment.BankPayment;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Clock;

/** A payer's token covers all of their payments, and each new one revokes the one before. A payer is a holder's name within a tenant. */
@Singleton
final class PayerTokens {
    private final Database database;
    private final Approvals approvals;
    private final BankPayments payments;
    private final Clock clock;

    PayerTokens(Database database, Approvals approvals, BankPayments payments, Clock clock) {
        this.database = database;
        this.approvals = approvals;
        this.payments = payments;
        this.clock = clock;
    }

    Uni<BankTokens.Token> forCode(String code) {
        return approvals
                .byCode(code)
                .onFailure(Problem.class)
                .transform(unknown -> invalid())
                .call(() -> database.execute(Statement.of(
                                "INSERT INTO used_code VALUES (?) ON CONFLICT DO NOTHING", Digests.sha256(code)))
                        .invoke(added -> {
                            if (added == 0) {
                                throw invalid();
                            }
                        }))
                .chain(approval -> payments.get(approval.subject()))
                .chain(this::payerOf)
                .chain(this::issue);
    }

    Uni<BankTokens.Token> refresh(String token) {
        return holder(Statement.of(
                        "DELETE FROM nordea_token WHERE refresh_hash = ? RETURNING holder", Digests.sha256(token)))
                .chain(this::issue);
    }

    /** The payer whose newest token it is. */
    Uni<String> bearer(RoutingContext http) {
        return holder(Statement.of(
                "SELECT holder FROM nordea_token WHERE access_hash = ? AND expires_at > ?",
                Digests.sha256(Clients.bearer(http)),
                clock.instant()));
    }

    Uni<String> payerOf(BankPayment payment) {
        return payments.debtors(database, payment)
                .map(accounts -> payment.tenant() + " " + accounts.get(0).holder());
    }

    private Uni<BankTokens.Token> issue(String holder) {
        BankTokens.Token token =
                new BankTokens.Token(Ids.secret(), "Bearer", Clients.TOKEN_SECONDS, Ids.secret(), null);
        return database.execute(Statement.of(
                        """
                INSERT INTO nordea_token VALUES (?, ?, ?, ?)
                ON CONFLICT (holder) DO UPDATE SET access_hash = excluded.access_hash, refresh_hash = excluded.refresh_hash, expires_at = excluded.expires_at""",
                        holder,
                        Digests.sha256(token.accessToken()),
                        Digests.sha256(requireNonNull(token.refreshToken())),
                        clock.instant().plusSeconds(Clients.TOKEN_SECONDS)))
                .replaceWith(token);
    }

    private Uni<String> holder(Statement query) {
        return database.first(query, row -> row.text("holder")).map(found -> found.orElseThrow(PayerTokens::invalid));
    }

    private static Problem invalid() {
        return new Problem(401, "error.token.invalid", "The token or code is unknown, used, expired or revoked.");
    }
}
