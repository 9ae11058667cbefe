package dev.girolane.scheduler;

import dev.girolane.database.Steps;
import dev.girolane.model.customer.CustomerRows;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.scheduler.imports.CustomersClient;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Knows customers by their account and reference, and finds fault with a row that has no name. */
@io.quarkus.test.Mock
@ApplicationScoped
@RestClient
public class StubCustomers implements CustomersClient {
    private final Map<String, CustomerId> stored = new ConcurrentHashMap<>();

    @Override
    public Uni<CustomerRows.Result> store(CustomerRows.Request request) {
        Map<String, CustomerId> known = request.dryRun() ? new HashMap<>(stored) : stored;
        List<CustomerRows.Found> found = request.rows().stream()
                .filter(row -> row.details().name() != null)
                .map(row -> new CustomerRows.Found(
                        row.line(),
                        known.computeIfAbsent(
                                request.account() + row.details().reference(), key -> CustomerId.next(Instant.now())),
                        row.details()))
                .toList();
        List<CustomerRows.Fault> faults = request.rows().stream()
                .filter(row -> row.details().name() == null)
                .map(row -> new CustomerRows.Fault(row.line(), "has no name"))
                .toList();
        List<CustomerRows.FoundMandate> mandates = Stream.ofNullable(request.mandates())
                .flatMap(all -> all.rows().stream())
                .map(row -> new CustomerRows.FoundMandate(row.line(), MandateId.next(Instant.now()), 14))
                .toList();
        return Steps.just(new CustomerRows.Result(
                found,
                new CustomerRows.Counts(found.size(), 0, 0),
                faults,
                new CustomerRows.MandateResult(mandates, mandates.size(), 0, List.of())));
    }

    public boolean hasAnyOf(AccountId account) {
        return stored.keySet().stream().anyMatch(key -> key.startsWith(account.value()));
    }
}
