package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.CountryProfile;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.Signing;
import dev.girolane.ebics.Version;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a connection's owner sends. */
public final class EbicsRequests {
    private static final String ID = "\\s*[a-zA-Z0-9,=]{1,35}\\s*";
    private static final String AN_ID = "must be as on the bank's letter: up to 35 letters and digits";
    private static final String SIGNATURE =
            "Who authorises an upload: `girolane`; people, by the `distributed` signature; or people in `online_banking`. The default depends on the country.";
    private static final String INTERVAL =
            "How often what waits is gathered and uploaded; 3,600 by default, and 1 at the sandbox bank.";
    private static final String AHEAD =
            "How many days before the bank's last moment a direct debit is uploaded; 2 by default.";
    private static final String DOWNLOADS =
            "What to download. With an empty list, which is the default, it is all that the bank permits.";

    private EbicsRequests() {}

    public record NewEbicsContract(
            @NotNull
            @Pattern(
                    regexp = "\\s*[!-~]{1,35}\\s*",
                    message = "must be as on the bank's letter: up to 35 characters with no spaces")
            String hostId,

            @Schema(description = "Also called the customer id.") @NotNull @Pattern(regexp = ID, message = AN_ID)
            String partnerId,

            @Schema(description = "Also called the subscriber id.") @NotNull @Pattern(regexp = ID, message = AN_ID)
            String userId,

            @Schema(description = "Whose names for orders the bank uses: AT, CH, DE or FR. By default that of its BIC.")
            @Nullable
            @Size(max = 2)
            String country,

            @Schema(description = "By default the newest that the bank speaks.") @Nullable
            Version version,

            @Schema(description = SIGNATURE) @Nullable Signing signature,

            @Schema(description = "Where the bank's name for an order is not its country's.") @Nullable
            Map<OrderKind, @NotNull @Valid EbicsOrderName> orders,

            @Schema(description = DOWNLOADS) @Nullable @Size(max = 7)
            Set<@NotNull OrderKind> downloads,

            @Schema(description = INTERVAL) @Nullable @Positive @Max(86_400)
            Integer sendIntervalSeconds,

            @Schema(description = AHEAD) @Nullable @PositiveOrZero @Max(14)
            Integer debitDaysAhead) {
        EbicsConnection.Contract contract(Bic bank, boolean atSandboxBank) {
            String code = country != null
                    ? country.toUpperCase(Locale.ROOT)
                    : bank.value().substring(4, 6).replace("LI", "CH");
            if (!CountryProfile.countries().contains(code)) {
                throw Problem.invalid(
                        "ebics.country",
                        "must be one of " + String.join(", ", CountryProfile.countries())
                                + ": the country whose names for orders your bank uses");
            }
            return new EbicsContractChange(signature, orders, downloads, sendIntervalSeconds, debitDaysAhead)
                    .applyTo(ContractBuilder.contract()
                            .hostId(hostId.strip())
                            .partnerId(partnerId.strip())
                            .userId(userId.strip())
                            .country(code)
                            .signing(CountryProfile.of(code).signing())
                            .orders(Map.of())
                            .sendIntervalSeconds(atSandboxBank ? 1 : 3_600)
                            .debitDaysAhead(2)
                            .version(version)
                            .build());
        }
    }

    /** What is left out stays as it is. */
    public record EbicsContractChange(
            @Schema(description = SIGNATURE) @Nullable Signing signature,

            @Schema(description = "Replaces the names that it has. An empty name goes back to the country's.") @Nullable
            Map<OrderKind, @NotNull @Valid EbicsOrderName> orders,

            @Schema(description = DOWNLOADS) @Nullable @Size(max = 7)
            Set<@NotNull OrderKind> downloads,

            @Schema(description = INTERVAL) @Nullable @Positive @Max(86_400)
            Integer sendIntervalSeconds,

            @Schema(description = AHEAD) @Nullable @PositiveOrZero @Max(14)
            Integer debitDaysAhead) {
        EbicsConnection.Contract applyTo(EbicsConnection.Contract old) {
            if (downloads != null && downloads.stream().anyMatch(OrderKind::isUpload)) {
                throw Problem.invalid("ebics.downloads", "must name only what is downloaded");
            }
            Map<OrderKind, OrderName> names = new TreeMap<>(old.orders());
            requireNonNullElse(orders, Map.<OrderKind, EbicsOrderName>of())
                    .forEach((kind, name) -> names.compute(kind, (same, before) -> name.checked(kind)));
            return ContractBuilder.from(old)
                    .signing(requireNonNullElse(signature, old.signing()))
                    .orders(names)
                    .downloads(downloads == null ? old.downloads() : downloads.isEmpty() ? null : downloads)
                    .sendIntervalSeconds(requireNonNullElse(sendIntervalSeconds, old.sendIntervalSeconds()))
                    .debitDaysAhead(requireNonNullElse(debitDaysAhead, old.debitDaysAhead()))
                    .build();
        }
    }

    /** EBICS 2.5 uses the first two fields, and 3.0 the others. */
    public record EbicsOrderName(
            @Nullable @Pattern(regexp = "[A-Z0-9]{3}", message = "must be three capitals or digits, such as C53")
            String orderType,

            @Nullable @Pattern(regexp = "[\\w.]{1,64}", message = "must be such as camt.053.001.02.stm")
            String fileFormat,

            @Nullable @Pattern(regexp = "[A-Z0-9]{3}", message = "must be three capitals, such as EOP")
            String service,

            @Nullable @Pattern(regexp = "[A-Z0-9]{2,3}", message = "must be such as DE or GLB")
            String scope,

            @Nullable @Pattern(regexp = "[A-Z0-9]{3,10}", message = "must be such as COR")
            String option,

            @Nullable @Pattern(regexp = "ZIP", message = "must be ZIP, or be left out")
            String container,

            @Nullable @Pattern(regexp = "[a-z.0-9]{1,10}", message = "must be such as camt.053")
            String message,

            @Nullable @Pattern(regexp = "[0-9]{2,3}", message = "must be such as 08")
            String messageVersion) {
        /** An order of EBICS itself under the name of a payment could change the keys, or be signed where it should not be. */
        private @Nullable OrderName checked(OrderKind kind) {
            OrderName name =
                    new OrderName(orderType, fileFormat, service, scope, option, container, message, messageVersion);
            String field = "ebics.orders." + Json.name(kind);
            if (name.label().isEmpty()) {
                return null;
            }
            if ((service == null) != (message == null) || (service == null && orderType == null)) {
                throw Problem.invalid(
                        field, "must have a service and a message for EBICS 3.0, or an order_type for 2.5");
            }
            if ((fileFormat != null) != (kind.isUpload() ? "FUL" : "FDL").equals(orderType)) {
                throw Problem.invalid(
                        field,
                        "must have a file_format if its order_type is " + (kind.isUpload() ? "FUL" : "FDL")
                                + ", and otherwise none");
            }
            if ((kind.isUpload() && container != null)
                    || (orderType != null
                            && kind != OrderKind.PROTOCOL
                            && orderType.matches("H..|BT[DU]|INI|PUB|SPR"))) {
                throw Problem.invalid(
                        field,
                        "must be an order for this kind of file" + (kind.isUpload() ? ", with no container" : ""));
            }
            return name;
        }
    }

    /** As the bank gave them on paper or on its own site. Case and spaces do not matter. */
    public record BankKeyHashes(
            @Schema(description = "Of the X002 key.") @NotBlank @Size(max = 200)
            String authenticationHash,

            @Schema(description = "Of the E002 key.") @NotBlank @Size(max = 200)
            String encryptionHash)
            implements RequestBody {
        void requireOf(BankKeys keys) {
            if (keys.authentication().hasHash(authenticationHash)
                    && keys.encryption().hasHash(encryptionHash)) {
                return;
            }
            boolean swapped = keys.authentication().hasHash(encryptionHash)
                    && keys.encryption().hasHash(authenticationHash);
            throw Problem.invalid(
                    keys.authentication().hasHash(authenticationHash) ? "encryption_hash" : "authentication_hash",
                    swapped
                            ? "is the hash of the other key. Swap the two"
                            : "is not the hash of the key that was fetched. Check all 64 characters. If they are as the bank gave them, somebody else may have answered: call the bank");
        }
    }

    public record DaysToFetch(
            @Nullable LocalDate from, @Nullable LocalDate to) {
        Session.@Nullable Days days(LocalDate today) {
            if (from == null && to == null) {
                return null;
            }
            LocalDate last = requireNonNullElse(to, today);
            if (from == null
                    || from.isAfter(last)
                    || from.isBefore(today.minusYears(2))
                    || last.isAfter(today.plusDays(1))) {
                throw Problem.invalid(
                        "from", "must be a day in the last two years, and not after to. Neither may be in the future");
            }
            return new Session.Days(from, last);
        }
    }
}
