package dev.girolane.ais.entry;

import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Erasures;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Digests;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Takes a payer out of the stored entries. Dates, amounts and references stay, so the entries still add up and are still known. */
@Singleton
final class ErasureConsumer {
    // Anyone can quote a reference, so a merchant's erasure does not follow one onto another merchant's account.
    private static final String WITHIN_REACH =
            "(?::text IS NULL OR (SELECT coalesce(request ->> 'owner' = ?, true) FROM feed WHERE feed.id = feed_id))";
    private static final String SELECT = """
            WITH place AS (SELECT feed_id, sequence::bigint FROM unnest(?::text[], ?::text[]) given (feed_id, sequence))
            SELECT feed_id, sequence, described_by, entry::text FROM entry
            WHERE (feed_id, sequence) IN (SELECT * FROM place) OR (feed_id, refines) IN (SELECT * FROM place)
               OR (feed_id, withdraws) IN (SELECT * FROM place)
               OR (fingerprint = ANY (?) AND (described_by IS NULL OR amount < 0) AND %s)""".formatted(WITHIN_REACH);

    // A notification that waits for its entry is found by its reference.
    private static final String SIGHTINGS = """
            SELECT id, entry::text FROM sighting WHERE id = ANY (?) OR same_as = ANY (?) OR (NOT is_money AND fingerprint = ANY (?) AND %s)""".formatted(WITHIN_REACH);
    // The fingerprint of an entry with no reference is its text, which can be a name. It is cleared once
    // the bank is unlikely to list the entry again.
    private static final String UPDATE = """
            UPDATE entry SET entry = ?::text::json, fingerprint = CASE WHEN referenced OR day > ? THEN fingerprint ELSE '' END
            WHERE feed_id = ? AND sequence = ?""";
    private static final String UPDATE_SIGHTING = """
            UPDATE sighting SET erased = true, entry = ?::text::json, fingerprint = CASE WHEN detail <> 'bare' OR day > ? THEN fingerprint ELSE '' END WHERE id = ?""";

    private static final int SEEN_AGAIN_FOR_DAYS = 30;

    private final Erasures erasures;
    private final Clock clock;

    private record ErasedSighting(long id, BankEntry entry) {}

    private record Stored(
            String feed, long sequence, @Nullable Long describedBy, BankEntry entry) {
        static Stored read(Row row) {
            return new Stored(
                    row.text("feed_id"),
                    row.number("sequence"),
                    row.optionalNumber("described_by"),
                    row.json("entry", BankEntry.class));
        }
    }

    ErasureConsumer(Erasures erasures, Clock clock) {
        this.erasures = erasures;
        this.clock = clock;
    }

    @Incoming("erasures")
    Uni<Void> onErasures(ConsumerRecords<String, String> records) {
        return erasures.consume(records, this::erase);
    }

    private Uni<Void> erase(Transaction transaction, Erasure erasure) {
        if (erasure.entries().isEmpty() && erasure.references().isEmpty()) {
            return Steps.done();
        }
        Statement select = Statement.of(
                SELECT,
                Statement.column(erasure.entries(), Erasure.Entry::account),
                Statement.column(erasure.entries(), Erasure.Entry::sequence),
                Statement.column(erasure.references(), Function.identity()),
                erasure.account(),
                erasure.account());
        return transaction
                .list(select, Stored::read)
                .call(found -> Steps.each(found, one -> transaction.execute(update(erasure, one))))
                .chain(found -> eraseSightings(transaction, erasure, found))
                .call(() ->
                        transaction.execute(Statement.of("DELETE FROM statement_preview WHERE mode = ?", erasure.mode())
                                .plusIfGiven("AND (owner IS NULL OR owner = ?)", erasure.account())));
    }

    private Uni<Void> eraseSightings(Transaction transaction, Erasure erasure, List<Stored> entries) {
        Long[] describing = entries.stream()
                .flatMap(one -> Stream.ofNullable(one.describedBy()))
                .toArray(Long[]::new);
        return transaction
                .list(
                        Statement.of(
                                SIGHTINGS,
                                describing,
                                describing,
                                Statement.column(erasure.references(), Function.identity()),
                                erasure.account(),
                                erasure.account()),
                        row -> new ErasedSighting(
                                row.number("id"), without(erasure, row.json("entry", BankEntry.class))))
                .chain(found -> Steps.each(
                        found,
                        one -> transaction.execute(
                                Statement.of(UPDATE_SIGHTING, Json.write(one.entry()), oldestShownAgain(), one.id()))));
    }

    private LocalDate oldestShownAgain() {
        return LocalDate.now(clock).minusDays(SEEN_AGAIN_FOR_DAYS);
    }

    private Statement update(Erasure erasure, Stored stored) {

        String erased = Json.write(without(erasure, stored.entry()));
        return Statement.of(UPDATE, erased, oldestShownAgain(), stored.feed(), stored.sequence());
    }

    /** Removes the personal data of an entry. Other payers' parts of a batch are left as they are. */
    static BankEntry without(Erasure erasure, BankEntry entry) {
        List<BankEntry> parts = entry.parts().stream()
                .map(part -> isOf(erasure, part) ? part.withoutPersonalData() : part)
                .toList();
        return entry.withoutPersonalData().withParts(parts);
    }

    private static boolean isOf(Erasure erasure, BankEntry part) {
        String iban = part.counterpartyIban();
        return (iban != null
                        && erasure.ibanDigests()
                                .contains(Digests.sha256(iban.strip().toLowerCase(Locale.ROOT))))
                || Stream.of(new SourceEntry(null, part).references().split(" "))
                        .anyMatch(erasure.references()::contains);
    }
}
