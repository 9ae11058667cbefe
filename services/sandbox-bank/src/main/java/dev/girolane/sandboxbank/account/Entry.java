package dev.girolane.sandboxbank.account;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A line of a statement: a credit when the amount is positive. Its number counts up from 1 in its account, and is 0 until it is booked. */
@Schema(name = "SandboxEntry")
public record Entry(
        long number,
        LocalDate bookingDate,
        long amount,
        Currency currency,
        String counterpartyName,
        @Nullable Iban counterpartyIban,
        @Nullable String endToEndId,
        String remittance,

        @Schema(description = "ISO 20022's code, on a return, a recall or a direct debit only.") @Nullable
        String bankTransactionCode,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable DebitNote debit) {}
