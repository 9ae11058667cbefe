package dev.girolane.collections.upload;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.OwnAccountGuard;
import dev.girolane.collections.bank.client.BankFileClient;
import dev.girolane.collections.bank.order.BatchSource;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.files.BankOrder.Status;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.buffer.Buffer;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Takes a batch's file to {@code pis-gateway}, releases it each time that it passes the gate, and follows it until the bank has decided. */
@Singleton
@Startup
final class FollowUploads {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
    private static final Duration FOLLOWED_FOR = Duration.ofDays(30);

    /** A bank's protocol usually settles a lost answer well before this. */
    static final Duration WORRYING_AFTER = Duration.ofHours(2);

    private final Database database;
    private final Uploads uploads;
    private final CollectionAccounts accounts;
    private final OwnAccountGuard owners;
    private final List<BatchSource> sources;
    private final BankFileClient pis;
    private final Clock clock;
    private final JobQueue queue;

    FollowUploads(
            Database database,
            Uploads uploads,
            CollectionAccounts accounts,
            OwnAccountGuard owners,
            @All List<BatchSource> sources,
            @RestClient BankFileClient pis,
            Jobs jobs,
            Clock clock) {
        this.database = database;
        this.uploads = uploads;
        this.accounts = accounts;
        this.owners = owners;
        this.sources = sources;
        this.pis = pis;
        this.clock = clock;
        this.queue = jobs.queue("follow-upload", Duration.ofSeconds(12));
        queue.runWith(job -> uploads.find(database, job.subject())
                .chain(found -> found.filter(upload -> !upload.state().status().isFinal())
                        .map(upload -> queue.keepingLease(job, LONGEST_WAIT, step(upload)))
                        .orElseGet(() -> Steps.just(Job.Next.NEVER))));
    }

    BatchSource sourceOf(String batchId) {
        return sources.stream()
                .filter(source -> source.owns(batchId))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("batch"));
    }

    /** As {@link Uploads#claim}. */
    Uni<Boolean> begin(CollectionAccount account, String batchId, boolean asked, boolean vouched) {
        return database.transaction(transaction -> uploads.claim(
                        transaction, sourceOf(batchId), batchId, account, asked, vouched)
                .call(claimed -> claimed
                        ? queue.schedule(transaction, new Subject(batchId), account.mode(), Duration.ZERO)
                        : Steps.done()));
    }

    private Uni<Job.Next> step(Uploads.Upload upload) {
        BatchSource source = sourceOf(upload.batchId());
        return accounts.get(upload.account())
                .chain(account -> pis.order(upload.order())
                        .onFailure(Problems::isUnknownToService)
                        .recoverWithUni(() -> handOver(source, account, upload))
                        .chain(state -> state.status().isFinal()
                                ? Steps.just(state)
                                : source.isDealtWith(upload.batchId())
                                        .chain(dealtWith -> goOn(source, account, upload, state, dealtWith)))
                        .call(state ->
                                state.equals(upload.state()) ? Steps.done() : note(source, account, upload, state))
                        .map(state -> after(upload, state)));
    }

    /** If {@code pis-gateway} has forgotten an order that it had reported at the bank, its data was restored, and the file must not go again. */
    private Uni<BankOrder> handOver(BatchSource source, CollectionAccount account, Uploads.Upload upload) {
        if (upload.state().status() != Status.WAITING) {
            return Steps.just(upload.state());
        }
        return source.file(account, upload.batchId()).chain(file -> {
            Multi<Buffer> bytes = file.pieces().map(Buffer::buffer);
            return bytes.collect()
                    .with(Collectors.summingLong(Buffer::length))
                    .chain(size ->
                            pis.handOver(upload.order(), upload.connection(), Json.name(file.kind()), size, bytes));
        });
    }

    private Uni<BankOrder> goOn(
            BatchSource source, CollectionAccount account, Uploads.Upload upload, BankOrder state, boolean dealtWith) {
        if (state.status() != Status.WAITING) {
            return !dealtWith
                    ? Steps.just(state)
                    : pis.confirm(upload.order())
                            .onFailure(Problems::isUnknownToService)
                            .recoverWithItem(new BankOrder(Status.ACCEPTED, state.number(), null));
        }
        if (dealtWith || !account.isVerified() || !upload.connection().equals(account.bankConnectionId())) {
            return pis.withdraw(upload.order(), false);
        }
        // Only a lost answer can turn out to have been no upload. Any other step back comes from restored data.
        if (upload.state().status().mayBeAtTheBank() && upload.state().status() != Status.UNKNOWN) {
            return Steps.just(upload.state());
        }
        return source.heldBecause(account, upload.batchId())
                .chain(held -> held.isPresent()
                        ? Steps.just(new BankOrder(Status.WAITING, null, held.get()))
                        : pis.release(upload.order(), Json.name(account.mode())));
    }

    private Uni<?> note(BatchSource source, CollectionAccount account, Uploads.Upload upload, BankOrder state) {
        String subject = state.status() == Status.REFUSED
                ? "Your bank refused a batch"
                : "A batch waits for your signature at the bank";
        boolean needsPerson = state.status() == Status.REFUSED || state.status() == Status.AWAITING_SIGNATURE;
        return (needsPerson ? owners.ownersOf(account) : Steps.just(List.<String>of()))
                .chain(told ->
                        database.transaction(transaction -> uploads.note(transaction, source.table(), upload, state)
                                .call(moved -> !moved
                                        ? Steps.done()
                                        : owners.tell(
                                                transaction,
                                                told,
                                                account,
                                                subject,
                                                state.status() == Status.REFUSED
                                                        ? state.detail() + " Open " + upload.batchId()
                                                                + " in the portal, to upload it again or to cancel it."
                                                        : "Sign it in your bank's software or online banking. In the portal it is "
                                                                + upload.batchId() + "."))));
    }

    private Job.Next after(Uploads.Upload upload, BankOrder state) {
        Duration age = Duration.between(upload.createdAt(), clock.instant());
        boolean over =
                state.status().isFinal() || (state.status() != Status.WAITING && age.compareTo(FOLLOWED_FOR) > 0);
        return over
                ? Job.Next.NEVER
                : Job.Next.after(Collections.min(List.of(age.dividedBy(10).plusSeconds(1), LONGEST_WAIT)));
    }
}
