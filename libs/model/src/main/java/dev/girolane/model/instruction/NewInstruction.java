package dev.girolane.model.instruction;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.net.URI;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Asks for a transfer that the payer will approve at their bank. The id makes the request repeatable. */
@Builder(style = BuilderStyle.STAGED)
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
        String traceparent,
        @Nullable String merchantName) {}
