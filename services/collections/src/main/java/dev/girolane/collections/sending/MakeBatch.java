package dev.girolane.collections.sending;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bankaccount.BankCheck;
import dev.girolane.collections.bankaccount.CollectionAccount;
import dev.girolane.collections.banks.TransferClient;
import dev.girolane.collections.books.Books;
import dev.girolane.collections.books.rules.Journal;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.PayoutStanding;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountTerms;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.BatchId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.instruction.Transfers;
import dev.girolane.events.outbound.OutboundStatus;
import dev.girolane.runtime.Platform;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Gathers what waits for the operator's signature. Each joins one batch only, and from then on only the bank's word frees its money. */
@Singleton
final class MakeBatch {
    private static final int MOST_ITEMS = 1_000;

    private final Database database;
    private final Outbounds outbounds;
    private final Batches batches;
    private final Books books;
    private final Tariffs tariffs;
    private final BankCheck check;
    private final TransferClient pis;
    private final URI publicUrl;
    private final Clock clock;

    MakeBatch(
            Database database,
            Outbounds outbounds,
            Batches batches,
            Books books,
            Tariffs tariffs,
            BankCheck check,
            @RestClient TransferClient pis,
            Platform platform,
            Clock clock) {
        this.database = database;
        this.outbounds = outbounds;
        this.batches = batches;
        this.books = books;
        this.tariffs = tariffs;
        this.check = check;
        this.pis = pis;
        this.publicUrl = URI.create(platform.publicUrl());
        this.clock = clock;
    }

    /** If the bank cannot be asked for its signing page, the batch is made all the same, and {@link #authorise} asks again. */
    Uni<Batch> make(CollectionAccount account) {
        BatchId id = BatchId.next(clock.instant());
        return requireSending(account.id())
                .chain(() -> outbounds.awaitingSignature(database, account.id(), MOST_ITEMS))
                .chain(this::inGoodStanding)
                .chain(waiting -> database.transaction(transaction -> books.open(transaction, waiting)
                        .chain(journal -> gather(transaction, journal, id, account, waiting))))
                .chain(() -> batches.get(account.mode(), id))
                .chain(batch -> batch.filePath() != null
                        ? Steps.just(batch)
                        : authorise(account.mode(), batch).onFailure().recoverWithItem(batch));
    }

    Uni<Batch> authorise(Mode mode, Batch batch) {
        return requireSending(batch.collectionAccountId())
                .chain(() -> outbounds.inBatch(database, batch.id()))
                .map(items -> items.stream()
                        .filter(item -> item.status() == OutboundStatus.PENDING)
                        .map(Outbound::instruction)
                        .toList())
                .invoke(unsigned -> {
                    if (unsigned.isEmpty()) {
                        throw Problem.conflict("nothing_to_sign", "Nothing in this batch waits for a signature.");
                    }
                })
                .chain(unsigned -> pis.authorise(new Transfers.Authorise(unsigned, publicUrl)))
                .chain(authorisation -> batches.noteApproval(batch.id(), authorisation.approvalUrl()))
                .chain(() -> batches.get(mode, batch.id()));
    }

    private Uni<Void> gather(
            Transaction transaction, Journal journal, BatchId id, CollectionAccount account, List<Outbound> waiting) {
        boolean byFile = account.feed() == CollectionAccount.Feed.FILES;
        List<Outbound> items = waiting.stream()
                .filter(read -> read.equals(journal.outbound(read.id())))
                .toList();
        if (items.isEmpty()) {
            throw Problem.conflict("nothing_to_sign", "No refund or payout from this account waits for a signature.");
        }
        for (Outbound item : items) {
            Outbound joined = journal.put(item.routed(item.route().in(id)));
            if (byFile) {
                journal.put(joined.sent());
            }
        }
        return batches.add(
                        transaction,
                        id,
                        account,
                        items,
                        byFile ? Pain001.write(id, account, items, journal.now()) : null,
                        journal.now())
                .chain(() -> books.store(transaction, journal));
    }

    private Uni<List<Outbound>> inGoodStanding(List<Outbound> waiting) {
        Map<AccountId, AccountTerms> terms = new HashMap<>();
        return Steps.each(
                        waiting.stream()
                                .filter(Outbound::isPayout)
                                .map(payout -> payout.order().account())
                                .distinct()
                                .toList(),
                        account -> tariffs.fetch(account).invoke(own -> terms.put(account, own)))
                .replaceWith(() -> waiting.stream()
                        .filter(one -> !one.isPayout()
                                || PayoutStanding.allows(
                                        requireNonNull(terms.get(one.order().account())), one))
                        .toList());
    }

    private Uni<?> requireSending(CollectionAccountId account) {
        return check.stop(account)
                .invoke(stop -> stop.ifPresent(reason -> {
                    throw Problem.conflict(
                            "sending_stopped",
                            "Nothing is sent from this account, because " + reason.cause()
                                    + ". See /v1/reconciliation.");
                }));
    }
}
