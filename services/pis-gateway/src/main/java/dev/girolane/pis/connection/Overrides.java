package dev.girolane.pis.connection;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.order.Product;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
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
        @Nullable @Positive @Max(256) Integer maxConnections) {
    private static final String PATH = "(/[\\w.~-]+){1,10}";
    private static final String A_PATH = "must be a path such as /xs2a/v1";
}
