package dev.girolane.identity.access;

import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A credential makes nothing that outlasts it, and a repeated request gives it nothing that it could not make. */
public final class Delegation {
    private Delegation() {}

    /** @param end of what the caller would make; null is never, as for a client or a user */
    public static void checkLasts(Caller caller, @Nullable Instant end, String what) {
        Instant own = caller.provenance().expiresAt();
        if (own != null && (end == null || end.isAfter(own))) {
            throw Problem.forbidden(
                    "key_expires",
                    "This key expires at " + own + ", so it cannot give out " + what
                            + " that lasts longer. Sign in, or use a key that does not expire.");
        }
    }

    /** The earlier of that end and the caller's own. */
    public static @Nullable Instant cappedEnd(Caller caller, @Nullable Instant end) {
        Instant own = caller.provenance().expiresAt();
        return own != null && (end == null || end.isAfter(own)) ? own : end;
    }

    /** Before a stored answer shows a key's or a client's secret again. It is judged as it stands now. */
    public static void checkRepeat(Caller caller, @Nullable Maker maker, List<String> scopes, @Nullable Instant end) {
        Scopes.checkHeld(caller, scopes);
        // A key that rolls itself begins to expire, and must still be able to ask again for an answer that was lost.
        if (maker == null || !maker.credential().equals(caller.credential())) {
            checkLasts(caller, end, "a secret");
        }
        // Someone else's secret would keep its power after this person had left.
        String person = Maker.of(caller).userId();
        if (person != null && (maker == null || !person.equals(maker.userId()))) {
            throw Problem.conflict(
                    "idempotency_key_reused", "Someone else has used this Idempotency-Key. Use a new key.");
        }
    }
}
