package dev.girolane.identity.access;

import dev.girolane.events.id.AccountId;
import dev.girolane.web.caller.Caller;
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
    public static Maker of(Caller caller) {
        Caller.Person user = caller.user();
        return new Maker(
                caller.credential(),
                caller.ownId(),
                user == null ? caller.provenance().makerId() : user.id());
    }
}
