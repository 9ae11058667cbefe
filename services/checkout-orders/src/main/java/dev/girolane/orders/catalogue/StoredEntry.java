package dev.girolane.orders.catalogue;

import dev.girolane.database.WireNameColumn;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.web.caller.Caller;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Generated;
import org.jspecify.annotations.Nullable;

/** An entry of any type, with its own fields as one JSON document. */
@Entity
@SuppressWarnings("UnusedVariable") // Some fields are read by queries only.
@Table(name = "catalogue_entry")
public class StoredEntry extends PanacheEntityBase {
    @Id
    private String id;

    @Generated
    @Column(insertable = false, updatable = false)
    private long number;

    private String uuid;
    private String kind;
    private String accountId;

    @Convert(converter = WireNameColumn.OfMode.class)
    private Mode mode;

    @ColumnTransformer(read = "cast(fields as text)", write = "cast(cast(? as text) as json)")
    private String fields;

    private Instant createdAt;

    @Formula("(fields ->> 'active' = 'true')")
    private boolean active;

    @Formula("(fields ->> 'api_key_id')")
    private @Nullable String apiKeyId;

    @Formula("(fields ->> 'reseller_id')")
    private @Nullable String resellerId;

    protected StoredEntry() {}

    StoredEntry(EntryType<?> type, Caller owner, Instant now) {
        this.id = Ids.next(type.prefix(), now);
        this.uuid = UUID.randomUUID().toString();
        this.kind = type.storedKey();
        this.accountId = type.ownerFor(owner).value();
        this.mode = owner.mode();
        this.fields = "{}";
        this.createdAt = now;
    }

    void setFields(Fields given) {
        fields = Json.write(given);
    }

    <T extends Fields> Entry<T> as(EntryType<T> type) {
        return new Entry<>(
                new Entry.Header(
                        new CatalogueId(id), number, new AccountId(accountId), mode == Mode.SANDBOX, createdAt),
                uuid,
                Json.read(fields, type.type()));
    }
}
