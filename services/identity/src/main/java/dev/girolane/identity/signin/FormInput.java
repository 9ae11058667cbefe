package dev.girolane.identity.signin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import org.jspecify.annotations.Nullable;

/** Reads what people type into the forms. */
final class FormInput {
    private FormInput() {}

    static String email(@Nullable String typed) {
        String email = requireNonNullElse(Query.text("email", typed), "");
        if (email.length() > 320) {
            throw Problem.invalid("email", "is too long");
        }
        return email;
    }
}
