package dev.girolane.portal.page;

import org.jspecify.annotations.Nullable;

/**
 * What the next page says of the form that led to it.
 *
 * @param secret shown that once
 */
public record Notice(String text, @Nullable String secret) {
    static final String COOKIE = "notice";

    @Override
    public String toString() {
        return "Notice[" + text + "]";
    }
}
