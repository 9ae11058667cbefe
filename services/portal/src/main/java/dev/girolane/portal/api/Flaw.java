package dev.girolane.portal.api;

import dev.girolane.runtime.ProblemBody;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with one field, whether the portal or the API found it.
 *
 * @param message the API's own, in English
 */
public record Flaw(
        String field,
        Kind kind,
        @Nullable Long min,
        @Nullable Long max,
        @Nullable String message) {
    public enum Kind {
        REQUIRED,
        TOO_SMALL,
        TOO_LARGE,
        WRONG_LENGTH,
        NOT_AN_EMAIL,
        NOT_A_URL,
        INVALID,
        NOT_AN_AMOUNT,
        NOT_A_WHOLE_NUMBER,
        NOT_A_PERCENTAGE,
        NOT_A_DATE
    }

    static Flaw of(ProblemBody.FieldError error) {
        return new Flaw(error.field(), Kind.valueOf(error.code().name()), error.min(), error.max(), error.message());
    }
}
