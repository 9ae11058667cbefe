package dev.girolane.pis.payment;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.pis.connector.BankStatus;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The answers that only our own API gives. */
public final class PaymentViews {
    private static final Wire.TppMessage NO_STATUS = new Wire.TppMessage(
            "WARNING",
            "STATUS_UNKNOWN",
            null,
            "The bank gave no status that is understood. Ask again; do not pay again.");

    private PaymentViews() {}

    @Schema(name = "Psd2PaymentStatus")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Status(
            String transactionStatus,
            @Nullable Boolean fundsAvailable,
            @Nullable List<Wire.TppMessage> tppMessages) {
        static Status of(BankStatus reported) {
            return reported.code() != null
                    ? new Status(reported.code().name(), reported.fundsAvailable(), null)
                    : new Status(BankStatus.Code.PDNG.name(), null, List.of(NO_STATUS));
        }
    }

    @Schema(name = "Psd2PaymentDetails")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Details(
            @JsonUnwrapped PaymentWire.Initiation payment,
            String paymentId,
            String transactionStatus,
            @Nullable Boolean fundsAvailable) {}

    @Schema(name = "Psd2Basket")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Basket(List<String> payments, String transactionStatus) {}

    @Schema(name = "Psd2Cancellation")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Cancellation(String paymentId, String transactionStatus) {}

    @Schema(name = "Psd2Cancellations")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Cancellations(List<Cancellation> payments) {}
}
