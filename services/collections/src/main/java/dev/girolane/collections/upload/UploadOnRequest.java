package dev.girolane.collections.upload;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.order.BatchSource;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Has a batch uploaded because a person asks: on an account that does not send by itself, or once more. */
@Singleton
final class UploadOnRequest {
    static final String WHEN =
            "For an account with an EBICS connection that does not send automatically, or after the bank has refused the batch.";
    static final String VOUCH =
            "For a file that was uploaded or downloaded before: the bank has told you that it will not carry it out.";

    private final Database database;
    private final CollectionAccounts accounts;
    private final Uploads uploads;
    private final FollowUploads follower;
    private final Corrections corrections;
    private final Clock clock;

    UploadOnRequest(
            Database database,
            CollectionAccounts accounts,
            Uploads uploads,
            FollowUploads follower,
            Corrections corrections,
            Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.uploads = uploads;
        this.follower = follower;
        this.corrections = corrections;
        this.clock = clock;
    }

    /**
     * Asking while it waits changes nothing.
     *
     * @param prefix of the ids of the kind of batch that the caller's scope is for
     */
    Uni<BankOrder> run(Caller caller, String prefix, String id, boolean vouched) {
        Reach reach = Reach.toChange(caller);
        if (!id.matches(prefix + "_\\w{31}")) {
            throw Problem.notFound("batch");
        }
        BatchSource source = follower.sourceOf(id);
        return database.first(
                        Statement.of("SELECT collection_account_id FROM " + source.table() + " WHERE id = ? AND", id)
                                .plus(reach.overRow()),
                        row -> new CollectionAccountId(row.text("collection_account_id")))
                .chain(found -> accounts.getVerified(reach, found.orElseThrow(() -> Problem.notFound("batch"))))
                .invoke(account -> requireMaySign(caller, account))
                .call(account -> uploads.find(database, id)
                        .map(earlier -> earlier.map(one -> one.state().status()).orElse(BankOrder.Status.WITHDRAWN))
                        .chain(status -> switch (status) {
                            case WAITING -> Steps.done();
                            case ACCEPTED ->
                                throw Problem.conflict(
                                        "batch_uploaded",
                                        "The bank has accepted this batch, so it is not uploaded again. It can be cancelled only if the bank has recalled it before booking any of it.");
                            default -> begin(caller, source, account, id, vouched);
                        }))
                .chain(() -> uploads.find(database, id))
                .map(upload -> upload.orElseThrow().state());
    }

    /** Nobody may sign at the bank, so this is the signature. */
    private void requireMaySign(Caller caller, CollectionAccount account) {
        if (account.bankConnectionId() == null) {
            throw Problem.conflict(
                    "bank_not_connected",
                    "This batch's account has no bank_connection_id. Download the file, and upload it at the bank.");
        }
        if (account.isOwn() && (!caller.ownId().equals(account.accountId()) || caller.resellerActs())) {
            throw Problem.forbidden("owner_only", "Only the bank account's owner can have a batch uploaded from it.");
        }
        caller.requireProvedUser("batches", "A live batch is uploaded", clock.instant());
    }

    private Uni<Void> begin(Caller caller, BatchSource source, CollectionAccount account, String id, boolean vouched) {
        return source.isDealtWith(id)
                .invoke(dealtWith -> {
                    if (dealtWith) {
                        throw Problem.conflict(
                                "not_uploadable",
                                "This batch is cancelled, or the bank has already dealt with some of it.");
                    }
                })
                .chain(() -> source.heldBecause(account, id))
                .invoke(held -> held.ifPresent(why -> {
                    throw Problem.conflict("batch_held", why);
                }))
                .chain(() -> uploads.takeBack(source.table(), id, vouched))
                .chain(() -> follower.begin(account, id, true, vouched))
                .invoke(claimed -> {
                    if (!claimed) {
                        throw Problem.conflict(
                                "not_uploadable",
                                "This batch is cancelled, is still being written, or its file has been downloaded. If nobody gave that file to the bank, repeat this with not_at_bank=true.");
                    }
                })
                .call(() -> corrections.note(account.id(), caller, Correction.Action.BATCH_UPLOADED, new Subject(id)))
                .replaceWithVoid();
    }
}
