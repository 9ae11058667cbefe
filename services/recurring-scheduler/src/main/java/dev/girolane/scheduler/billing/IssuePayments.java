package dev.girolane.scheduler.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.PaymentRequestBuilder;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Cycles;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.CycleRules;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.web.peer.CollectionsClient;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.logging.Logger;

/** Asks {@code collections} for pending cycles' payments until it has answered. The answer and the customer's message commit together. */
@Singleton
@Startup
public final class IssuePayments {
    private static final Logger LOG = Logger.getLogger(IssuePayments.class);
    private static final int BATCH = 100;
    // Well under the limit of a request's body.
    private static final int MOST_BYTES_A_CALL = 700_000;
    private static final Duration LEASE = Duration.ofSeconds(20);
    private static final Duration WHILE_HELD = Duration.ofMinutes(5);

    private final Schedules schedules;
    private final Cycles cycles;
    private final ChangeSchedules changes;
    private final CollectionsClient collections;
    private final Database database;
    private final MeterRegistry metrics;
    private final Clock clock;
    private final Worker worker;

    IssuePayments(
            Schedules schedules,
            Cycles cycles,
            ChangeSchedules changes,
            @RestClient CollectionsClient collections,
            Database database,
            MeterRegistry metrics,
            Workers workers,
            Clock clock) {
        this.schedules = schedules;
        this.cycles = cycles;
        this.changes = changes;
        this.collections = collections;
        this.database = database;
        this.metrics = metrics;
        this.clock = clock;
        this.worker = workers.add("making cycles' payments", Duration.ofSeconds(1), this::issueDue);
    }

    /** Needs no lease: of two who issue one cycle, both get the same payment and only the first records it. */
    public Uni<Void> issue(List<Cycle> pending) {
        return schedules
                .ofPayments(database, pending.stream().map(Cycle::payment).toList())
                .chain(found -> {
                    Map<ScheduleId, Schedule> byId =
                            found.stream().collect(Collectors.toMap(Schedule::id, Function.identity()));
                    List<Billing.PaymentRequest> orders = new ArrayList<>();
                    List<Cycle> held = new ArrayList<>();
                    for (Cycle cycle : pending) {
                        Schedule schedule =
                                requireNonNull(byId.get(cycle.charge().schedule()));
                        if (schedule.header().merchant().mayBill()) {
                            orders.add(order(schedule, cycle));
                        } else {
                            held.add(cycle);
                        }
                    }
                    return held.isEmpty()
                            ? send(orders)
                            : cycles.postponePending(
                                            database, held, clock.instant().plus(WHILE_HELD))
                                    .chain(() -> send(orders));
                });
    }

    void wake() {
        worker.wake();
    }

    private Uni<Boolean> issueDue() {
        Instant now = clock.instant();
        return cycles.leasePending(database, now, now.plus(LEASE), BATCH)
                .call(pending -> pending.isEmpty() ? Steps.done() : issue(pending))
                .map(pending -> pending.size() == BATCH);
    }

    private Uni<Void> send(List<Billing.PaymentRequest> orders) {
        if (orders.isEmpty()) {
            return Steps.done();
        }
        if (orders.size() > 1 && Json.write(orders).getBytes(UTF_8).length > MOST_BYTES_A_CALL) {
            int half = orders.size() / 2;
            return send(orders.subList(0, half)).chain(() -> send(orders.subList(half, orders.size())));
        }
        return collections.bill(new Billing.PaymentRequests(orders)).chain(answer -> {
            int refused = orders.size() - answer.payments().size();
            if (refused > 0) {
                LOG.warnf(
                        "%d cycles wait: their currency has no collection account, or their money goes to a reseller",
                        refused);
            }
            return recordMade(answer.payments());
        });
    }

    private Uni<Void> recordMade(List<Billing.Made> payments) {
        Map<PaymentId, Billing.Made> made =
                payments.stream().collect(Collectors.toMap(Billing.Made::id, Function.identity()));
        return database.transaction(transaction -> changes.toCycles(
                        transaction,
                        made.keySet(),
                        (schedule, cycle) -> CycleRules.issue(
                                schedule, cycle, requireNonNull(made.get(cycle.payment())), clock.instant())))
                .invoke(() -> metrics.counter("girolane.cycles.billed").increment(made.size()));
    }

    private Billing.PaymentRequest order(Schedule schedule, Cycle cycle) {
        Schedule.Merchant merchant = schedule.header().merchant();
        ScheduleTerms terms = schedule.terms();
        ScheduleTerms.Content content = terms.content();
        ScheduleView.Customer customer = terms.recipient().customer();
        ScheduleView.StandingOrder standingOrder = terms.standingOrder();
        Map<String, String> metadata = new LinkedHashMap<>(content.metadata());
        metadata.put(Billing.SCHEDULE_KEY, schedule.id().value());
        metadata.put("cycle", Integer.toString(cycle.charge().number()));
        Instant now = clock.instant();
        Instant expiresAt = CycleRules.expiry(cycle, now);
        return PaymentRequestBuilder.paymentRequest()
                .id(cycle.payment())
                .account(merchant.id())
                .mode(schedule.header().mode())
                .merchantName(merchant.name())
                .amount(cycle.charge().amount())
                .items(content.items())
                .metadata(metadata)
                .expiresAt(expiresAt)
                .reseller(merchant.reseller())
                .reference(requireNonNullElse(content.reference(), schedule.id().value()) + "-"
                        + cycle.charge().number())
                .description(content.description())
                .customer(new PaymentView.Customer(customer.name(), customer.email()))
                .customerId(terms.recipient().customerId())
                .locale(terms.recipient().locale())
                .mandateId(terms.debit() == null ? null : terms.debit().mandate())
                .customersMandate(terms.debit() != null)
                .series(standingOrder == null ? null : standingOrder.seriesId())
                .cycle(new Billing.CycleTerms(
                        CycleRules.dueDate(terms, cycle, expiresAt, now),
                        cycle.charge().discount()))
                .build();
    }
}
