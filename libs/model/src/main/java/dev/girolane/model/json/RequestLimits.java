package dev.girolane.model.json;

import com.fasterxml.jackson.core.StreamReadConstraints;

/** Bounds the JSON of a request. Its size in bytes does not, because three bytes make an object. */
public final class RequestLimits {
    /** The largest valid request, a watch list of 10,000 accounts, has 80,000. */
    public static final int MOST_TOKENS = 100_000;

    public static final StreamReadConstraints JSON = StreamReadConstraints.builder()
            .maxNestingDepth(32)
            .maxNumberLength(100)
            .maxNameLength(1_000)
            .maxTokenCount(MOST_TOKENS)
            .build();

    public static final String IN_WORDS =
            "may be nested 32 levels deep and hold 100,000 names, values and brackets, with numbers of up to 100 digits and names of up to 1000 characters";

    private RequestLimits() {}
}
