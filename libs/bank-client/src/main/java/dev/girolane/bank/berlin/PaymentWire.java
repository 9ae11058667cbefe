package dev.girolane.bank.berlin;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** The messages of payment initiation. */
public final class PaymentWire {
    private PaymentWire() {}

    public record Initiation(
            @Nullable String endToEndIdentification,
            Wire.AccountReference debtorAccount,
            Wire.Amount instructedAmount,
            Wire.AccountReference creditorAccount,
            String creditorName,
            @Nullable String remittanceInformationUnstructured) {}

    public record Initiated(
            String transactionStatus,
            String paymentId,
            @JsonProperty("_links") Wire.Links links) {}

    /** The status is text, because a bank may send one that this version does not know. */
    public record Status(
            @Nullable String transactionStatus, @Nullable Boolean fundsAvailable) {}
}
