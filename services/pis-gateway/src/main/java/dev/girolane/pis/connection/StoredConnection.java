package dev.girolane.pis.connection;

import dev.girolane.bank.BankCredentials;
import dev.girolane.database.WireNameColumn;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.web.secret.Vault;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.ColumnTransformer;

/** A {@link Connection}, with its credentials sealed. */
@Entity
@Table(name = "bank_connection")
public class StoredConnection extends PanacheEntityBase {
    @Id
    private String id;

    @Convert(converter = WireNameColumn.OfMode.class)
    private Mode mode;

    private String bic;

    @ColumnTransformer(read = "cast(settings as text)", write = "cast(cast(? as text) as jsonb)")
    private String settings;

    private String sealedCredentials;
    private Instant createdAt;

    protected StoredConnection() {}

    StoredConnection(Connection connection, Vault vault) {
        this.id = connection.id();
        this.mode = connection.mode();
        this.bic = connection.bic().toString();
        this.createdAt = connection.createdAt();
        set(connection, vault);
    }

    final void set(Connection connection, Vault vault) {
        settings = Json.write(connection.settings());
        sealedCredentials = vault.seal(Json.write(connection.credentials()), "bank-connection:" + connection.id());
    }

    Connection open(Vault vault) {
        return new Connection(
                id,
                mode,
                new Bic(bic),
                Json.read(settings, Connection.Settings.class),
                Json.read(vault.open(sealedCredentials, "bank-connection:" + id), BankCredentials.class),
                createdAt);
    }
}
