package dev.girolane.bank.tink;

import com.fasterxml.jackson.annotation.JsonAlias;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Tink's messages, in camel case. */
public final class TinkWire {
    public static final int LONGEST_NAME = 30;
    public static final int LONGEST_SOURCE_MESSAGE = 50;

    private TinkWire() {}

    public record Recipient(
            String accountNumber,
            String accountType,
            @Nullable String businessIdentifierCode) {}

    public record Remittance(String type, String value) {}

    /** @param sourceMessage for the payer's own statement, and only in Sweden */
    @Builder(style = BuilderStyle.STAGED)
    public record Request(
            @Nullable String id,
            BigDecimal amount,
            String currency,
            String market,
            Recipient recipient,
            String recipientName,
            Remittance remittanceInformation,
            @Nullable String paymentScheme,
            @Nullable LocalDate executionDate,
            @Nullable String sourceMessage) {}

    public record Transfer(
            String id, @Nullable String status, @Nullable String statusMessage) {}

    public record RequestTransfers(@Nullable List<Transfer> paymentRequestCreatedTransfers) {}

    public record Refused(
            @JsonAlias("error_message") @Nullable String errorMessage,
            @JsonAlias("error_code") @Nullable String errorCode) {}
}
