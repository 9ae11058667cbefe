package dev.girolane.identity.audit;

import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Headers;
import dev.girolane.web.caller.Call;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Who did something, and from where. */
@Schema(name = "AuditAuthor")
public record Author(
        @Schema(description = "The id of a key or an OAuth client; `installer`; or `browser` for the sign-in pages.")
        String credential,

        @Schema(description = "The account that the credential or the user belongs to.") @Nullable
        AccountId accountId,

        @Nullable String userId,
        String ipAddress,
        @Nullable String requestId) {

    public static Author installer(Call call) {
        return of(call, "installer", null, null);
    }

    public static Author inBrowser(Call call, AccountId account, String userId) {
        return of(call, "browser", account, userId);
    }

    public static Author of(Call call, String credential, @Nullable AccountId account, @Nullable String userId) {
        return new Author(
                credential,
                account,
                userId,
                call.clientAddress(),
                call.header(Headers.REQUEST_ID).orElse(null));
    }
}
