package dev.girolane.webhooks.sender;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "SmsSender")
public record TwilioSender(
        @NotNull @Pattern(regexp = "AC[0-9a-fA-F]{32}", message = "must be AC and 32 hex digits")
        String accountSid,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Schema(writeOnly = true) @NotBlank @Size(max = 200)
        String authToken,

        @NotNull
        @Pattern(
                regexp = Addresses.PHONE + "|" + TwilioSender.SERVICE + "|[A-Za-z0-9 ]{1,11}",
                message =
                        "must be a number such as +4712345678, a messaging service's SID, or a name of up to 11 letters")
        String from)
        implements RequestBody {
    static final String SERVICE = "MG[0-9a-fA-F]{32}";

    public boolean isMessagingService() {
        return from.matches(SERVICE);
    }

    TwilioSender withoutSecret() {
        return new TwilioSender(accountSid, "", from);
    }

    @Override
    public String toString() {
        return "TwilioSender[" + accountSid + "]";
    }
}
