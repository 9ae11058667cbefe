package dev.girolane.model.instruction;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import org.jspecify.annotations.Nullable;

/**
 * What a bank knows an account's holder by, where it asks for that. The standard calls them PSU-ID and PSU-Corporate-ID.
 *
 * @param sandboxOwner in the sandbox, the merchant whose own account it is. The sandbox bank then serves only accounts that this merchant opened.
 */
public record HolderIds(
        @Nullable String user,
        @Nullable String company,
        @Nullable AccountId sandboxOwner) {
    public static final HolderIds NONE = new HolderIds(null, null);

    /** They are sent as headers. */
    public static final String FORM = "[ -~]{0,140}";

    public static final String NOT_OF_THE_FORM = "must be at most 140 ASCII characters";

    public HolderIds(@Nullable String user, @Nullable String company) {
        this(user, company, null);
    }

    public HolderIds ofOwner(Mode mode, @Nullable AccountId owner) {
        return new HolderIds(user, company, mode == Mode.SANDBOX ? owner : null);
    }

    @Override
    public String toString() {
        return "HolderIds[hidden]";
    }
}
