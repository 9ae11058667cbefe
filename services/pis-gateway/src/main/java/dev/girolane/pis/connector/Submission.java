package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.Mode;
import java.util.Map;

/**
 * A payment on its way to one bank.
 *
 * @param key the same for every try, so that a bank can tell a repeat
 */
public record Submission(String key, BankProfile bank, PaymentOrder order, Psu psu) {

    /** For a protocol that has no such header of its own. Only the sandbox bank has a use for it. */
    public Map<String, String> tenantHeader() {
        return bank.mode() == Mode.SANDBOX && psu.tenant() != null
                ? Map.of(Psu.TENANT_HEADER, psu.tenant().value())
                : Map.of();
    }
}
