package dev.girolane.identity.kyb;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.money.Country;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.ArrayList;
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
    private static final int OLDEST_YEARS = 130;

    public record BeneficialOwner(
            @NotBlank @Size(max = 140) String name,
            @Nullable LocalDate dateOfBirth,
            @Nullable @Positive @Max(100) Integer sharePercent) {}

    /** Refuses what no field shows by itself. It is not a constraint, because stored submissions are read into this record too. */
    void check(LocalDate today) {
        List<BeneficialOwner> owners = requireNonNullElse(beneficialOwners, List.of());
        List<FieldError> faults = new ArrayList<>();
        if (owners.stream()
                        .mapToInt(owner -> requireNonNullElse(owner.sharePercent(), 0))
                        .sum()
                > 100) {
            faults.add(new FieldError("beneficial_owners", "must not hold more than 100 percent together"));
        }
        for (int i = 0; i < owners.size(); i++) {
            LocalDate born = owners.get(i).dateOfBirth();
            if (born != null && (born.isAfter(today) || born.isBefore(today.minusYears(OLDEST_YEARS)))) {
                faults.add(new FieldError(
                        "beneficial_owners[" + i + "].date_of_birth",
                        "must be within the last " + OLDEST_YEARS + " years"));
            }
        }
        if (!faults.isEmpty()) {
            throw Problem.invalid(faults);
        }
    }

    @Override
    public String toString() {
        return "KybDetails[hidden]";
    }
}
