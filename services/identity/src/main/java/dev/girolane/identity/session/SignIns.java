package dev.girolane.identity.session;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.audit.Author;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.PortalClient;
import dev.girolane.web.caller.Call;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;

/** Stores sign-ins. A code or a refresh token that is used twice has been copied, so the whole sign-in ends. */
@Singleton
@Startup
public final class SignIns {
    private static final Duration LIFE = Duration.ofDays(30);
    private static final Duration CODE_LIFE = Duration.ofMinutes(2);

    /** Two replicas of the portal may renew one session at once. Its tokens are useless without its own secret. */
    private static final Duration PORTAL_OVERLAP = Duration.ofSeconds(10);

    private static final String BY_SECRET =
            "SELECT * FROM sign_in WHERE id = (SELECT sign_in_id FROM sign_in_secret WHERE hash = ? AND kind = ?) AND client_id = ? AND created_at > ?";

    private final Database database;
    private final AuditLog audit;
    private final AccessChanges access;
    private final Clock clock;

    public enum Kind {
        CODE,
        REFRESH_TOKEN
    }

    /** A sign-in, and the secret that carries it on. */
    public record Renewed(SignIn signIn, String refreshToken) {
        @Override
        public String toString() {
            return "Renewed[" + signIn.id() + "]";
        }
    }

    SignIns(Database database, AuditLog audit, AccessChanges access, Clock clock, Retention retention) {
        this.database = database;
        this.audit = audit;
        this.access = access;
        this.clock = clock;
        retention.keep("sign_in", "created_at", LIFE);
    }

    /** Answers the code. */
    public Uni<String> begin(Transaction transaction, SignIn signIn) {
        return transaction
                .execute(Statement.of(
                        "INSERT INTO sign_in (id, client_id, user_id, account_id, scopes, redirect_uri, code_challenge, nonce, created_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                        signIn.id(),
                        signIn.clientId(),
                        signIn.userId(),
                        signIn.accountId(),
                        Scopes.join(signIn.scopes()),
                        signIn.redirectUri(),
                        signIn.codeChallenge(),
                        signIn.nonce(),
                        signIn.createdAt()))
                .chain(() -> newSecret(transaction, signIn, Kind.CODE));
    }

    public Uni<Optional<SignIn>> inForce(String id) {
        return database.first(
                Statement.of(
                        "SELECT * FROM sign_in WHERE id = ? AND created_at > ?",
                        id,
                        clock.instant().minus(LIFE)),
                SignIns::read);
    }

    /**
     * Trades a secret for the next one.
     *
     * @param check throws if the request does not fit the sign-in, which leaves the secret unused
     */
    public Uni<Optional<Renewed>> renew(Call call, String clientId, Kind kind, String secret, Consumer<SignIn> check) {
        return database.transaction(transaction -> lock(transaction, clientId, kind, secret)
                .invoke(found -> found.ifPresent(check))
                .chain(found -> found.isEmpty()
                        ? Steps.just(Optional.empty())
                        : use(transaction, call, found.get(), kind, secret)));
    }

    private Uni<Optional<Renewed>> use(Transaction transaction, Call call, SignIn signIn, Kind kind, String secret) {
        return transaction
                .execute(using(signIn.clientId(), kind, secret))
                .chain(allowed -> allowed == 1
                        ? carryOn(transaction, signIn, kind)
                        : end(transaction, call, signIn, "sign_in.reuse_detected")
                                .replaceWith(Optional.empty()));
    }

    /** Ends the sign-in that a refresh token is of, if it is this client's. */
    public Uni<Void> revoke(Call call, String clientId, String refreshToken) {
        return database.transaction(transaction -> lock(transaction, clientId, Kind.REFRESH_TOKEN, refreshToken)
                .chain(found -> found.map(signIn -> end(transaction, call, signIn, "sign_in.revoked"))
                        .orElseGet(Steps::done)));
    }

    /** Signs a user out everywhere. */
    public Uni<Void> endAll(Transaction transaction, AccountId account, String userId) {
        return transaction
                .execute(Statement.of("DELETE FROM sign_in WHERE user_id = ?", userId))
                .chain(() -> access.announce(transaction, account));
    }

    private Statement using(String clientId, Kind kind, String secret) {
        Instant now = clock.instant();
        return Statement.of(
                "UPDATE sign_in_secret SET used = true, used_at = coalesce(used_at, ?) WHERE hash = ? AND (NOT used OR ? AND used_at > ?)",
                now,
                Digests.sha256(secret),
                kind == Kind.REFRESH_TOKEN && clientId.equals(PortalClient.ID),
                now.minus(PORTAL_OVERLAP));
    }

    private Uni<Optional<Renewed>> carryOn(Transaction transaction, SignIn signIn, Kind used) {
        return used == Kind.CODE && signIn.createdAt().plus(CODE_LIFE).isBefore(clock.instant())
                ? Steps.just(Optional.empty())
                : newSecret(transaction, signIn, Kind.REFRESH_TOKEN)
                        .map(next -> Optional.of(new Renewed(signIn, next)));
    }

    private Uni<Optional<SignIn>> lock(Transaction transaction, String clientId, Kind kind, String secret) {
        return transaction.first(
                Statement.of(
                        BY_SECRET + " FOR UPDATE",
                        Digests.sha256(secret),
                        kind,
                        clientId,
                        clock.instant().minus(LIFE)),
                SignIns::read);
    }

    private Uni<Void> end(Transaction transaction, Call call, SignIn signIn, String action) {
        AuditedTransaction audited = new AuditedTransaction(
                transaction, call, Author.of(call, signIn.clientId(), signIn.accountId(), signIn.userId()));
        return transaction
                .execute(Statement.of("DELETE FROM sign_in WHERE id = ?", signIn.id()))
                .call(() -> audit.append(audited, AuditAction.of(signIn.accountId(), action, signIn.userId())))
                .chain(() -> access.announce(transaction, signIn.accountId()));
    }

    private static Uni<String> newSecret(Transaction transaction, SignIn signIn, Kind kind) {
        String secret = (kind == Kind.CODE ? "gl_code_" : "gl_refresh_") + Ids.secret();
        return transaction
                .execute(Statement.of(
                        "INSERT INTO sign_in_secret (hash, sign_in_id, kind) VALUES (?, ?, ?)",
                        Digests.sha256(secret),
                        signIn.id(),
                        kind))
                .replaceWith(secret);
    }

    private static SignIn read(Row row) {
        return new SignIn(
                row.text("id"),
                row.text("client_id"),
                row.text("user_id"),
                new AccountId(row.text("account_id")),
                Scopes.split(row.text("scopes")),
                row.text("redirect_uri"),
                row.optionalText("code_challenge"),
                row.optionalText("nonce"),
                row.instant("created_at"));
    }
}
