package dev.girolane.collections.upload;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.client.BankFileClient;
import dev.girolane.collections.bank.order.BatchSource;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.collections.debit.RejectDebits;
import dev.girolane.collections.outbound.Pain002;
import dev.girolane.collections.outbound.RejectTransfers;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.files.BankFiles;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.problem.Problem;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Applies the pain.002 files that an account's connection has downloaded. One about a file that another program sent is passed over. */
@Singleton
@Startup
final class ReadStatusReports {
    private static final int MOST_IN_A_ZIP = 5_000;
    private static final long MOST_UNPACKED_BYTES = 256L * 1024 * 1024;
    private static final String LINKED = """
            SELECT id, mode, bank_connection_id, coalesce(number, 0) AS number
            FROM collection_account account LEFT JOIN report_position ON (collection_account_id, connection_id) = (id, bank_connection_id)
            WHERE bank_connection_id IS NOT NULL AND status = 'verified'""";

    private final Database database;
    private final BankFileClient pis;
    private final RejectTransfers transfers;
    private final RejectDebits debits;
    private final List<BatchSource> sources;
    private final Uploads uploads;
    private final JobQueue queue;

    private record Link(CollectionAccountId account, Mode mode, BankFiles.Position position) {}

    ReadStatusReports(
            Database database,
            @RestClient BankFileClient pis,
            RejectTransfers transfers,
            RejectDebits debits,
            @All List<BatchSource> sources,
            Uploads uploads,
            Jobs jobs,
            Workers workers) {
        this.uploads = uploads;
        this.database = database;
        this.pis = pis;
        this.transfers = transfers;
        this.debits = debits;
        this.sources = sources;
        this.queue = jobs.queue("read-status-reports", Duration.ofSeconds(12));
        queue.runWith(job -> links(new CollectionAccountId(job.subject()))
                .chain(links -> news(links)
                        .chain(news -> news.isEmpty()
                                ? Steps.just(Job.Next.NEVER)
                                : queue.keepingLease(
                                                job,
                                                Duration.ofMinutes(30),
                                                read(
                                                        links.get(0),
                                                        requireNonNull(
                                                                news.get(0).next())))
                                        .replaceWith(Job.Next.after(Duration.ZERO)))));
        workers.add("the watch on status reports", Duration.ofSeconds(1), this::look);
    }

    private Uni<Boolean> look() {
        return links(null)
                .chain(links -> news(links)
                        .chain(found -> Steps.each(
                                found,
                                news -> Steps.each(
                                        links.stream()
                                                .filter(link -> link.position()
                                                                .connection()
                                                                .equals(news.connection())
                                                        && link.position().after()
                                                                < requireNonNull(news.next())
                                                                        .number())
                                                .toList(),
                                        link -> database.transaction(transaction -> queue.schedule(
                                                transaction, link.account(), link.mode(), Duration.ZERO))))))
                .replaceWith(false);
    }

    private Uni<?> read(Link link, BankFiles.File file) {
        return Steps.blocking(() -> applyAll(link, file))
                .call(problem -> Steps.ifPresent(problem, why -> pis.note(file.id(), new BankFiles.Outcome(null, why))))
                .chain(() -> database.execute(Statement.of(
                        "INSERT INTO report_position VALUES (?, ?, ?) ON CONFLICT (collection_account_id, connection_id) DO UPDATE SET number = greatest(report_position.number, excluded.number)",
                        link.account(),
                        link.position().connection(),
                        file.number())));
    }

    /** Answers why a report could not be read, if one could not. The others in its zip are read all the same. */
    private Optional<String> applyAll(Link link, BankFiles.File file) {
        try (InputStream content = pis.content(file.id())) {
            Path copy = Files.createTempDirectory("girolane-report").resolve("file");
            try {
                if (Files.copy(content, copy) != file.size()) {
                    throw Problem.unavailable();
                }
                return applyAll(link, copy);
            } finally {
                Files.deleteIfExists(copy);
                Files.delete(copy.getParent());
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Optional<String> applyAll(Link link, Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> entries = zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .limit(MOST_IN_A_ZIP + 1)
                    .toList();
            if (entries.size() > MOST_IN_A_ZIP) {
                return Optional.of("A zip may hold " + MOST_IN_A_ZIP + " status reports at most.");
            }
            if (entries.stream().mapToDouble(one -> Math.max(0, one.getSize())).sum() > MOST_UNPACKED_BYTES) {
                return Optional.of("The zip unpacks to more than 256 MiB.");
            }
            List<String> problems = new ArrayList<>();
            for (ZipEntry entry : entries) {
                try (InputStream report = BoundedInputStream.builder()
                        .setInputStream(zip.getInputStream(entry))
                        .setMaxCount(Math.max(0, entry.getSize()))
                        .get()) {

                    apply(link, report).ifPresent(problems::add);
                }
            }
            return problems.stream().findFirst();
        } catch (ZipException noZip) {
            try (InputStream report = Files.newInputStream(file)) {
                return apply(link, report);
            }
        }
    }

    private Optional<String> apply(Link link, InputStream content) {
        Pain002 report;
        try {
            report = Pain002.read(content);
        } catch (Problem unreadable) {
            return Optional.of("A status report cannot be read: its " + unreadable.detail());
        }
        String batchId = report.batchId();
        Optional<BatchSource> source = sources.stream()
                .filter(one -> batchId.matches("\\w+") && one.owns(batchId))
                .findFirst();
        if (source.isEmpty()
                || database.execute(Statement.of(
                                        "SELECT FROM " + source.get().table()
                                                + " WHERE id = ? AND collection_account_id = ?",
                                        batchId,
                                        link.account()))
                                .await()
                                .indefinitely()
                        == 0) {
            return Optional.empty();
        }
        // Both uploads have the same MsgId. Freeing money on the first one's refusal would let it leave twice.
        if (report.whole().isRefusal()
                && uploads.find(database, batchId)
                        .await()
                        .indefinitely()
                        .filter(Uploads.Upload::again)
                        .isPresent()) {
            return Optional.of(
                    "This report refuses " + batchId
                            + ", which was uploaded more than once, so it was not applied. If the bank says that it is about the last upload, import it by hand.");
        }
        (batchId.startsWith("dbt_")
                        ? debits.importReport(new Reach(link.mode(), true, null), report)
                        : transfers.apply(new BatchId(batchId), report))
                .await()
                .indefinitely();
        return Optional.empty();
    }

    private Uni<List<BankFiles.News>> news(List<Link> links) {
        List<BankFiles.Position> positions =
                BankFiles.Position.earliest(links.stream().map(Link::position).toList());
        return positions.isEmpty()
                ? Steps.just(List.of())
                : pis.news(new BankFiles.Question(BankFiles.Content.STATUS_REPORTS, positions))
                        .map(all ->
                                all.stream().filter(news -> news.next() != null).toList());
    }

    private Uni<List<Link>> links(@Nullable CollectionAccountId account) {
        return database.list(
                Statement.of(LINKED).plusIfGiven("AND id = ?", account),
                row -> new Link(
                        new CollectionAccountId(row.text("id")),
                        row.mode(),
                        new BankFiles.Position(
                                new BankConnectionId(row.text("bank_connection_id")), row.number("number"))));
    }
}
