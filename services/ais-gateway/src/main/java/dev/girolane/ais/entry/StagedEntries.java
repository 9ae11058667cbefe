package dev.girolane.ais.entry;

import dev.girolane.ais.entry.rules.Detail;
import dev.girolane.database.Database;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entries of one file or one reading, staged in the database a batch at a time. */
public final class StagedEntries {
    /** Counts the parts of entries too, since one entry can have a thousand. */
    private static final int BATCH = 2_000;

    private final String id = Ids.secret();
    private final Database database;
    private final Clock clock;
    private List<Staged> waiting = new ArrayList<>();
    private int partsWaiting;
    private long count;

    private record Staged(int part, long place, SourceEntry source, Detail detail, String fingerprint) {
        BankEntry entry() {
            return source.entry();
        }

        /** Some banks give several entries one id, so the references count as part of it. */
        @Nullable
        String ownReference() {
            return source.reference() == null
                    ? null
                    : shortened(source.reference() + (detail == Detail.BARE ? "" : " " + fingerprint));
        }
    }

    public StagedEntries(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** @param part numbers the statement that the entry is in */
    public void add(int part, SourceEntry sourceEntry, boolean newestFirst) {
        String references = sourceEntry.references();
        String fingerprint = shortened(references.isEmpty() ? sourceEntry.words() : references);
        count++;
        partsWaiting += Math.max(1, sourceEntry.entry().parts().size());
        long place = newestFirst ? -count : count;
        waiting.add(new Staged(part, place, sourceEntry, sourceEntry.detail(references), fingerprint));
    }

    public boolean isFull() {
        return partsWaiting >= BATCH;
    }

    public long count() {
        return count;
    }

    public Uni<Void> flush() {
        List<Staged> batch = waiting;
        waiting = new ArrayList<>();
        partsWaiting = 0;
        Instant now = clock.instant();
        if (batch.isEmpty()) {
            return Steps.done();
        }
        Statement insert = Rows.of(batch)
                .text("load", one -> id)
                .column("part", "integer", Staged::part)
                .column("place", "bigint", Staged::place)
                .text("entry_id", one -> Ids.next("be", clock.instant()))
                .column("day", "date", one -> one.entry().bookingDate())
                .column(
                        "value_day",
                        "date",
                        one -> one.detail() == Detail.ONE_REFERENCE
                                ? one.source().otherDay()
                                : null)
                .column("amount", "bigint", one -> one.entry().amount().minorUnits())
                .text("bank_ref", one -> one.source().reference())
                .text("own_ref", Staged::ownReference)
                .text("fingerprint", Staged::fingerprint)
                .text("detail", Staged::detail)
                .column("payer", "integer", one -> shortDigest(one.source().payer()))
                .column(
                        "particulars",
                        "integer",
                        one -> shortDigest(one.source().particulars()))
                .json("entry", Staged::entry)
                .column("staged_at", "timestamptz", one -> now)
                .insertInto("staged_entry");
        return database.execute(insert).replaceWithVoid();
    }

    /** Readies a transaction to merge these entries. Staged rows do not survive a crash of Postgres, so they are counted first. */
    public Uni<Void> begin(Transaction transaction) {
        return Merge.prepare(transaction, count > BATCH)
                .chain(() -> transaction.one(
                        Statement.of("SELECT count(*) AS staged FROM staged_entry WHERE load = ?", id),
                        row -> row.number("staged")))
                .invoke(staged -> {
                    if (staged != count) {
                        throw Problem.unavailable();
                    }
                })
                .replaceWithVoid();
    }

    public Uni<Integer> discard(Sql sql) {
        return count == 0 ? Steps.just(0) : sql.execute(Statement.of("DELETE FROM staged_entry WHERE load = ?", id));
    }

    String id() {
        return id;
    }

    private static @Nullable Integer shortDigest(@Nullable String text) {
        return text == null ? null : Integer.parseInt(Digests.sha256(text), 0, 4, 16);
    }

    private static String shortened(String text) {
        return text.length() <= 40 ? text : Digests.sha256(text).substring(0, 32);
    }
}
