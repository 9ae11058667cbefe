package dev.girolane.bank.berlin;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The messages of payment initiation, and of what banks offer beside it. A status is text, because a bank may send a new one. */
public final class PaymentWire {
    private PaymentWire() {}

    /** The body of every product and service: each uses some of these fields. */
    @Schema(name = "Psd2Payment")
    @JsonNaming(LowerCamelCaseStrategy.class)
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record Initiation(
            @Nullable String endToEndIdentification,
            Wire.@Nullable AccountReference debtorAccount,
            @Nullable String debtorName,
            Wire.@Nullable Amount instructedAmount,
            Wire.@Nullable AccountReference creditorAccount,
            @Nullable Giro creditorGiro,
            @Nullable String creditorName,
            @Nullable String creditorAgent,
            @Nullable Address creditorAddress,
            @Nullable String remittanceInformationUnstructured,
            Wire.@Nullable Remittance remittanceInformationStructured,
            @Nullable String ocrRef,
            @Nullable String invoiceRef,
            @Nullable String debtorAccountMessage,
            @Nullable String creditorAccountMessage,
            @Nullable LocalDate requestedExecutionDate,
            @Nullable Boolean ownAccountTransfer,
            @Nullable LocalDate startDate,
            @Nullable LocalDate endDate,
            @Nullable String frequency,
            @Nullable String dayOfExecution,
            @Nullable List<String> monthsOfExecution,
            @Nullable String executionRule,
            @Nullable String recurrenceType,
            @Nullable Integer count,

            @Schema(description = "At Nordea: the shop's name on the signing page.") @Nullable
            String merchant,

            @Schema(description = "At Nordea: how the payer signs, such as `MTA`.") @Nullable
            String authenticationMethod,

            @Schema(description = "At Nordea: the signing page's language, such as `en`.") @Nullable
            String language,

            @Nullable List<Initiation> payments) {
        @Override
        public String toString() {
            return "Initiation[hidden]";
        }
    }

    @Schema(name = "Psd2Giro")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Giro(String giroNumber, String giroType) {}

    @Schema(name = "Psd2Address")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Address(
            @Nullable String streetName,
            @Nullable String buildingNumber,
            @Nullable String postCode,
            @Nullable String townName,
            @Nullable String street,
            @Nullable String postalCode,
            @Nullable String city,
            String country) {}

    /** @param scaMethods given by a bank that will want a person to sign */
    @Schema(name = "Psd2PaymentCreated")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Initiated(
            String transactionStatus,
            String paymentId,
            @Nullable List<ScaWire.Method> scaMethods,
            @JsonProperty("_links") Wire.@Nullable Links links,
            @Nullable List<Wire.TppMessage> tppMessages) {}

    @Schema(name = "Psd2Status")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Status(
            @Nullable String transactionStatus, @Nullable Boolean fundsAvailable) {}

    /** The answer to a cancellation that has yet to be signed. */
    @Schema(name = "Psd2UnsignedCancellation")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Cancelling(
            String transactionStatus,
            @JsonProperty("_links") Wire.Links links) {
        public static Cancelling of(String status, String path) {
            Wire.Links own = Wire.Links.of(path);
            Wire.Link start = new Wire.Link(path + ScaWire.OF_CANCELLATION);
            return new Cancelling(
                    status,
                    LinksBuilder.links()
                            .self(own.self())
                            .status(own.status())
                            .startAuthorisation(start)
                            .build());
        }
    }

    @Schema(name = "Psd2PaymentIds")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record NewBasket(List<String> paymentIds) {}

    @Schema(name = "Psd2BasketCreated")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Basket(
            String transactionStatus,
            String basketId,
            @JsonProperty("_links") Wire.@Nullable Links links) {}

    @Schema(name = "Psd2FundsQuestion")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record FundsQuestion(Wire.AccountReference account, Wire.Amount instructedAmount) {}

    @Schema(name = "Psd2Funds")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Funds(boolean fundsAvailable) {}

    /** @param amount in the source currency */
    @Schema(name = "Psd2NewQuote")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record NewQuote(
            String sourceCurrency,
            String targetCurrency,
            @Nullable LocalDate requestedExecutionDate,
            @Nullable String countryCode,
            String amount) {}

    /**
     * @param fxRate units of the source currency for one of the target
     * @param totalAmount the amount and the fee, in the source currency
     */
    @Schema(name = "Psd2Quote")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Quote(
            String fxQuoteId,
            String fxRate,
            String fee,
            String totalAmount,
            @Nullable String targetAmount,
            Instant validFrom,
            Instant validTo) {}

    /** Shaped like the EPC's Verification of Payee request. */
    public record PayeeQuestion(Party party, Wire.AccountReference partyAccount) {}

    public record Party(String name) {}

    /** @param partyNameMatch {@code MTCH}, {@code CMTC}, {@code NMTC} or {@code NOAP} */
    public record PayeeAnswer(
            @Nullable String partyNameMatch, @Nullable String matchedName) {}
}
