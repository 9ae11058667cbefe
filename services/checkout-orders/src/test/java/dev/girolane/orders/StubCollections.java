package dev.girolane.orders;

import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.peer.CollectionsClient;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Keeps the first order under each id, as {@code collections} does. It takes euros and Australian dollars. */
@io.quarkus.test.Mock
@ApplicationScoped
@RestClient
public class StubCollections implements CollectionsClient {
    private final Map<String, Billing.PaymentRequest> orders = new ConcurrentHashMap<>();
    private final AtomicReference<Health> health = new AtomicReference<>(Health.WELL);

    public enum Health {
        WELL,
        DOWN,
        LOSING_ANSWERS
    }

    @Override
    public Uni<Billing.Readiness> setUp(Billing.Setup setup) {
        return answer(new Billing.Readiness(takes(setup.currency()), null, false));
    }

    @Override
    public Uni<Billing.Payments> bill(Billing.PaymentRequests request) {
        return answer(new Billing.Payments(request.orders().stream()
                .filter(order ->
                        health.get() != Health.DOWN && takes(order.amount().currency()))
                .map(order -> orders.computeIfAbsent(order.id().value(), id -> order))
                .map(order -> new Billing.Made(
                        order.id(),
                        "https://pay.example/" + order.id(),
                        CreditorReference.random(ThreadLocalRandom.current()),
                        order.expiresAt(),
                        order.cycle()))
                .toList()));
    }

    public void behave(Health next) {
        health.set(next);
    }

    public Optional<Billing.PaymentRequest> order(String payment) {
        return Optional.ofNullable(orders.get(payment));
    }

    public List<Billing.PaymentRequest> ordersOf(AccountId account) {
        return orders.values().stream()
                .filter(order -> order.account().equals(account))
                .toList();
    }

    private <T> Uni<T> answer(T body) {
        return health.get() == Health.WELL ? Steps.just(body) : Uni.createFrom().failure(new IOException("no answer"));
    }

    private static boolean takes(Currency currency) {
        return Set.of("EUR", "AUD").contains(currency.getCurrencyCode());
    }
}
