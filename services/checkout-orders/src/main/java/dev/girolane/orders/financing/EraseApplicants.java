package dev.girolane.orders.financing;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.orders.erasure.Erasable;
import dev.girolane.orders.financing.rules.FinancedOrder;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;

/** A lease that is signed keeps its people until it is declined or its term has run. */
@Singleton
final class EraseApplicants implements Erasable {
    private final FinancedOrders orders;
    private final Clock clock;

    EraseApplicants(FinancedOrders orders, Clock clock) {
        this.orders = orders;
        this.clock = clock;
    }

    @Override
    public Uni<List<Erased>> erase(Transaction transaction, Erasure erasure) {
        Statement select = Statement.of("SELECT id FROM financed_order")
                .plus(Erasable.within(erasure, "financed_order"))
                .plus(
                        "AND ? IN (" + Erasure.digestIn("applicant #>> '{applicant,billing,email}'") + ", "
                                + Erasure.digestIn("applicant #>> '{applicant,shipping,email}'")
                                + ") ORDER BY id FOR NO KEY UPDATE",
                        erasure.emailDigest());
        return transaction
                .list(select, row -> row.text("id"))
                .chain(ids -> Steps.collect(ids, id -> OrderKey.ofAnyone(id).lock()))
                .map(found -> found.stream()
                        .filter(stored -> !stored.order().bindsAt(clock.instant()))
                        .toList())
                .call(free -> Steps.each(free, order -> orders.erase(transaction, order)))
                .map(free -> free.stream()
                        .map(StoredFinancedOrder::order)
                        .flatMap(EraseApplicants::asSeenByShopAndLessor)
                        .toList());
    }

    private static Stream<Erased> asSeenByShopAndLessor(FinancedOrder order) {
        return Stream.concat(
                        Stream.of(order.header().shop()),
                        Stream.ofNullable(order.progress().verdict()).map(FinancedOrder.Verdict::lessor))
                .map(party -> new Erased(order.header().id().value(), party.account()));
    }
}
