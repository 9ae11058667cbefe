package dev.girolane.pis.payment;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.bank.berlin.InitiationBuilder;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import java.time.LocalDate;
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
            @Nullable Boolean fundsAvailable,

            @Schema(description = "The banking day of the next payment, where the bank tells.") @Nullable
            LocalDate plannedExecutionDate) {

        /** Where the bank tells, the count is of the payments that remain. */
        static Details of(ApiPayment payment, PaymentConnector.ReportsPlan.Plan plan) {
            PaymentWire.Initiation request = payment.terms().request();
            return new Details(
                    plan.remaining() == null
                            ? request
                            : InitiationBuilder.from(request)
                                    .count(plan.remaining())
                                    .build(),
                    payment.id(),
                    payment.status(),
                    payment.reported().fundsAvailable(),
                    plan.executionDate());
        }
    }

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
