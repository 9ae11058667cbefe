package dev.girolane.scheduler;

import dev.girolane.database.Steps;
import dev.girolane.model.customer.CustomerView;
import dev.girolane.model.customer.CustomerViewBuilder;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.scheduler.billing.SeriesClient;
import dev.girolane.web.peer.CollectionsClient;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Keeps the first order under each id, as {@code collections} does, and can lose its answers. It takes only euros, and for it every reseller takes its merchants' money itself. */
@io.quarkus.test.Mock
@ApplicationScoped
@RestClient
public class StubCollections implements CollectionsClient, SeriesClient {
    private final Map<PaymentId, Billing.PaymentRequest> orders = new ConcurrentHashMap<>();
    private final Set<String> endedSeries = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean losing = new AtomicBoolean();

    @Override
    public Uni<Billing.Readiness> setUp(Billing.Setup setup) {
        return Steps.just(new Billing.Readiness(
                setup.currency().getCurrencyCode().equals("EUR"),
                PaymentView.Transfer.to(
                        "Platform",
                        new Iban("DE89370400440532013000"),
                        null,
                        null,
                        CreditorReference.random(ThreadLocalRandom.current())),
                setup.hasReseller(),
                customer(setup)));
    }

    @Override
    public Uni<Billing.Payments> bill(Billing.PaymentRequests request) {
        boolean lost = losing.get();
        List<Billing.Made> made = request.orders().stream()
                .map(order -> orders.computeIfAbsent(order.id(), id -> order))
                .map(order -> new Billing.Made(
                        order.id(),
                        "https://pay.example/" + order.id(),
                        CreditorReference.random(ThreadLocalRandom.current()),
                        order.expiresAt(),
                        order.cycle()))
                .toList();
        return lost
                ? Uni.createFrom().failure(new IOException("the answer was lost"))
                : Steps.just(new Billing.Payments(made));
    }

    @Override
    public Uni<Void> endSeries(Billing.EndedSeries ended) {
        endedSeries.add(ended.series().value());
        return Steps.done();
    }

    public boolean hasEnded(String series) {
        return endedSeries.contains(series);
    }

    public void loseAnswers(boolean lose) {
        losing.set(lose);
    }

    public List<Billing.PaymentRequest> ordersOf(String schedule) {
        return orders.values().stream()
                .filter(order -> schedule.equals(order.metadata().get(Billing.SCHEDULE_KEY)))
                .toList();
    }

    /** Every id that could be a customer's is Ada's. */
    private static CustomerView customer(Billing.Setup setup) {
        return setup.customer() == null || !setup.customer().value().startsWith("cus_")
                ? null
                : CustomerViewBuilder.customerView()
                        .id(setup.customer())
                        .accountId(setup.account())
                        .version(1)
                        .sandbox(true)
                        .metadata(Map.of())
                        .createdAt(Instant.EPOCH)
                        .name("Ada")
                        .email("ada@shop.example")
                        .phone("030 123")
                        .locale("de")
                        .build();
    }
}
