package dev.girolane.bank.berlin;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.bank.Malformed;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The messages of consents and account information. */
public final class AccountWire {
    private AccountWire() {}

    /** An empty list leaves the choice of accounts to their holder. */
    @Schema(name = "Psd2Access")
    @JsonNaming(LowerCamelCaseStrategy.class)
    @Builder(style = BuilderStyle.STAGED)
    public record Access(
            @Nullable List<Wire.AccountReference> accounts,
            @Nullable List<Wire.AccountReference> balances,
            @Nullable List<Wire.AccountReference> transactions,
            @Nullable String availableAccounts,
            @Nullable String availableAccountsWithBalance,
            @Nullable String allPsd2) {
        public static Access to(List<Wire.AccountReference> named) {
            return AccessBuilder.access().balances(named).transactions(named).build();
        }

        /** The list of all the holder's accounts, with their balances. */
        public static Access toAllBalances() {
            return AccessBuilder.access()
                    .availableAccountsWithBalance("allAccounts")
                    .build();
        }
    }

    @Schema(name = "Psd2NewConsent")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record NewConsent(
            Access access,
            boolean recurringIndicator,
            LocalDate validUntil,
            int frequencyPerDay,
            boolean combinedServiceIndicator) {}

    @Schema(name = "Psd2ConsentCreated")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Consent(
            String consentStatus,
            String consentId,
            @JsonProperty("_links") Wire.Links links) {}

    @Schema(name = "Psd2Consent")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record ConsentDetails(
            Access access,
            boolean recurringIndicator,
            LocalDate validUntil,
            int frequencyPerDay,
            @Nullable LocalDate lastActionDate,
            String consentStatus) {}

    @Schema(name = "Psd2ConsentStatus")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record ConsentStatus(String consentStatus) {}

    @Schema(name = "Psd2AccountLinks")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record AccountLinks(Wire.@Nullable Link balances, Wire.@Nullable Link transactions) {}

    @Schema(name = "Psd2Account")
    @JsonNaming(LowerCamelCaseStrategy.class)
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record Account(
            String resourceId,
            @Nullable String iban,
            @Nullable String bban,
            String currency,
            @Nullable String name,
            @Nullable String ownerName,
            @Nullable String product,
            @Nullable String cashAccountType,
            @Nullable String status,
            @Nullable List<Balance> balances,
            @JsonProperty("_links") @Nullable AccountLinks links) {}

    @Schema(name = "Psd2Accounts")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Accounts(List<Account> accounts) {}

    @Schema(name = "Psd2OneAccount")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record OneAccount(Account account) {}

    @Schema(name = "Psd2Balance")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Balance(
            Wire.Amount balanceAmount,
            String balanceType,
            @Nullable LocalDate referenceDate,
            @Nullable Boolean creditLimitIncluded) {
        public static Balance of(Money amount, String type, @Nullable LocalDate day) {
            return new Balance(Wire.Amount.of(amount), type, day, null);
        }
    }

    @Schema(name = "Psd2Balances")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Balances(Wire.@Nullable AccountReference account, List<Balance> balances) {}

    @Schema(name = "Psd2Transaction")
    @JsonNaming(LowerCamelCaseStrategy.class)
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record Entry(
            @Nullable String transactionId,
            @Nullable String entryReference,
            @Nullable String endToEndId,
            @Nullable LocalDate bookingDate,
            @Nullable LocalDate valueDate,
            Wire.Amount transactionAmount,
            @Nullable String creditorName,
            Wire.@Nullable AccountReference creditorAccount,

            @JsonDeserialize(using = TextOrNothing.class) @Nullable
            String creditorAgent,

            @Nullable String debtorName,
            Wire.@Nullable AccountReference debtorAccount,

            @JsonDeserialize(using = TextOrNothing.class) @Nullable
            String debtorAgent,

            @Nullable String remittanceInformationUnstructured,
            @Nullable List<String> remittanceInformationUnstructuredArray,
            Wire.@Nullable Remittance remittanceInformationStructured,
            @Nullable List<Wire.Remittance> remittanceInformationStructuredArray,

            @Schema(description = "The transactions of a batch.") @Nullable
            List<Entry> entryDetails,

            @Nullable String bankTransactionCode,

            @JsonDeserialize(using = TextOrNothing.class) @Nullable
            String proprietaryBankTransactionCode,

            @JsonDeserialize(using = TextOrNothing.class) @Nullable
            String mandateId,

            @JsonDeserialize(using = TextOrNothing.class) @Nullable
            String creditorId,

            @JsonDeserialize(using = TextOrNothing.class) @Nullable
            String additionalInformation) {}

    /** The standard spells this field's name in two ways, and both are read. */
    @Schema(name = "Psd2OneTransaction")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record OneEntry(@JsonAlias("transactionDetails") Entry transactionsDetails) {}

    /** The standard's later editions wrap the transaction twice. */
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record WrappedEntry(
            @JsonAlias("transactionDetails") Wrapper transactionsDetails) {
        @JsonNaming(LowerCamelCaseStrategy.class)
        public record Wrapper(@Nullable Entry transactionDetails) {}

        public static WrappedEntry of(Entry entry) {
            return new WrappedEntry(new Wrapper(entry));
        }
    }

    /** Reads one transaction, however it is wrapped. */
    public static OneEntry entry(String json) {
        Entry inner = Malformed.required(
                        "transactionsDetails",
                        BerlinJson.read(json, WrappedEntry.class).transactionsDetails())
                .transactionDetails();
        return inner == null ? BerlinJson.read(json, OneEntry.class) : new OneEntry(inner);
    }

    @Schema(name = "Psd2ReportLinks")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record ReportLinks(Wire.Link account, Wire.@Nullable Link next) {}

    @Schema(name = "Psd2Report")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Report(
            @Nullable List<Entry> booked,
            @Nullable List<Entry> pending,
            @JsonProperty("_links") @Nullable ReportLinks links) {}

    @Schema(name = "Psd2Transactions")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Statement(
            Wire.@Nullable AccountReference account,
            @Nullable Report transactions,

            @Schema(hidden = true) @JsonProperty("_links") @Nullable
            Download links) {
        public Statement(Wire.@Nullable AccountReference account, @Nullable Report transactions) {
            this(account, transactions, null);
        }
    }

    /** Where a report is that was too large for the answer itself. */
    public record Download(Wire.@Nullable Link download) {}
}
