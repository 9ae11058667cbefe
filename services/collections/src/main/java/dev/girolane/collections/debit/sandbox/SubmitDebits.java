package dev.girolane.collections.debit.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.client.SandboxOwnerClient;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.debit.DebitBatch;
import dev.girolane.collections.debit.DebitBatches;
import dev.girolane.collections.debit.DebitFiles;
import dev.girolane.collections.debit.RejectDebits;
import dev.girolane.collections.iso.IsoWriter;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.json.Json;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.buffer.Buffer;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Carries a batch's file to the sandbox bank, and the bank's report back. Doing so twice collects nothing twice. */
@Singleton
final class SubmitDebits {
    /** For a batch whose caller has been checked by its payment, or that has none. */
    static final Reach ANY = new Reach(Mode.SANDBOX, true, null);

    private static final String MERCHANTS = """
            SELECT account_id, number, (SELECT transfer_reference FROM payment WHERE id = payment_id) AS reference FROM debit WHERE batch_id = ?""";

    private final Database database;
    private final CollectionAccounts accounts;
    private final DebitBatches batches;
    private final DebitFiles files;
    private final RejectDebits rejecter;
    private final SandboxOwnerClient owners;
    private final SandboxDebitClient bank;
    private final Clock clock;

    /** When the bank collects. */
    enum When {
        ON_THEIR_DAY,
        NOW,
        /** On their day, however far off that is, since a decision is about to follow. */
        AS_DECIDED
    }

    SubmitDebits(
            Database database,
            CollectionAccounts accounts,
            DebitBatches batches,
            DebitFiles files,
            RejectDebits rejecter,
            @RestClient SandboxOwnerClient owners,
            @RestClient SandboxDebitClient bank,
            Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.batches = batches;
        this.files = files;
        this.rejecter = rejecter;
        this.owners = owners;
        this.bank = bank;
        this.clock = clock;
    }

    Uni<DebitBatch> submit(Reach reach, DebitBatchId id, SandboxDebits.Booking booking, When when) {
        return batches.show(reach, id)
                .invoke(batch -> requireFitForBank(batch, when))
                .chain(batch -> accounts.get(batch.collectionAccountId()))
                .call(this::requireAtSandboxBank)
                .chain(account -> files.download(reach, id)
                        .call(() -> account.isOwn() ? Steps.done() : nameMerchants(id))
                        .chain(file -> bank.send(
                                account.iban().value(),
                                ownerOf(account),
                                Json.name(booking),
                                when == When.NOW,
                                when != When.ON_THEIR_DAY,
                                file.map(Buffer::buffer))))
                .chain(report -> rejecter.importReport(reach, report))
                .chain(() -> batches.show(reach, id));
    }

    Uni<Void> decide(CollectionAccount account, DebitBatchId batch, SandboxDebits.Decision decision) {
        return Problems.relayed(bank.decide(account.iban().value(), IsoWriter.id(batch), decision))
                .chain(decided -> Steps.ifPresent(
                        Optional.ofNullable(decided.statusReport()),
                        report -> rejecter.importReport(ANY, report.getBytes(UTF_8))));
    }

    Uni<Void> requireAtSandboxBank(CollectionAccount account) {
        return owners.check(
                        account.iban().value(),
                        ownerOf(account),
                        account.currency().getCurrencyCode(),
                        true)
                .onFailure(failure -> Problems.isAnswered(422, failure))
                .transform(refused -> Problem.conflict(
                        "not_at_sandbox_bank",
                        "This collection account's IBAN is not one that its owner opened at the sandbox bank."));
    }

    /** The bank would refuse such a file, and all its payments would fail for it. */
    private void requireFitForBank(DebitBatch batch, When when) {
        if (batch.count() > SandboxDebits.MOST_IN_A_FILE) {
            throw Problem.conflict(
                    "batch_too_large",
                    "The sandbox bank takes " + SandboxDebits.MOST_IN_A_FILE + " debits in a file at most.");
        }
        LocalDate last = batch.lastCollectionDate();
        if (when == When.ON_THEIR_DAY
                && last != null
                && last.isAfter(DebitDays.today(clock.instant()).plusDays(DebitDays.MOST_DAYS_AHEAD))) {
            throw Problem.conflict(
                    "too_early",
                    "This batch has a debit for " + last
                            + ", and a bank takes none more than 14 days ahead. Send collect_now.");
        }
    }

    private Uni<Void> nameMerchants(DebitBatchId batch) {
        return database.list(
                        Statement.of(MERCHANTS, batch),
                        row -> Map.entry(
                                Debit.endToEndId(new CreditorReference(row.text("reference")), row.integer("number")),
                                new AccountId(row.text("account_id"))))
                .chain(all -> bank.noteMerchants(new SandboxDebits.Merchants(
                        all.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))));
    }

    private static @Nullable String ownerOf(CollectionAccount account) {
        return account.accountId() == null ? null : account.accountId().value();
    }
}
