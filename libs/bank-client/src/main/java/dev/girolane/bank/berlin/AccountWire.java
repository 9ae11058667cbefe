package dev.girolane.bank.berlin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages of consents and account information. */
public final class AccountWire {
    private AccountWire() {}

    public record Access(List<Wire.AccountReference> balances, List<Wire.AccountReference> transactions) {}

    public record NewConsent(
            Access access,
            boolean recurringIndicator,
            LocalDate validUntil,
            int frequencyPerDay,
            boolean combinedServiceIndicator) {}

    public record Consent(
            String consentStatus,
            String consentId,
            @JsonProperty("_links") Wire.Links links) {}

    public record ConsentStatus(String consentStatus) {}

    public record Account(String resourceId, @Nullable String iban, String currency) {}

    public record Accounts(List<Account> accounts) {}

    public record Balance(Wire.Amount balanceAmount, String balanceType) {}

    public record Balances(List<Balance> balances) {}

    public record Entry(
            @Nullable String transactionId,
            @Nullable String entryReference,
            @Nullable String endToEndId,
            @Nullable LocalDate bookingDate,
            @Nullable LocalDate valueDate,
            Wire.Amount transactionAmount,
            @Nullable String creditorName,
            Wire.@Nullable AccountReference creditorAccount,
            @Nullable String debtorName,
            Wire.@Nullable AccountReference debtorAccount,
            @Nullable String remittanceInformationUnstructured,
            @Nullable List<String> remittanceInformationUnstructuredArray,
            Wire.@Nullable Remittance remittanceInformationStructured) {}

    public record ReportLinks(Wire.Link account, Wire.@Nullable Link next) {}

    public record Report(
            @Nullable List<Entry> booked,
            @JsonProperty("_links") @Nullable ReportLinks links) {}

    public record Statement(@Nullable Report transactions) {}
}
