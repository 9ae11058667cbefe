package dev.girolane.identity.user;

import dev.girolane.identity.mail.MailLanguage;
import dev.girolane.model.account.Role;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewUser(
        @NotBlank @Email @Size(max = 254) String email,
        @NotNull Role role,
        @Nullable @Size(max = 140) String name,

        @Schema(description = "Of their e-mails, until they sign in. By default it is the inviter's, or English.")
        @Nullable
        MailLanguage language)
        implements RequestBody {
    @SuppressWarnings("NullAway") // A missing address is refused once the record is made.
    public NewUser {
        email = email == null ? null : User.normal(email);
    }
}
