package dev.girolane.ais.statement;

import dev.girolane.ais.balance.Balances;
import dev.girolane.ais.entry.EntrySource;
import dev.girolane.ais.entry.FileListings;
import dev.girolane.ais.entry.Merge;
import dev.girolane.ais.entry.Segments;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.ais.entry.rules.Segment;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.feed.Feeds;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.SavedMapping;
import dev.girolane.model.statement.StatementAccount;
import dev.girolane.model.statement.StatementAccountBuilder;
import dev.girolane.money.Money;
import dev.girolane.tables.UnreadableFile;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges a file's statements into one locked account, and compares the books with its balances. */
final class FeedImport {
    private final Transaction transaction;
    private final Feeds feeds;
    private final Feed feed;
    private final Source source;
    private final List<StatementPart> parts;
    private final List<Balances.OfFile> balances = new ArrayList<>();
    private final Set<LocalDate> edgeDays = new HashSet<>();

    /**
     * The import as a whole.
     *
     * @param layout the signature of its table, if the mapping is to be saved
     */
    record Source(
            StatementId id,
            StagedEntries staged,
            StatementHandler warnings,
            @Nullable String layout,
            SavedMapping mapping,
            Instant now) {}

    FeedImport(Transaction transaction, Feeds feeds, Feed locked, Source source, List<StatementPart> parts) {
        Feeds.requireUnchanged(parts.get(0).feed(), locked);
        this.transaction = transaction;
        this.feeds = feeds;
        this.feed = locked;
        this.source = source;
        this.parts = parts;
    }

    Uni<StatementAccount> merge() {
        return Merge.ofFile(transaction, feed.id())
                .call(() -> Steps.each(parts, this::addListings))
                .chain(merge -> merge.finishFile(edgeDays))
                .chain(added -> feeds.advance(transaction, feed)
                        .call(last -> Balances.add(transaction, feed.id(), source.id(), balances, last, source.now()))
                        .call(this::noteImport)
                        .chain(last -> feeds.chooseBalance(transaction, feed, last))
                        .chain(balance -> compare(added, balance.orElse(null))));
    }

    private Uni<?> addListings(StatementPart part) {
        Segment segment = part.segment().orElse(null);
        if (segment == null) {
            return addListings(part, null, null);
        }
        edgeDays.addAll(List.of(segment.firstDay(), segment.lastDay()));
        return Segments.between(transaction, feed.id(), segment.firstDay().minusYears(1), segment.lastDay())
                .invoke(stored -> flagGap(part, segment, stored))
                .chain(() -> Segments.add(transaction, feed.id(), segment))
                .chain(id -> addListings(part, id, segment.opening()));
    }

    private Uni<?> addListings(StatementPart part, @Nullable Long segment, @Nullable Long opening) {
        balances.addAll(part.balances(segment));
        FileListings.Origin origin = new FileListings.Origin(
                source.id(), part.heading().notification(), part.heading().format(), segment, opening);
        return part.entries() == 0
                ? Steps.done()
                : FileListings.add(transaction, new EntrySource(feed.id(), source.staged(), part.numbers()), origin);
    }

    /** An old file says nothing of what the bank has done since. */
    private Uni<?> noteImport() {
        Instant freshUntil =
                lastDay().map(day -> Balances.freshUntil(day, source.now())).orElse(null);
        return transaction
                .execute(Statement.of(
                        "INSERT INTO statement_feed (statement_id, feed_id, fresh_until, named, layout, mapping) VALUES (?, ?, ?, ?, ?, ?::text::json)",
                        source.id(),
                        feed.id(),
                        freshUntil,
                        parts.stream().allMatch(part -> part.heading().named()),
                        source.layout(),
                        source.layout() == null ? null : Json.write(source.mapping())))
                .call(() -> feeds.keepFresh(transaction, feed, freshUntil));
    }

    private Uni<StatementAccount> compare(long added, @Nullable BankBalance balance) {
        Optional<Balances.OfFile> opening =
                balances.stream().filter(one -> !one.closing()).min(Comparator.comparing(Balances.OfFile::day));
        Optional<Balances.OfFile> closing = balances.stream()
                .filter(Balances.OfFile::closing)
                .reduce((one, next) -> next.day().isBefore(one.day()) ? one : next);
        Uni<Optional<Long>> difference = balance == null
                ? Steps.just(Optional.empty())
                : Balances.difference(transaction, feed.id(), feed.request(), balance)
                        .map(Optional::of);
        return difference.chain(latest -> openingGap(opening, closing)
                .chain(gap -> unproved(latest.equals(Optional.of(0L)) ? balance : null)
                        .map(unproved -> StatementAccountBuilder.statementAccount()
                                .collectionAccountId(feed.id())
                                .iban(feed.request().iban())
                                .currency(feed.request().currency())
                                .entries(parts.stream()
                                        .mapToLong(StatementPart::entries)
                                        .sum())
                                .newEntries(added)
                                .unproved(unproved)
                                .firstDay(parts.stream()
                                        .flatMap(part -> Stream.ofNullable(part.firstDay()))
                                        .min(Comparator.naturalOrder())
                                        .or(this::lastDay)
                                        .orElse(null))
                                .lastDay(lastDay().orElse(null))
                                .openingBalance(
                                        opening.map(Balances.OfFile::amount).orElse(null))
                                .openingDifference(gap.orElse(null))
                                .closingBalance(
                                        closing.map(Balances.OfFile::amount).orElse(null))
                                .difference(latest.orElse(null))
                                .build())));
    }

    /** A statement that starts in the middle of a day fits if its closing balance does. */
    private Uni<Optional<Long>> openingGap(Optional<Balances.OfFile> opening, Optional<Balances.OfFile> closing) {
        return gap(closing)
                .chain(atEnd ->
                        opening.isPresent() && atEnd.equals(Optional.of(0L)) ? Steps.just(atEnd) : gap(opening));
    }

    private Uni<Optional<Long>> gap(Optional<Balances.OfFile> balance) {
        return balance.map(stated -> Balances.books(transaction, feed.id(), feed.request(), stated.day())
                        .map(books -> Optional.of(stated.amount() - books.sum())))
                .orElseGet(() -> Steps.just(Optional.empty()));
    }

    private Uni<Long> unproved(@Nullable BankBalance proof) {
        Statement credits = Statement.of(
                "SELECT coalesce(sum(amount), 0)::bigint AS sum FROM entry WHERE feed_id = ? AND sequence > ? AND described_by IS NOT NULL AND amount > 0",
                feed.id(),
                feed.lastSequence());
        return transaction.one(
                proof == null
                        ? credits
                        : credits.plus(
                                "AND (sequence > ? OR day > ? OR (day = ? AND sequence > ?))",
                                proof.sequence(),
                                proof.day(),
                                proof.day(),
                                proof.lastSequenceOfDay()),
                row -> row.number("sum"));
    }

    private Optional<LocalDate> lastDay() {
        return parts.stream().flatMap(part -> Stream.ofNullable(part.reach())).max(Comparator.naturalOrder());
    }

    private void flagGap(StatementPart part, Segment own, List<Segment> stored) {
        boolean follows = stored.stream()
                .anyMatch(other -> other.closing() == own.opening()
                        || other.opening() == own.opening()
                        || other.opening() == own.closing());
        boolean overlaps = stored.stream().anyMatch(other -> other.lastDay().isAfter(own.firstDay()));
        if (!stored.isEmpty() && !follows && !overlaps) {
            Currency currency = feed.request().currency();
            String label = part.heading().label();
            source.warnings()
                    .warn("There is a gap before "
                            + (label.isEmpty() ? "this statement" : "statement " + UnreadableFile.quote(label))
                            + ": it opens with " + new Money(own.opening(), currency)
                            + ", and the one before closed with "
                            + new Money(stored.get(0).closing(), currency)
                            + ". Import the statements between them, or check that it is this account's.");
        }
    }
}
