package dev.girolane.portal.session;

import com.nimbusds.jwt.JWTParser;
import java.text.ParseException;
import java.time.Instant;

/**
 * One sign-in.
 *
 * @param formSecret what the tokens in its forms are made from
 */
record Session(String accessToken, String refreshToken, Instant renewAt, String formSecret) {
    /** The token came straight from {@code identity}, so its signature needs no check. */
    boolean isOfSameUser(Session other) {
        try {
            return JWTParser.parse(accessToken)
                    .getJWTClaimsSet()
                    .getSubject()
                    .equals(JWTParser.parse(other.accessToken).getJWTClaimsSet().getSubject());
        } catch (ParseException unreadable) {
            throw new IllegalStateException("identity's access token is no JWT", unreadable);
        }
    }

    Session keepingFormsOf(Session earlier) {
        return new Session(accessToken, refreshToken, renewAt, earlier.formSecret);
    }

    @Override
    public String toString() {
        return "Session[hidden]";
    }
}
