package dev.girolane.identity.token;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.lang.JoseException;

/**
 * The RSA keys, shared by all replicas through the database. The first is made when it is first needed. A later one is
 * published before it signs, and the one before stays published until its last token has expired.
 */
@Singleton
final class SigningKeys {
    private static final Duration FRESH_FOR = Duration.ofSeconds(30);
    private static final Duration PUBLISHED_AHEAD = Duration.ofMinutes(2);
    private static final Duration OVERLAP = Duration.ofHours(2);
    private static final String SUPERSEDED =
            "EXISTS (SELECT FROM signing_key newer WHERE newer.created_at > signing_key.created_at AND newer.created_at < ?)";

    private final Database database;
    private final Vault vault;
    private final Vertx vertx;
    private final Clock clock;
    private final AsyncLoadingCache<Boolean, List<Stored>> cached;

    private record Stored(PublicJsonWebKey key, Instant createdAt) {}

    @Schema(name = "SigningKeyStatus")
    public enum Status {
        NEXT,
        SIGNING,
        RETIRING
    }

    SigningKeys(Database database, Vault vault, Vertx vertx, Clock clock) {
        this.database = database;
        this.vault = vault;
        this.vertx = vertx;
        this.clock = clock;
        this.cached = Caffeine.newBuilder()
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .expireAfterWrite(FRESH_FOR)
                .buildAsync((only, executor) -> loadOrCreate().subscribeAsCompletionStage());
    }

    Uni<PublicJsonWebKey> current() {
        return all().map(keys -> signing(keys).key());
    }

    Uni<List<JsonWebKey>> published() {
        return all().map(keys -> keys.stream().<JsonWebKey>map(Stored::key).toList());
    }

    Uni<String> publicSet() {
        return published().map(keys -> new JsonWebKeySet(keys).toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY));
    }

    Uni<List<SigningKeyView>> views() {
        return all().map(keys -> {
            int signing = keys.indexOf(signing(keys));
            return IntStream.range(0, keys.size())
                    .mapToObj(i -> new SigningKeyView(
                            keys.get(i).key().getKeyId(),
                            i < signing ? Status.NEXT : i == signing ? Status.SIGNING : Status.RETIRING,
                            keys.get(i).createdAt()))
                    .toList();
        });
    }

    /** Takes up to a second, so it belongs outside a transaction. */
    Uni<RsaJsonWebKey> generate() {
        return vertx.executeBlocking(() -> {
            RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
            key.setKeyId(key.calculateBase64urlEncodedThumbprint("SHA-256"));
            key.setUse("sig");
            key.setAlgorithm("RS256");
            return key;
        });
    }

    Uni<SigningKeyView> add(Transaction transaction, RsaJsonWebKey key) {
        Instant now = clock.instant();
        transaction.afterCommit(() -> cached.synchronous().invalidateAll());
        return transaction
                .execute(Statement.of("DELETE FROM signing_key WHERE " + SUPERSEDED, now.minus(OVERLAP)))
                .call(() -> transaction.execute(insert(key, now)))
                .replaceWith(new SigningKeyView(key.getKeyId(), Status.NEXT, now));
    }

    private Stored signing(List<Stored> newestFirst) {
        Instant knownToAll = clock.instant().minus(PUBLISHED_AHEAD);
        return newestFirst.stream()
                .filter(key -> key.createdAt().isBefore(knownToAll))
                .findFirst()
                .orElseGet(() -> newestFirst.get(newestFirst.size() - 1));
    }

    private Uni<List<Stored>> all() {
        return Steps.onThisContext(() -> cached.get(true));
    }

    private Uni<List<Stored>> loadOrCreate() {
        Uni<List<Stored>> stored = database.list(
                Statement.of(
                        "SELECT * FROM signing_key WHERE NOT " + SUPERSEDED + " ORDER BY created_at DESC",
                        clock.instant().minus(OVERLAP)),
                this::read);
        return stored.chain(
                keys -> keys.isEmpty() ? generate().chain(this::storeFirst).replaceWith(stored) : Steps.just(keys));
    }

    /** Of replicas that start together, one stores its key and all use that one. */
    private Uni<Integer> storeFirst(RsaJsonWebKey key) {
        return database.transaction(transaction -> transaction
                .execute(Statement.of("LOCK TABLE signing_key"))
                .chain(() -> transaction.execute(
                        insert(key, clock.instant()).plus("WHERE NOT EXISTS (SELECT FROM signing_key)"))));
    }

    private Statement insert(RsaJsonWebKey key, Instant now) {
        return Statement.of(
                "INSERT INTO signing_key (id, private_jwk, created_at) SELECT ?, ?, ?",
                key.getKeyId(),
                vault.seal(key.toJson(JsonWebKey.OutputControlLevel.INCLUDE_PRIVATE), purpose(key.getKeyId())),
                now);
    }

    private Stored read(Row row) {
        try {
            return new Stored(
                    PublicJsonWebKey.Factory.newPublicJwk(vault.open(row.text("private_jwk"), purpose(row.text("id")))),
                    row.instant("created_at"));
        } catch (JoseException damaged) {
            throw new IllegalStateException("the signing key " + row.text("id") + " cannot be read", damaged);
        }
    }

    private static String purpose(String keyId) {
        return "signing-key:" + keyId;
    }
}
