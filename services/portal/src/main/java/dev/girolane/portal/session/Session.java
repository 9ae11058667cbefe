package dev.girolane.portal.session;

import java.time.Instant;

/**
 * One sign-in.
 *
 * @param formSecret what the tokens in its forms are made from
 */
record Session(String accessToken, String refreshToken, Instant renewAt, String formSecret) {
    @Override
    public String toString() {
        return "Session[hidden]";
    }
}
