package dev.girolane.sandboxbank.ebics;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.OwnKey;
import dev.girolane.ebics.Version;
import dev.girolane.model.json.Json;
import dev.girolane.web.secret.Vault;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bank's id and keys. */
@Singleton
final class Host {
    static final String ID = "SANDBANK";
    /** The same bank, as one that has only EBICS 2.5. */
    static final String OLDER_ID = "SANDBANK25";

    private static final String PURPOSE = "ebics-bank";

    private final Database database;
    private final Vault vault;
    private final Clock clock;
    private @Nullable Keys keys;

    record Keys(OwnKey authentication, OwnKey encryption) {}

    Host(Database database, Vault vault, Clock clock) {
        this.database = database;
        this.vault = vault;
        this.clock = clock;
    }

    static List<Version> versionsOf(String hostId) {
        return hostId.equals(ID)
                ? List.of(Version.values())
                : hostId.equals(OLDER_ID) ? List.of(Version.H004) : List.of();
    }

    /** Of two replicas that make them at once, the first to store its own wins. */
    synchronized Keys keys() {
        if (keys == null) {
            keys = stored().orElseGet(() -> {
                Keys made = new Keys(
                        OwnKey.generate(KeyUse.AUTHENTICATION, ID, clock.instant()),
                        OwnKey.generate(KeyUse.ENCRYPTION, ID, clock.instant()));
                database.execute(Statement.of(
                                "INSERT INTO ebics_bank (sealed_keys) VALUES (?) ON CONFLICT DO NOTHING",
                                vault.seal(Json.write(made), PURPOSE)))
                        .await()
                        .indefinitely();
                return stored().orElseThrow();
            });
        }
        return keys;
    }

    private Optional<Keys> stored() {
        return database.first(
                        Statement.of("SELECT sealed_keys FROM ebics_bank"),
                        row -> Json.read(vault.open(row.text("sealed_keys"), PURPOSE), Keys.class))
                .await()
                .indefinitely();
    }
}
