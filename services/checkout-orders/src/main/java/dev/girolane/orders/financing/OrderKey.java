package dev.girolane.orders.financing;

import static dev.girolane.database.PanacheTransactions.inSession;

import dev.girolane.database.Conditions;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.runtime.Digests;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import java.util.Map;

/** A way to find one financed order. */
public record OrderKey(Conditions conditions) {
    public static OrderKey of(Caller shop, String id) {
        return new OrderKey(Conditions.ownedBy(shop.accountId(), shop.mode()).equalIfGiven("id", id));
    }

    /** Finds it for the customer, whose only credential is the token. */
    static OrderKey ofToken(String token) {
        return new OrderKey(new Conditions("tokenHash = :hash", Map.of("hash", Digests.sha256(token))));
    }

    static OrderKey ofAnyone(String id) {
        return new OrderKey(new Conditions("id = :id", Map.of("id", id)));
    }

    /** A leasing company sees every shop's orders, once they are signed. */
    static OrderKey ofApplication(Caller lessor, String id) {
        return new OrderKey(new Conditions(
                "id = :id and mode = :mode and decision is not null", Map.of("id", id, "mode", lessor.mode())));
    }

    public Uni<FinancedOrder> get() {
        return inSession(() -> find(LockModeType.NONE)).map(StoredFinancedOrder::order);
    }

    Uni<StoredFinancedOrder> lock() {
        return find(LockModeType.PESSIMISTIC_WRITE);
    }

    private Uni<StoredFinancedOrder> find(LockModeType lock) {
        return StoredFinancedOrder.<StoredFinancedOrder>find(conditions.query(), conditions.values())
                .withLock(lock)
                .firstResult()
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("order"));
    }
}
