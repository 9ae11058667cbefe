package dev.girolane.webhooks.sender;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "EmailSender")
public record SmtpSender(
        @NotNull
        @Pattern(
                regexp = "[A-Za-z0-9.-]{1,253}|\\[[0-9A-Fa-f:.]{2,45}]",
                message = "must be a host name, such as smtp.example.com")
        String host,

        @Schema(description = "By default 465 with tls, and otherwise 587.") @Nullable @Min(1) @Max(65_535)
        Integer port,

        @Schema(description = "By default tls on port 465, and otherwise starttls.") @Nullable
        Security security,

        @Nullable @Size(max = 320) String username,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Schema(writeOnly = true) @Nullable @Size(max = 1_000)
        String password,

        @NotNull @Pattern(regexp = Addresses.EMAIL, message = "must be an e-mail address")
        String from,

        @Nullable @Size(max = 100) String fromName)
        implements RequestBody {

    @Schema(name = "EmailSecurity")
    public enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    public Security securityOrDefault() {
        return requireNonNullElse(security, Objects.equals(port, 465) ? Security.TLS : Security.STARTTLS);
    }

    public int portOrDefault() {
        return requireNonNullElse(port, security == Security.TLS ? 465 : 587);
    }

    SmtpSender withoutSecret() {
        return new SmtpSender(host, portOrDefault(), securityOrDefault(), username, null, from, fromName);
    }

    @Override
    public String toString() {
        return "SmtpSender[" + host + "]";
    }
}
