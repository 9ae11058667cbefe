package dev.girolane.identity.kyb;

import dev.girolane.money.Country;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a business says of itself. The papers that prove it go to the operator by other ways. */
public record KybDetails(
        @NotBlank @Size(max = 140) String legalName,
        @NotBlank @Size(max = 40) String registrationNumber,
        @NotNull Country country,
        @NotBlank @Size(max = 500) String address,
        @Nullable @WebUrl String website,

        @Schema(description = "What it sells.") @Nullable @Size(max = 2000)
        String description,

        @Nullable @Size(max = 20) List<@NotNull @Valid BeneficialOwner> beneficialOwners)
        implements RequestBody {

    public record BeneficialOwner(
            @NotBlank @Size(max = 140) String name,
            @Nullable LocalDate dateOfBirth,
            @Nullable @Positive @Max(100) Integer sharePercent) {}

    @Override
    public String toString() {
        return "KybDetails[hidden]";
    }
}
