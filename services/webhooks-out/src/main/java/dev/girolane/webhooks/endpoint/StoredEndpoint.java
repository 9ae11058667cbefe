package dev.girolane.webhooks.endpoint;

import dev.girolane.database.WireNameColumn;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.webhooks.reseller.FormerResellers;
import dev.girolane.webhooks.reseller.FormerUsers;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An endpoint as its owner changes it. The delivery queue reads the same rows by SQL, as {@link Endpoints#read}. */
@Entity
@Table(name = "endpoint")
public class StoredEndpoint extends PanacheEntityBase {
    @Id
    private String id;

    private String accountId;

    @Convert(converter = WireNameColumn.OfMode.class)
    private Mode mode;

    private String format;
    private @Nullable String url;
    private String[] events;
    private boolean includeMerchants;
    private boolean encrypted;
    private String status;
    private String sealedSecret;
    private @Nullable String sealedPreviousSecret;
    private @Nullable Instant previousSecretUntil;
    private @Nullable Instant failingSince;
    private Instant createdAt;

    /** The reseller that chose the URL, if one did. */
    @SuppressWarnings("UnusedVariable") // Only queries read it.
    private @Nullable String urlResellerId;

    /** The reseller that was shown the secret, if one was. */
    @SuppressWarnings("UnusedVariable") // Only queries read it.
    private @Nullable String secretResellerId;

    /** The account's user who chose the URL, if one did. */
    @SuppressWarnings("UnusedVariable") // Only queries read it.
    private @Nullable String urlUserId;

    /** The account's user who was shown the secret, if one was. */
    @SuppressWarnings("UnusedVariable") // Only queries read it.
    private @Nullable String secretUserId;

    protected StoredEndpoint() {}

    StoredEndpoint(
            EndpointId id, Caller owner, String format, Subscription subscription, String sealedSecret, Instant now) {
        this.id = id.value();
        this.accountId = owner.accountId().value();
        this.mode = owner.mode();
        this.format = format;
        this.status = Json.name(EndpointStatus.ACTIVE);
        this.sealedSecret = sealedSecret;
        this.createdAt = now;
        this.secretResellerId = FormerResellers.behind(owner);
        this.secretUserId = FormerUsers.behind(owner);
        subscribe(owner, subscription);
    }

    /** A new URL has not failed yet. */
    final void subscribe(Caller caller, Subscription subscription) {
        String newUrl = Objects.toString(subscription.url(), null);
        if (!Objects.equals(url, newUrl)) {
            failingSince = null;
            urlResellerId = FormerResellers.behind(caller);
            urlUserId = FormerUsers.behind(caller);
        }
        url = newUrl;
        events = subscription.events().toArray(String[]::new);
        includeMerchants = subscription.includeMerchants();
        encrypted = subscription.encrypted();
    }

    /** A change of status starts the count of failing days anew. */
    void changeStatus(EndpointStatus next) {
        failingSince = status.equals(Json.name(next)) ? failingSince : null;
        status = Json.name(next);
    }

    void rotate(Caller caller, String newSealedSecret, Instant overlapEnd) {
        secretResellerId = FormerResellers.behind(caller);
        secretUserId = FormerUsers.behind(caller);
        sealedPreviousSecret = sealedSecret;
        previousSecretUntil = overlapEnd;
        sealedSecret = newSealedSecret;
    }

    Endpoint endpoint() {
        return new Endpoint(
                new EndpointId(id),
                new AccountId(accountId),
                mode,
                format,
                new Subscription(url == null ? null : URI.create(url), List.of(events), includeMerchants, encrypted),
                Json.constant(EndpointStatus.class, status),
                new Secrets(sealedSecret, sealedPreviousSecret, previousSecretUntil),
                failingSince,
                createdAt);
    }
}
