package dev.girolane.pis.connection;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.order.Product;
import dev.girolane.model.json.Json;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Where one bank differs from its profile. */
@Schema(name = "BankOverrides")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Overrides(
        @Nullable @Pattern(regexp = PATH, message = A_PATH) String paymentsPath,
        @Nullable @Pattern(regexp = PATH, message = A_PATH) String consentsPath,
        @Nullable @Pattern(regexp = PATH, message = A_PATH) String accountsPath,
        Dialect.@Nullable Access access,
        @Nullable @WebUrl String tokenUrl,
        @Nullable @WebUrl String loginUrl,
        @Nullable @Size(max = 200) String scope,
        Dialect.@Nullable Approval approval,
        @Nullable Boolean mutualTls,
        @Nullable Boolean signing,

        @Nullable
        Map<
                        Product,
                        @NotNull @Pattern(regexp = "[\\w.-]{0,70}", message = "must be the bank's name for the product")
                        String>
                products,

        @Nullable Set<Dialect.@NotNull Feature> features,
        @Nullable @Positive Long maxAmount,
        @Nullable @Positive @Max(180) Integer consentDays,
        @Nullable @Positive Integer readsPerDay,
        @Nullable @Positive @Max(10) Integer timeoutSeconds,
        @Nullable @Positive @Max(256) Integer maxConnections,

        @Nullable
        Set<
                        @NotNull
                        @Pattern(
                                regexp = "ACTC|PDNG|ACCP|ACFC|ACWC|ACWP|ACSP",
                                message = "must be one of ACTC, PDNG, ACCP, ACFC, ACWC, ACWP and ACSP")
                        String>
                signedStatuses,

        @Nullable
        Set<
                        @NotNull
                        @Pattern(
                                regexp = "RCVD|ACTC|PDNG|ACCP|ACFC|ACWC|ACWP|ACSP",
                                message = "must be one of RCVD, ACTC, PDNG, ACCP, ACFC, ACWC, ACWP and ACSP")
                        String>
                ambiguousStatuses,

        @Nullable @Positive @Max(3_600) Integer statusIntervalSeconds,
        @Nullable Boolean psuIdRequired,

        @Nullable @Pattern(regexp = "[!-~]{1,70}", message = "must be the bank's name for the type, in ASCII")
        String psuIdType,

        @Nullable Boolean pkce,
        @Nullable Boolean omitDebtor,
        @Nullable Boolean referenceAsText,

        @Nullable
        @Pattern(
                regexp = "((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|1?\\d?\\d)",
                message = "must be an IPv4 address")
        String providerIp,

        @Nullable @Size(max = 20)
        Map<
                        @Pattern(
                                regexp = HEADER,
                                message = "must be the name of a header that Girolane does not set itself")
                        String,
                        @NotNull @Pattern(regexp = "[ -~]{1,500}", message = "must be from 1 to 500 ASCII characters")
                        String>
                headers,

        Dialect.@Nullable TransactionsFormat transactionsFormat,

        @Nullable @Size(max = 4)
        List<
                        @NotNull
                        @Pattern(
                                regexp = "interimBooked|closingBooked|expected|interimAvailable",
                                message = "must be interimBooked, closingBooked, expected or interimAvailable")
                        String>
                balanceTypes) {

    private static final String HEADER =
            "(?i)(?!(host|content-.*|transfer-encoding|connection|upgrade|expect|te|accept|date|digest|signature|x-request-id|consent-id|tpp-redirect-uri)$)[a-z0-9-]{1,70}";
    private static final String PATH = "(/[\\w.~-]+){1,10}";
    private static final String A_PATH = "must be a path such as /xs2a/v1";

    /** Each field that is sent replaces the old one, null takes it away, and an empty object takes all of them away. */
    static @Nullable Overrides merged(@Nullable Overrides old, JsonNode sent) {
        if (sent.isEmpty()) {
            return null;
        }
        ObjectNode all = old == null ? Json.MAPPER.createObjectNode() : Json.MAPPER.valueToTree(old);
        return Json.MAPPER.convertValue(all.setAll((ObjectNode) sent), Overrides.class);
    }
}
