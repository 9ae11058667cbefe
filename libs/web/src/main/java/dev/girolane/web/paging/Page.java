package dev.girolane.web.paging;

import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** One page of a list. */
public record Page<T>(
        List<T> data,

        @Schema(description = "Pass the last id as `after` to get the rest.")
        boolean hasMore) {
    /** A list that is short by its nature. */
    public static <T> Page<T> whole(List<T> data) {
        return new Page<>(data, false);
    }

    public <V> Page<V> map(Function<T, V> view) {
        return new Page<>(data.stream().map(view).toList(), hasMore);
    }
}
