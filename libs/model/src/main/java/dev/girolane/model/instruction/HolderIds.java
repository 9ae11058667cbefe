package dev.girolane.model.instruction;

import org.jspecify.annotations.Nullable;

/** What a bank knows an account's holder by, where it asks for that. The standard calls them PSU-ID and PSU-Corporate-ID. */
public record HolderIds(@Nullable String user, @Nullable String company) {
    public static final HolderIds NONE = new HolderIds(null, null);

    /** They are sent as headers. */
    public static final String FORM = "[ -~]{0,140}";

    public static final String NOT_OF_THE_FORM = "must be at most 140 ASCII characters";

    @Override
    public String toString() {
        return "HolderIds[hidden]";
    }
}
