package dev.girolane.collections.outbound;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.client.TransferClient;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.journal.Gate;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Receivers;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Gathers what waits for the signature of an account's holder. Each joins one batch only, and from then on only the bank's word frees its money. */
@Singleton
final class MakeBatch {
    private static final int MOST_ITEMS = 1_000;

    private final Database database;
    private final OutboundRepository outbounds;
    private final Batches batches;
    private final Books books;
    private final Gatekeeper gatekeeper;
    private final TransferClient pis;
    private final CollectionAccounts accounts;
    private final Uploads uploads;
    private final String publicUrl;
    private final Clock clock;

    MakeBatch(
            Database database,
            OutboundRepository outbounds,
            Batches batches,
            Books books,
            Gatekeeper gatekeeper,
            @RestClient TransferClient pis,
            CollectionAccounts accounts,
            Uploads uploads,
            Platform platform,
            Clock clock) {
        this.uploads = uploads;
        this.database = database;
        this.outbounds = outbounds;
        this.batches = batches;
        this.books = books;
        this.gatekeeper = gatekeeper;
        this.pis = pis;
        this.accounts = accounts;
        this.publicUrl = platform.publicUrl();
        this.clock = clock;
    }

    /** If the bank cannot be asked for its signing page, the batch is made all the same, and {@link #authorise} asks again. */
    Uni<Batch> make(Caller caller, CollectionAccount account) {
        // Over EBICS nobody may sign at the bank, so making the batch is the owner's signature.
        boolean signs = account.isOwn() && account.bankConnectionId() != null;
        boolean byOwner = caller.ownId().equals(account.accountId()) && !caller.resellerActs();
        if (signs && byOwner) {
            caller.requireProvedUser(
                    "batches", "A batch that leaves a live account over EBICS is made", clock.instant());
        }
        return make(account, signs && !byOwner);
    }

    /** @param routineOnly whether it leaves out what an own account's owner must sign */
    Uni<Batch> make(CollectionAccount account, boolean routineOnly) {
        BatchId id = BatchId.next(clock.instant());
        return outbounds
                .awaitingSignature(database, account.id(), MOST_ITEMS)
                .chain(waiting -> atGate(
                        account.id(),
                        waiting,
                        (transaction, journal, conditions, verdicts) ->
                                gather(transaction, journal, id, conditions, verdicts, routineOnly)))
                .invoke(refusal -> refusal.ifPresent(problem -> {
                    throw problem;
                }))
                .chain(() -> batches.get(account.mode(), id))
                .chain(batch -> batch.filePath() != null
                        ? Steps.just(batch)
                        : authorise(account.mode(), batch).onFailure().recoverWithItem(batch));
    }

    Uni<Batch> authorise(Mode mode, Batch batch) {
        return inStatus(batch, OutboundStatus.PENDING)
                .call(unsigned -> requirePassing(batch.collectionAccountId(), unsigned))
                .invoke(unsigned -> {
                    if (unsigned.isEmpty()) {
                        throw Problem.conflict("nothing_to_sign", "Nothing in this batch waits for a signature.");
                    }
                })
                .chain(unsigned -> accounts.get(batch.collectionAccountId())
                        .map(account -> new Transfers.Authorise(
                                unsigned.stream().map(Outbound::instruction).toList(),
                                URI.create(publicUrl + "/portal/batches/" + batch.id()),
                                account.holderIds())))
                .chain(request -> Problems.relayed(pis.authorise(request)))
                .chain(authorisation -> batches.noteApproval(batch.id(), authorisation.approvalUrl()))
                .chain(() -> batches.get(mode, batch.id()));
    }

    /** The first download is the last moment at which anything can be held back. After it, the file may be at the bank. */
    Uni<String> download(Mode mode, Batch batch, boolean copy) {
        if (copy) {
            Uploads.requireCopyOf(batch.bankOrder());
            return batches.file(mode, batch.id());
        }
        if (batch.cancelledAt() != null) {
            throw Problem.conflict("batch_cancelled", "This batch is cancelled. Its file must not go to the bank.");
        }
        return batches.file(mode, batch.id())
                .call(() ->
                        uploads.requireFreeToDownload(Batches.TABLE, batch.id().value()))
                .call(() -> batches.get(mode, batch.id())
                        .chain(now -> now.downloadedAt() != null
                                ? Steps.done()
                                : inStatus(batch, OutboundStatus.SENT)
                                        .chain(items -> items.isEmpty()
                                                ? Steps.done()
                                                : requirePassing(batch.collectionAccountId(), items))
                                        .chain(() -> batches.noteDownload(batch.id(), clock.instant()))))
                .call(() ->
                        uploads.requireFreeToDownload(Batches.TABLE, batch.id().value()));
    }

    private Uni<List<Outbound>> inStatus(Batch batch, OutboundStatus status) {
        return outbounds
                .inBatch(database, batch.id())
                .map(items ->
                        items.stream().filter(item -> item.status() == status).toList());
    }

    /**
     * Answers why nothing joined, if nothing did. What fails the gate stays out and shows why. What needs another kind of file, or more
     * details of the collection account, waits for the next batch and does not hold up the rest.
     */
    private Uni<Optional<Problem>> gather(
            Transaction transaction,
            Journal journal,
            BatchId id,
            Gatekeeper.Conditions conditions,
            Map<Outbound, Gate.Verdict> verdicts,
            boolean routineOnly) {
        CollectionAccount account = conditions.from();
        boolean byFile = account.feed() == CollectionAccount.Feed.FILES;
        List<Outbound> items = new ArrayList<>();
        Set<String> lacking = new TreeSet<>();
        for (Outbound item : verdicts.keySet()) {
            Gate.Verdict verdict = requireNonNull(verdicts.get(item));
            if (!item.isUnsent()
                    || item.waitingFor() != WaitingFor.SIGNATURE
                    || (routineOnly && !isRoutine(journal, item, account))) {
                continue;
            }
            if (!(verdict instanceof Gate.Pass)) {
                Gate.enforce(journal, item, verdict);
            } else if (byFile && !Pain001.lackingOfSender(account, item).isEmpty()) {
                lacking.addAll(Pain001.lackingOfSender(account, item));
            } else if (!byFile || items.isEmpty() || Pain001.canShareFile(account, items.get(0), item)) {
                items.add(item);
                Outbound joined = journal.put(item.routed(item.route().in(id)));
                journal.put(byFile ? joined.sent() : joined);
            }
        }
        Uni<?> batch = items.isEmpty()
                ? Steps.done()
                : batches.add(
                        transaction,
                        id,
                        account,
                        items,
                        byFile
                                ? Pain001.write(
                                        id,
                                        account,
                                        items,
                                        item -> Receivers.of(journal, item, account.iban(), conditions.termsOf(item)),
                                        journal.now())
                                : null,
                        journal.now());
        Optional<Problem> refusal = items.isEmpty() ? Optional.of(whyEmpty(account, lacking)) : Optional.empty();
        return batch.chain(() -> books.store(transaction, journal, refusal));
    }

    /** Its owner asked for it, and all of it goes back to the account that paid it, so a stolen key gains nothing by it. */
    private static boolean isRoutine(Journal journal, Outbound item, CollectionAccount account) {
        Destination to = item.route().destination();
        return to != null
                && !SendOutbounds.needsOwner(item, account)
                && !item.terms()
                        .amount()
                        .exceeds(Allocation.sum(
                                journal.allocations().of(item.id(), Use.REFUND).stream()
                                        .filter(part -> part.credit().cameFrom(to.iban()))
                                        .toList(),
                                account.currency()));
    }

    private static Problem whyEmpty(CollectionAccount account, Set<String> lacking) {
        return lacking.isEmpty()
                ? Problem.conflict(
                        "nothing_to_sign",
                        "No refund or payout from this account waits for a signature. If one is pending, its waiting_for says what holds it.")
                : Problem.conflict(
                        "collection_account_incomplete",
                        "The bank would refuse these transfers without the " + String.join(" and the ", lacking)
                                + " of the collection account " + account.iban()
                                + ". Set that with PATCH /v1/collection-accounts/" + account.id()
                                + ", and make the batch again.");
    }

    Uni<Void> requirePassing(CollectionAccountId account, List<Outbound> items) {
        return atGate(account, items, (transaction, journal, conditions, verdicts) -> Steps.just(verdicts))
                .invoke(verdicts -> verdicts.forEach((item, verdict) -> {
                    if (!(verdict instanceof Gate.Pass)) {
                        throw Problem.conflict(
                                "batch_held",
                                item.id() + " in this batch may not leave, because " + why(item, verdict)
                                        + ". Mend that, or cancel the batch.");
                    }
                }))
                .replaceWithVoid();
    }

    private static String why(Outbound item, Gate.Verdict verdict) {
        WaitingFor lacking =
                verdict instanceof Gate.Cancel cancel ? cancel.lacking() : ((Gate.Wait) verdict).waitingFor();
        return switch (lacking) {
            case FUNDS, RESELLER_FUNDS -> "its money has been taken back";
            case DESTINATION -> "its payout account has been replaced";
            case BIC, ADDRESS, BIC_AND_ADDRESS -> "its receiver's BIC or address is missing";
            case APPROVAL, SIGNATURE, SENDING_STOPPED ->
                item.isPayout() ? "its account is suspended or no longer approved" : "it has come to need approval";
        };
    }

    private <T> Uni<T> atGate(CollectionAccountId account, List<Outbound> items, AtGate<T> work) {
        return gatekeeper
                .conditions(account, items)
                .invoke(conditions -> conditions.stop().ifPresent(reason -> {
                    throw Problem.conflict(
                            "sending_stopped",
                            "Nothing is sent from this account, because " + reason.cause()
                                    + ". See /v1/reconciliation.");
                }))
                .chain(conditions -> database.transaction(transaction -> ask(transaction, items, conditions, work)));
    }

    private <T> Uni<T> ask(
            Transaction transaction, List<Outbound> items, Gatekeeper.Conditions conditions, AtGate<T> work) {
        return books.open(transaction, items)
                .chain(journal -> gatekeeper
                        .ask(transaction, journal, items, conditions)
                        .chain(verdicts -> work.apply(transaction, journal, conditions, verdicts)));
    }

    private interface AtGate<T> {
        Uni<T> apply(
                Transaction transaction,
                Journal journal,
                Gatekeeper.Conditions conditions,
                Map<Outbound, Gate.Verdict> verdicts);
    }
}
