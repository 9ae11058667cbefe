package dev.girolane.events.instruction;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.InstructionId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.net.URI;

/** Asks for a transfer that the payer will approve at their bank. The id makes the request repeatable. */
public record NewInstruction(
        InstructionId id,
        PaymentId paymentId,
        AccountId accountId,
        Mode mode,
        Bic bank,
        Money amount,
        String creditorName,
        Iban creditorIban,
        CreditorReference reference,
        String message,
        URI returnUrl,
        String payerIp,
        String traceparent) {}
