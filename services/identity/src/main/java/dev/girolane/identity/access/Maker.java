package dev.girolane.identity.access;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Who made a key or a client, and so may know its secret. */
@Schema(name = "CredentialMaker")
public record Maker(
        @Schema(description = "The id of the key or the OAuth client that was used.")
        String credential,

        @Schema(description = "The account that this credential or user belongs to.")
        AccountId accountId,

        @Schema(description = "The user who made it, or who made the key or client that did.") @Nullable
        String userId) {
    public static Caller.Provenance provenance(@Nullable Maker maker, @Nullable Instant expiresAt, boolean restricted) {
        return maker == null
                ? new Caller.Provenance(null, expiresAt, restricted, null)
                : new Caller.Provenance(maker.userId, expiresAt, restricted, maker.accountId);
    }

    public static Maker of(Caller caller) {
        Caller.Person user = caller.user();
        // What a reseller makes through a merchant's key that it made earlier is still the reseller's.
        return new Maker(
                caller.credential(),
                caller.resellerActs() ? requireNonNull(caller.resellerId()) : caller.ownId(),
                user == null ? caller.provenance().makerId() : user.id());
    }
}
