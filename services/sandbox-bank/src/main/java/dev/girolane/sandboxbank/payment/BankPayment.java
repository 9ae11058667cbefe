package dev.girolane.sandboxbank.payment;

import dev.girolane.events.id.AccountId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * A payment as the bank holds it.
 *
 * @param approvalToken the secret in the approval page's URL
 * @param session given to whoever logs in on that page
 */
public record BankPayment(String id, String approvalToken, String session, Terms terms, State state) {
    static final String PAGES = "/sandbox/bank/approvals/";

    public enum State {
        RECEIVED,
        BOOKED,
        DECLINED,
        NO_FUNDS,
        CANCELLED
    }

    public record Terms(
            AccountId tenant,
            Money amount,
            Iban creditorIban,
            String creditorName,
            @Nullable String endToEndId,
            String remittance,
            URI returnUrl) {}

    public String approvalPath() {
        return PAGES + approvalToken;
    }

    BankPayment in(State next) {
        return new BankPayment(id, approvalToken, session, terms, next);
    }
}
