package dev.girolane.ais.statement;

import dev.girolane.ais.entry.Reach;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.ais.feed.Feed;
import dev.girolane.ais.feed.Feeds;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.file.StatementFiles;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.statement.Author;
import dev.girolane.model.statement.StatementAccount;
import dev.girolane.model.statement.StatementPreview;
import dev.girolane.model.statement.StatementView;
import dev.girolane.model.statement.StatementViewBuilder;
import dev.girolane.money.Iban;
import dev.girolane.tables.UnreadableFile;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a file to its end, and only then adds what is new, in one transaction. It blocks, and is for worker threads. */
@Singleton
final class ImportStatement {
    private final Database database;
    private final Feeds feeds;
    private final Imports imports;
    private final Clock clock;

    /** @param useSaved whether a mapping that an earlier import saved may fill in the options */
    record Request(
            Reach reach,
            @Nullable Iban iban,
            Options options,
            boolean useSaved,
            boolean dryRun,
            @Nullable String fileName,
            @Nullable Author author) {}

    /** A file that has been read and staged. */
    private record Staged(
            String format,
            StagedEntries entries,
            StageStatements stager,
            FileLayout layout,
            Options options,
            @Nullable AccountId owner) {}

    private static final class OfOtherAccounts extends RuntimeException {
        private static final long serialVersionUID = 1L;

        OfOtherAccounts() {
            super(null, null, false, false);
        }
    }

    private record Merged(List<StatementAccount> accounts, List<FeedChanges> changes) {}

    ImportStatement(Database database, Feeds feeds, Imports imports, Clock clock) {
        this.database = database;
        this.feeds = feeds;
        this.imports = imports;
        this.clock = clock;
    }

    StatementView run(Path file, Request request) throws IOException {
        Accounts accounts = Accounts.among(feeds.within(request.reach()).await().indefinitely(), request.iban());
        List<CollectionAccountId> possible = accounts.feeds().stream()
                .filter(feed -> request.useSaved()
                        && (request.iban() == null || feed.request().iban().equals(request.iban())))
                .map(Feed::id)
                .toList();
        for (Mapping saved : Mapping.of(database, possible).await().indefinitely()) {
            try {
                return run(file, request, accounts, saved);
            } catch (FileLayout.OtherLayout another) {
                // The next mapping may be this file's.
            }
        }
        return run(file, request, accounts, null);
    }

    /** A bank sends the statements of all its customer's accounts, so a file that has nothing for the linked ones is no fault. */
    Optional<StatementView> runDownloaded(Path file, Request request, List<Feed> linked) throws IOException {
        try {
            return Optional.of(run(file, request, Accounts.linked(linked), null));
        } catch (OfOtherAccounts nothing) {
            return Optional.empty();
        }
    }

    private StatementView run(Path file, Request request, Accounts accounts, @Nullable Mapping saved)
            throws IOException {
        Options options = saved == null ? request.options() : saved.under(request.options());
        String usedSaved = options.equals(request.options())
                ? null
                : "The mapping that was saved with an earlier import was used. To read the file without it, add mapping=none.";
        StagedEntries staged = new StagedEntries(database, clock);
        FileLayout layout = new FileLayout(saved);
        StageStatements stager = new StageStatements(accounts, staged, Horizon.at(clock.instant()), layout);
        try {
            String format = StatementFiles.read(
                    file,
                    options.currency() != null
                            ? options
                            : options.in(accounts.currency().orElse(null)),
                    stager);
            if (stager.assumedTooMuch()) {
                return run(file, request, accounts.amongSeveral(), saved);
            }
            if (saved != null
                    && !stager.parts().isEmpty()
                    && stager.parts().stream()
                            .noneMatch(part -> part.feed().id().equals(saved.feed()))) {
                throw new FileLayout.OtherLayout();
            }
            if (accounts.linked() && stager.parts().isEmpty()) {
                throw new OfOtherAccounts();
            }
            stager.finish(request.dryRun());
            Optional.ofNullable(usedSaved).ifPresent(stager::warn);
            Staged read = new Staged(format, staged, stager, layout, options, ownerOf(stager.parts()));
            return staged.flush()
                    .chain(() -> request.dryRun() ? preview(request, read) : commit(request, read))
                    .await()
                    .indefinitely();
        } catch (UnreadableFile fault) {
            if (saved != null && layout.signature() == null) {
                throw new FileLayout.OtherLayout();
            }
            throw new Problem(
                    422, "unreadable_statement", accounts.explain(fault) + (usedSaved == null ? "" : " " + usedSaved));
        } catch (ArithmeticException overflow) {
            throw new Problem(422, "unreadable_statement", "The amounts add up to more than can be counted.");
        } finally {
            staged.discard(database).onFailure().recoverWithNull().await().indefinitely();
        }
    }

    /** An import is shown whole to its owner, so it cannot be about someone else's account as well. */
    private static @Nullable AccountId ownerOf(List<StatementPart> parts) {
        AccountId owner = parts.isEmpty() ? null : parts.get(0).feed().request().owner();
        if (parts.stream()
                .anyMatch(part -> !Objects.equals(part.feed().request().owner(), owner))) {
            throw new UnreadableFile(
                    "The file has entries of the operator's accounts and of the merchant's own. Export them apart.");
        }
        return owner;
    }

    private Uni<StatementView> commit(Request request, Staged file) {
        Instant now = clock.instant();
        StatementId id = StatementId.next(now);
        return database.transaction(transaction -> mergeAll(transaction, request, file, id, now)
                .map(merged -> describe(request, file, merged, now).id(id).build())
                .call(result -> imports.add(transaction, request.reach().mode(), file.owner(), result)));
    }

    private Uni<StatementView> preview(Request request, Staged file) {
        Instant now = clock.instant();
        return database.rehearse(transaction -> mergeAll(transaction, request, file, StatementId.next(now), now))
                .chain(merged -> imports.keepPreview(request.reach().mode(), file.owner(), merged.changes())
                        .map(id -> describe(request, file, merged, now)
                                .preview(new StatementPreview(
                                        id.orElse(null),
                                        file.stager().sample(),
                                        file.layout().table()))
                                .build()));
    }

    private static StatementViewBuilder describe(Request request, Staged file, Merged merged, Instant now) {
        return StatementViewBuilder.from(file.stager().result(file.format(), merged.accounts(), now))
                .fileName(request.fileName())
                .author(request.author());
    }

    /** Locks the feeds in the order of their ids, so that two imports cannot deadlock. */
    private Uni<Merged> mergeAll(Transaction transaction, Request request, Staged file, StatementId id, Instant now) {
        boolean savesMapping = !request.useSaved() || Mapping.saysHowToRead(request.options());
        FeedImport.Source source = new FeedImport.Source(
                id,
                file.entries(),
                file.stager(),
                savesMapping ? file.layout().signature() : null,
                Mapping.save(id, file.options()),
                now);
        Map<String, List<StatementPart>> byFeed = file.stager().parts().stream()
                .collect(Collectors.groupingBy(part -> part.feed().id().value(), TreeMap::new, Collectors.toList()));
        Merged merged = new Merged(new ArrayList<>(), new ArrayList<>());
        return file.entries()
                .begin(transaction)
                .chain(() -> Steps.each(
                        byFeed.values(),
                        parts -> feeds.lock(transaction, parts.get(0).feed().id())
                                .call(feed -> new FeedImport(transaction, feeds, feed, source, parts)
                                        .merge()
                                        .invoke(merged.accounts()::add))
                                .call(feed -> request.dryRun()
                                        ? feeds.changesSince(transaction, feed).invoke(merged.changes()::add)
                                        : Steps.done())))
                .replaceWith(merged);
    }
}
