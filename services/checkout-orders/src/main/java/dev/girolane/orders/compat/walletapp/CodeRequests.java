package dev.girolane.orders.compat.walletapp;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What scanners send. */
public final class CodeRequests {
    private CodeRequests() {}

    /** The two fields that every request has. */
    interface OfAPromotion extends RequestBody.Tolerant {
        String organizationIdentifier();

        String promotionIdentifier();
    }

    @Schema(name = "WalletAppNewCode")
    public record Generate(
            @NotBlank String organizationIdentifier,
            @NotBlank String promotionIdentifier,
            @NotNull Long productId,
            @NotNull Long locationId,
            @Nullable @Email @Size(max = 254) String email,
            @Nullable @Size(max = 255) String customerIdentifier)
            implements OfAPromotion {
        public Generate {
            email = email == null || email.isBlank() ? null : normal(email);
            customerIdentifier =
                    customerIdentifier == null || customerIdentifier.isBlank() ? null : customerIdentifier.strip();
        }
    }

    @Schema(name = "WalletAppCodeQuery")
    public record Check(
            @NotBlank String organizationIdentifier,
            @NotBlank String promotionIdentifier,
            @NotBlank String code) implements OfAPromotion {}

    @Schema(name = "WalletAppRedemption")
    public record Redeem(
            @NotBlank String organizationIdentifier,
            @NotBlank String promotionIdentifier,
            @NotBlank String code,

            @Schema(description = "The scanner's own by default.") @Nullable
            Long locationId)
            implements OfAPromotion {}

    @Schema(name = "WalletAppEmailQuery")
    public record ByEmail(
            @NotBlank String organizationIdentifier,
            @NotBlank String promotionIdentifier,
            @NotBlank @Email @Size(max = 254) String email)
            implements OfAPromotion {
        public ByEmail {
            email = normal(requireNonNullElse(email, ""));
        }
    }

    @Schema(name = "WalletAppIdentifierQuery")
    public record ByIdentifier(
            @NotBlank String organizationIdentifier,
            @NotBlank String promotionIdentifier,
            @NotBlank @Size(max = 255) String customerIdentifier)
            implements OfAPromotion {}

    private static String normal(String email) {
        return email.strip().toLowerCase(Locale.ROOT);
    }
}
