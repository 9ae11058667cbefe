package dev.girolane.bank.berlin;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.bank.order.Product;
import dev.girolane.money.Bic;
import java.time.LocalDate;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The messages in which the Swiss edition parts from the standard. */
public final class SwissWire {
    private SwissWire() {}

    public record Account(
            @Nullable String iban,
            @Nullable String otherAccountIdentification,
            @Nullable String currency) {
        static @Nullable Account of(Wire.@Nullable AccountReference account) {
            return account == null ? null : new Account(account.iban(), account.bban(), account.currency());
        }

        Wire.AccountReference standard() {
            return new Wire.AccountReference(iban, otherAccountIdentification, currency);
        }
    }

    public record Agent(@Nullable String bic) {}

    /** @param swissType {@code SCOR} or {@code QRR}; any other type is in {@code referenceType} */
    public record Remittance(
            String reference,
            @Nullable String referenceType,
            @JsonProperty("SCORorQRRorIPI") @Nullable String swissType) {
        static @Nullable Remittance of(Wire.@Nullable Remittance given) {
            if (given == null) {
                return null;
            }
            String type = given.referenceType();
            return "SCOR".equals(type) || "QRR".equals(type)
                    ? new Remittance(given.reference(), null, type)
                    : new Remittance(given.reference(), type, null);
        }

        Wire.Remittance standard() {
            return new Wire.Remittance(reference, swissType != null ? swissType : referenceType, null);
        }
    }

    /** A single or a periodic payment. */
    @Builder(style = BuilderStyle.STAGED)
    public record Payment(
            @Nullable String endToEndIdentification,
            @Nullable Account debtorAccount,
            @Nullable String debtorName,
            @Nullable Agent debtorAgent,
            @Nullable String serviceLevel,
            @Nullable String chargeBearer,
            Wire.@Nullable Amount instructedAmount,
            @Nullable Account creditorAccount,
            @Nullable String creditorName,
            @Nullable Agent creditorAgent,
            PaymentWire.@Nullable Address creditorAddress,
            @Nullable String remittanceInformationUnstructured,
            @Nullable Remittance remittanceInformationStructured,
            @Nullable LocalDate requestedExecutionDate,
            @Nullable LocalDate startDate,
            @Nullable LocalDate endDate,
            @Nullable String frequency,
            @Nullable String dayOfExecution,
            @Nullable String executionRule) {
        /** @param bank the debtor's. A SEPA payment must also say that it is one, and that its charges follow from that. */
        static Payment of(PaymentWire.Initiation payment, Bic bank, Product product) {
            boolean sepa = product == Product.SEPA || product == Product.INSTANT_SEPA;
            return PaymentBuilder.payment()
                    .debtorAgent(new Agent(bank.value()))
                    .serviceLevel(sepa ? "SEPA" : null)
                    .chargeBearer(sepa ? "SLEV" : null)
                    .endToEndIdentification(payment.endToEndIdentification())
                    .debtorAccount(Account.of(payment.debtorAccount()))
                    .debtorName(payment.debtorName())
                    .instructedAmount(payment.instructedAmount())
                    .creditorAccount(Account.of(payment.creditorAccount()))
                    .creditorName(payment.creditorName())
                    .creditorAgent(payment.creditorAgent() == null ? null : new Agent(payment.creditorAgent()))
                    .creditorAddress(payment.creditorAddress())
                    .remittanceInformationUnstructured(payment.remittanceInformationUnstructured())
                    .remittanceInformationStructured(Remittance.of(payment.remittanceInformationStructured()))
                    .requestedExecutionDate(payment.requestedExecutionDate())
                    .startDate(payment.startDate())
                    .endDate(payment.endDate())
                    .frequency(payment.frequency())
                    .dayOfExecution(payment.dayOfExecution())
                    .executionRule(payment.executionRule())
                    .build();
        }

        public PaymentWire.Initiation standard() {
            return InitiationBuilder.initiation()
                    .endToEndIdentification(endToEndIdentification)
                    .debtorAccount(debtorAccount == null ? null : debtorAccount.standard())
                    .debtorName(debtorName)
                    .instructedAmount(instructedAmount)
                    .creditorAccount(creditorAccount == null ? null : creditorAccount.standard())
                    .creditorName(creditorName)
                    .creditorAgent(creditorAgent == null ? null : creditorAgent.bic())
                    .creditorAddress(creditorAddress)
                    .remittanceInformationUnstructured(remittanceInformationUnstructured)
                    .remittanceInformationStructured(
                            remittanceInformationStructured == null ? null : remittanceInformationStructured.standard())
                    .requestedExecutionDate(requestedExecutionDate)
                    .startDate(startDate)
                    .endDate(endDate)
                    .frequency(frequency)
                    .dayOfExecution(dayOfExecution)
                    .executionRule(executionRule)
                    .build();
        }

        @Override
        public String toString() {
            return "Payment[hidden]";
        }
    }
}
