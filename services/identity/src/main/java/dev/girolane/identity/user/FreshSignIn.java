package dev.girolane.identity.user;

import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import java.time.Instant;

/** The most dangerous changes take a person who has just proved who they are. */
final class FreshSignIn {
    private FreshSignIn() {}

    static Caller.Person require(Caller caller, Instant now) {
        Caller.Person person = caller.user();
        if (person == null || !person.isFreshAt(now)) {
            throw Problem.forbidden(
                    "fresh_sign_in_required",
                    person == null
                            ? "This takes a user who signed in within the last 5 minutes, not a key."
                            : "Sign in again, and do this within 5 minutes.");
        }
        return person;
    }
}
