package dev.girolane.model.instruction;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.net.URI;
import java.time.LocalDate;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The messages of {@code /internal/standing-orders} in {@code pis-gateway}. The caller keeps the state, and every request can be repeated. */
public final class StandingOrders {
    private StandingOrders() {}

    /** @param count of its transfers; absent for no end */
    @Builder(style = BuilderStyle.STAGED)
    public record NewStandingOrder(
            AccountId account,
            Mode mode,
            Money amount,
            String creditorName,
            Iban creditorIban,
            CreditorReference reference,
            String message,
            RecurrenceView recurrence,
            LocalDate firstDate,
            @Nullable Integer count) {}

    /** @param key by which a bank can tell a repeat */
    public record Placed(String key, Bic bank, NewStandingOrder order) {}

    public record Opening(Placed placed, URI returnUrl, String payerIp) {}

    /** @param handle by which it is found again */
    public record Held(Placed placed, String handle) {}

    public record Opened(Held held, URI approvalUrl) {}

    public record StandingOrderState(
            InstructionStatus status, @Nullable FailureReason failureReason) {}
}
