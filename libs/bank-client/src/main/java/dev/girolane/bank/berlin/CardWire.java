package dev.girolane.bank.berlin;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The messages of card accounts. */
public final class CardWire {
    private CardWire() {}

    @Schema(name = "Psd2CardAccount")
    @JsonNaming(LowerCamelCaseStrategy.class)
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record CardAccount(
            String resourceId,
            String maskedPan,
            String currency,
            @Nullable String name,
            @Nullable String ownerName,
            @Nullable String product,
            @Nullable String status,
            @Nullable Boolean debitAccounting,
            Wire.@Nullable Amount creditLimit) {}

    @Schema(name = "Psd2CardAccounts")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record CardAccounts(List<CardAccount> cardAccounts) {}

    @Schema(name = "Psd2OneCardAccount")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record OneCardAccount(CardAccount cardAccount) {}

    @Schema(name = "Psd2CardBalances")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record CardBalances(
            Wire.@Nullable AccountReference cardAccount,
            @Nullable Boolean debitAccounting,
            List<AccountWire.Balance> balances) {}

    @Schema(name = "Psd2CardTransaction")
    @JsonNaming(LowerCamelCaseStrategy.class)
    @Builder(style = BuilderStyle.STAGED)
    public record CardTransaction(
            Wire.Amount transactionAmount,
            @Nullable String cardTransactionId,
            @Nullable String terminalId,
            @Nullable LocalDate transactionDate,
            @Nullable LocalDate bookingDate,
            Wire.@Nullable Amount originalAmount,
            Wire.@Nullable Amount markupFee,
            @Nullable String markupFeePercentage,
            @Nullable String cardAcceptorId,
            PaymentWire.@Nullable Address cardAcceptorAddress,
            @JsonAlias("cardAcceptorCategoryCode") @Nullable String merchantCategoryCode,
            @JsonProperty("maskedPAN") @Nullable String maskedPan,
            @Nullable String transactionDetails,
            @Nullable Boolean invoiced,
            @Nullable String proprietaryBankTransactionCode) {}

    @Schema(name = "Psd2CardReportLinks")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record CardReportLinks(Wire.@Nullable Link cardAccount, Wire.@Nullable Link next) {}

    @Schema(name = "Psd2CardReport")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record CardReport(
            @Nullable List<CardTransaction> booked,
            @Nullable List<CardTransaction> pending,
            @JsonProperty("_links") @Nullable CardReportLinks links) {}

    @Schema(name = "Psd2CardTransactions")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record CardStatement(
            Wire.@Nullable AccountReference cardAccount,
            @Nullable Boolean debitAccounting,
            @Nullable CardReport cardTransactions) {}
}
