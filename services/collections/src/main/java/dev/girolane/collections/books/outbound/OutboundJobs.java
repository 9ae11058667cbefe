package dev.girolane.collections.books.outbound;

import static dev.girolane.model.outbound.OutboundStatus.COMPLETED;
import static dev.girolane.model.outbound.OutboundStatus.SENT;
import static dev.girolane.model.payment.PaymentStatus.FAILED;
import static dev.girolane.model.payment.PaymentStatus.PENDING;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.accounts.TermsListener;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.OutboundId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Has refunds and payouts looked at again, by a job that is queued in the transaction which gives cause for it. The jobs are run by
 * {@code SendOutbounds}, which itself stores journals and so cannot be known here.
 */
@Singleton
public final class OutboundJobs implements TermsListener {
    private static final int MOST_RECHECKED = 1_000;
    private static final int AT_ONCE = 2;

    private final OutboundRepository outbounds;
    private final JobQueue queue;

    OutboundJobs(OutboundRepository outbounds, Jobs jobs) {
        this.outbounds = outbounds;
        this.queue = jobs.queue("send-outbound", Duration.ofSeconds(40));
    }

    public void runWith(Job.Handler handler) {
        queue.runPacedWith(AT_ONCE, handler);
    }

    /** @param accounts whose balance or status has changed for the worse, which concerns all that they have pending */
    public Uni<Void> schedule(Transaction transaction, List<Outbound> changed, Set<AccountId> accounts) {
        Stream<OutboundId> unfinished = changed.stream()
                .filter(outbound -> switch (outbound.status()) {
                    case PENDING, SENT, CANCELLED -> true;
                    // An item of a batch may have a job that would sleep for minutes before it ends.
                    case COMPLETED, FAILED, RETURNED -> outbound.route().batch() != null;
                })
                .map(Outbound::id);
        Map<OutboundId, Mode> modes = new HashMap<>();
        changed.forEach(outbound -> modes.put(outbound.id(), outbound.terms().mode()));
        return outbounds
                .pending(transaction, accounts, MOST_RECHECKED)
                .map(pending -> Stream.concat(unfinished, pending.stream())
                        .distinct()
                        .sorted(Comparator.comparing(OutboundId::value))
                        .toList())
                .chain(ids -> queue.schedule(transaction, ids, id -> modes.getOrDefault(id, Mode.LIVE), Duration.ZERO));
    }

    /** @param ids in their order */
    public Uni<Void> wake(Transaction transaction, List<OutboundId> ids) {
        return queue.schedule(transaction, ids, Duration.ZERO);
    }

    /** What an account has pending passes the gate again as soon as the account is suspended, resumed or otherwise changed. */
    @Override
    public Uni<Void> changed(Transaction transaction, AccountId account, CachedTerms terms, boolean newVersion) {
        return newVersion ? schedule(transaction, List.of(), Set.of(account)) : Steps.done();
    }
}
