package dev.girolane.orders.financing;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.Instalments;
import dev.girolane.model.order.InstalmentsBuilder;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.orders.peer.SchedulerClient;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Asks {@code recurring-scheduler} for a shipped order's schedule until it has answered. */
@Singleton
@Startup
final class StartInstalments implements FinancingListener {
    private final JobQueue queue;

    StartInstalments(@RestClient SchedulerClient scheduler, Jobs jobs) {
        this.queue = jobs.queue(
                "instalments",
                Duration.ofSeconds(30),
                job -> OrderKey.ofAnyone(job.subject())
                        .get()
                        .chain(order -> scheduler.start(instalmentsOf(order)))
                        .replaceWith(Job.Next.NEVER));
    }

    @Override
    public Uni<?> changed(Transaction transaction, FinancedOrder order, String traceparent) {
        return order.progress().status() == FinancedOrderView.Status.DONE
                ? queue.schedule(
                        transaction, order.header().id(), order.header().mode(), Duration.ZERO)
                : Steps.done();
    }

    private static Instalments instalmentsOf(FinancedOrder order) {
        FinancedOrder.Progress progress = order.progress();
        FinancedOrder.Party lessor = requireNonNull(progress.verdict()).lessor();
        FinancedOrderView.Lease lease = requireNonNull(progress.lease());
        FinancedOrderView.Address billing =
                requireNonNull(order.people().applicant()).billing();
        return InstalmentsBuilder.instalments()
                .id(requireNonNull(progress.shipment()).schedule())
                .mode(order.header().mode())
                .account(lessor.account())
                .amount(new Money(
                        lease.monthlyAmount() + lease.monthlyVat(),
                        order.cart().amounts().currency()))
                .months(lease.months())
                .customer(new ScheduleView.Customer(billing.company(), billing.email(), null))
                .locale(order.cart().locale())
                .timeZone("Europe/Stockholm")
                .order(order.header().id())
                .description("Leasing, " + order.cart().partner().name())
                .creditor(lessor.standing())
                .build();
    }
}
