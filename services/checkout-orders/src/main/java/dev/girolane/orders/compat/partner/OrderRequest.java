package dev.girolane.orders.compat.partner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.json.Json;
import dev.girolane.orders.partner.SignUps;
import dev.girolane.orders.partner.rules.Customer;
import dev.girolane.orders.partner.rules.Market;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.orders.partner.rules.Selection;
import dev.girolane.orders.partner.rules.TaxNumber;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "PartnerCheckoutRequest")
public record OrderRequest(
        @NotNull Boolean dryRun,
        @Nullable Boolean sendCustomerWelcomeEmail,
        @NotNull @Valid Person customer,
        @NotNull @Valid Company company,
        @NotNull @Valid BillingAddress billingAddress,
        @NotNull @Valid Wanted order)
        implements RequestBody {
    private static final int METADATA_KEYS = 50;
    private static final int METADATA_BYTES = 4_096;

    @Schema(name = "PartnerCheckoutCustomer")
    public record Person(
            @NotBlank @Size(min = 1, max = 32) String firstName,
            @NotBlank @Size(min = 1, max = 32) String lastName,

            @NotBlank @Email(regexp = ".+@.+\\..+") @Size(max = 254)
            String email,

            @NotBlank @Size(min = 3, max = 32) String phone) {
        public Person {
            email = requireNonNullElse(email, "").strip().toLowerCase(Locale.ROOT);
        }
    }

    @Schema(name = "PartnerCheckoutCompany")
    public record Company(
            @NotBlank @Size(min = 1, max = 128) String legalName,
            @Nullable @Size(max = 64) String abn,
            @Nullable @Size(max = 64) String irdNumber) {}

    @Schema(name = "PartnerCheckoutAddress")
    public record BillingAddress(
            @JsonProperty("address_1") @NotBlank @Size(min = 3, max = 128)
            String address1,

            @JsonProperty("address_2") @Nullable @Size(max = 128)
            String address2,

            @NotBlank @Size(min = 2, max = 128) String city,
            @NotBlank @Size(min = 2, max = 10) String postcode,
            @NotBlank String zoneCode) {}

    @Schema(name = "PartnerCheckoutOrder")
    public record Wanted(
            @NotNull Long productId,
            @Nullable @Size(max = 50) List<@NotNull Long> addOnProductIds,
            @Nullable @PositiveOrZero Integer extraCompanyQty,
            @Nullable @Positive @Max(100_000) Integer perEmployeeQty,
            @Nullable Boolean addFreeTrialMonth,
            @Nullable @Size(max = 255) String clientReference,

            @Schema(implementation = Object.class, type = SchemaType.OBJECT) @Nullable
            JsonNode metadata) {}

    SignUps.Application toApplication() {
        TaxNumber taxNumber = taxNumber();
        Customer.Address address = new Customer.Address(
                billingAddress.address1().strip(),
                billingAddress.address2(),
                billingAddress.city().strip(),
                billingAddress.postcode().strip(),
                zoneIn(taxNumber.market()));
        return new SignUps.Application(
                new Customer(
                        customer.firstName().strip(),
                        customer.lastName().strip(),
                        customer.email(),
                        customer.phone().strip(),
                        company.legalName().strip(),
                        taxNumber,
                        address),
                new Selection(
                        order.productId(),
                        requireNonNullElse(order.addOnProductIds(), List.of()),
                        requireNonNullElse(order.extraCompanyQty(), 0),
                        order.perEmployeeQty(),
                        requireNonNullElse(order.addFreeTrialMonth(), true)),
                new PartnerOrder.Notes(order.clientReference(), metadata()),
                requireNonNullElse(sendCustomerWelcomeEmail, false));
    }

    private TaxNumber taxNumber() {
        String abn = requireNonNullElse(company.abn(), "");
        String ird = requireNonNullElse(company.irdNumber(), "");
        if (abn.isBlank() == ird.isBlank()) {
            throw Problem.invalid("company", "must have exactly one of abn and ird_number");
        }
        TaxNumber number = ird.isBlank() ? new TaxNumber(Market.AU, abn) : new TaxNumber(Market.NZ, ird);
        if (!number.hasRightCheckDigits()) {
            throw ird.isBlank()
                    ? Problem.invalid("company.abn", "is not a valid ABN: it has 11 digits, which must pass its check")
                    : Problem.invalid(
                            "company.ird_number",
                            "is not a valid IRD number: it has 8 or 9 digits, which must pass its check");
        }
        return number;
    }

    private Market.Zone zoneIn(Market market) {
        return market.zones().stream()
                .filter(zone ->
                        zone.code().equalsIgnoreCase(billingAddress.zoneCode().strip()))
                .findFirst()
                .orElseThrow(() -> Problem.invalid(
                        "billing_address.zone_code",
                        "must be a zone of " + market.title() + ": "
                                + market.zones().stream().map(Market.Zone::code).collect(Collectors.joining(", "))));
    }

    private @Nullable ObjectNode metadata() {
        JsonNode given = order.metadata();
        if (given == null || given.isNull()) {
            return null;
        }
        if (given instanceof ObjectNode object
                && object.size() <= METADATA_KEYS
                && Json.write(object).getBytes(UTF_8).length < METADATA_BYTES) {
            return object;
        }
        throw Problem.invalid("order.metadata", "must be an object with at most 50 keys, and under 4 KB as JSON");
    }

    @Override
    public String toString() {
        return "OrderRequest[hidden]";
    }
}
