package dev.girolane.identity.token;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.lang.JoseException;

/** The RSA keys, shared by all replicas through the database. The first is made when it is first needed. */
@Singleton
final class SigningKeys {
    private static final Duration FRESH_FOR = Duration.ofSeconds(30);

    private final Database database;
    private final Vault vault;
    private final Vertx vertx;
    private final Clock clock;
    private final AsyncLoadingCache<Boolean, List<PublicJsonWebKey>> cached;

    SigningKeys(Database database, Vault vault, Vertx vertx, Clock clock) {
        this.database = database;
        this.vault = vault;
        this.vertx = vertx;
        this.clock = clock;
        this.cached = Caffeine.newBuilder()
                .expireAfterWrite(FRESH_FOR)
                .buildAsync((only, executor) -> loadOrCreate().subscribeAsCompletionStage());
    }

    Uni<PublicJsonWebKey> current() {
        return all().map(keys -> keys.get(0));
    }

    Uni<String> publicSet() {
        return all().map(keys -> new JsonWebKeySet(keys).toJson(JsonWebKey.OutputControlLevel.PUBLIC_ONLY));
    }

    private Uni<List<PublicJsonWebKey>> all() {
        return Steps.onThisContext(() -> cached.get(true));
    }

    private Uni<List<PublicJsonWebKey>> loadOrCreate() {
        Uni<List<PublicJsonWebKey>> stored = database.list(
                Statement.of("SELECT id, private_jwk FROM signing_key ORDER BY created_at DESC"), this::read);
        return stored.chain(keys -> keys.isEmpty()
                ? vertx.executeBlocking(SigningKeys::generate)
                        .chain(this::storeFirst)
                        .replaceWith(stored)
                : Steps.just(keys));
    }

    /** Of replicas that start together, one stores its key and all use that one. */
    private Uni<Integer> storeFirst(RsaJsonWebKey key) {
        String sealed = vault.seal(key.toJson(JsonWebKey.OutputControlLevel.INCLUDE_PRIVATE), purpose(key.getKeyId()));
        return database.transaction(transaction -> transaction
                .execute(Statement.of("LOCK TABLE signing_key"))
                .chain(() -> transaction.execute(Statement.of(
                        "INSERT INTO signing_key (id, private_jwk, created_at) SELECT ?, ?, ? WHERE NOT EXISTS (SELECT FROM signing_key)",
                        key.getKeyId(),
                        sealed,
                        clock.instant()))));
    }

    private static RsaJsonWebKey generate() throws JoseException {
        RsaJsonWebKey key = RsaJwkGenerator.generateJwk(2048);
        key.setKeyId(key.calculateBase64urlEncodedThumbprint("SHA-256"));
        key.setUse("sig");
        key.setAlgorithm("RS256");
        return key;
    }

    private PublicJsonWebKey read(Row row) {
        try {
            return PublicJsonWebKey.Factory.newPublicJwk(vault.open(row.text("private_jwk"), purpose(row.text("id"))));
        } catch (JoseException damaged) {
            throw new IllegalStateException("the signing key " + row.text("id") + " cannot be read", damaged);
        }
    }

    private static String purpose(String keyId) {
        return "signing-key:" + keyId;
    }
}
