package dev.girolane.ais.connector.berlin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.connector.AccountConnector;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.StatementHandler.Balance;
import dev.girolane.ais.format.file.StatementFiles;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankReply;
import dev.girolane.database.Steps;
import dev.girolane.money.Iban;
import dev.girolane.psd2.connector.berlin.BerlinClient;
import dev.girolane.tables.UnreadableFile;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Reads one page of transactions, whether the bank gives it as JSON, as camt or MT940, or behind a download link. */
@Singleton
final class BerlinReports {
    private static final AccountWire.Statement NO_JSON = new AccountWire.Statement(null, null);

    private final BerlinClient client;

    /** @param fromFile the booked entries, if they did not come as JSON */
    record Page(AccountWire.Statement json, List<SourceEntry> fromFile) {
        List<SourceEntry> booked(Iban own) {
            List<AccountWire.Entry> listed =
                    json.transactions() == null ? null : json.transactions().booked();
            return listed == null
                    ? fromFile
                    : listed.stream()
                            .map(entry -> BerlinEntries.read(entry, own))
                            .toList();
        }

        AccountWire.Statement asJson() {
            return json.transactions() != null || fromFile.isEmpty()
                    ? json
                    : new AccountWire.Statement(
                            null,
                            new AccountWire.Report(
                                    fromFile.stream().map(BerlinEntries::write).toList(), null, null));
        }
    }

    BerlinReports(BerlinClient client) {
        this.client = client;
    }

    /** @param own if it is known, a file's statements of other IBANs are left out */
    Uni<Page> read(AccountConnector.Access access, String id, String query, @Nullable Iban own) {
        BankProfile bank = access.bank();
        Map<String, String> headers = BerlinAccounts.headers(
                access,
                switch (bank.dialect().transactionsFormat()) {
                    case JSON -> "application/json";
                    case CAMT -> "application/xml";
                    case MT940 -> "text/plain";
                });
        return client.fetch(
                        bank, BerlinAccounts.path(id) + "/transactions" + (query.isEmpty() ? "" : "?" + query), headers)
                .chain(reply -> parse(bank, reply, own))
                .chain(page -> downloadOf(page.json())
                        .map(link -> client.fetch(bank, ownUrl(bank, link), BerlinAccounts.headers(access, "*/*"))
                                .chain(reply -> parse(bank, reply, own)))
                        .orElseGet(() -> Steps.just(page)));
    }

    /** A bank that lists the transactions may offer the same as a download too. */
    private static Optional<Wire.Link> downloadOf(AccountWire.Statement answer) {
        AccountWire.Report report = answer.transactions();
        boolean listed = report != null
                && Stream.of(report.booked(), report.pending())
                        .anyMatch(entries -> entries != null && !entries.isEmpty());
        return listed || answer.links() == null
                ? Optional.empty()
                : Optional.ofNullable(answer.links().download());
    }

    /** The request carries the consent and the token, so it goes to the bank's own host and no other. */
    private static String ownUrl(BankProfile bank, Wire.Link link) {
        URI base = URI.create(bank.url() + "/");
        URI url = base.resolve(link.href());
        if (link.href().startsWith("/v1/")) {
            return link.href();
        }
        if (!base.getScheme().equals(url.getScheme()) || !base.getAuthority().equals(url.getAuthority())) {
            throw new BankUnavailable(bank.bic(), "gave a download link to another host, which is not followed");
        }
        return url.toString();
    }

    private static Uni<Page> parse(BankProfile bank, BankReply reply, @Nullable Iban own) {
        if (reply.status() == 202) {
            throw new BankUnavailable(bank.bic(), "has not finished its list of transactions");
        }
        String body = reply.body().strip();
        if (body.startsWith("{")) {
            return Steps.just(new Page(reply.read(bank, BerlinReports::readJson), List.of()));
        }
        return body.isEmpty()
                ? Steps.just(new Page(NO_JSON, List.of()))
                : Steps.onThisContext(() -> CompletableFuture.supplyAsync(
                        () -> new Page(NO_JSON, readFile(bank, reply, own)), Infrastructure.getDefaultWorkerPool()));
    }

    /** A download may hold the report alone, with nothing around it. */
    private static AccountWire.Statement readJson(String json) {
        AccountWire.Statement whole = BerlinJson.read(json, AccountWire.Statement.class);
        AccountWire.Report bare = whole.transactions() != null ? null : BerlinJson.read(json, AccountWire.Report.class);
        return bare == null || bare.booked() == null ? whole : new AccountWire.Statement(null, bare);
    }

    private static List<SourceEntry> readFile(BankProfile bank, BankReply reply, @Nullable Iban own) {
        try {
            Path file = Files.createTempFile("girolane-report", null);
            try {
                Files.write(file, reply.bytes().getBytes());
                OwnEntries entries = new OwnEntries(own);
                StatementFiles.read(file, Options.NONE, entries);
                return entries.found;
            } finally {
                Files.delete(file);
            }
        } catch (UnreadableFile unreadable) {
            throw new BankUnavailable(bank.bic(), "gave transactions that cannot be read. " + unreadable.getMessage());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static final class OwnEntries implements StatementHandler {
        private final List<SourceEntry> found = new ArrayList<>();
        private final @Nullable Iban own;
        private boolean ofAnother;

        OwnEntries(@Nullable Iban own) {
            this.own = own;
        }

        /** A table's columns would have to be guessed, with nobody there to check them. */
        @Override
        public void layout(Layout layout) {
            throw new UnreadableFile("They are not JSON, camt or MT940.");
        }

        @Override
        public void start(Header header) {
            String account = requireNonNullElse(header.account(), "").replace(" ", "");
            ofAnother = own != null && account.matches("[A-Z]{2}[0-9]{2}\\w{11,}") && !account.startsWith(own.value());
        }

        @Override
        public void entry(SourceEntry entry) {
            if (!ofAnother) {
                found.add(entry);
            }
        }

        @Override
        public void nextFile() {}

        @Override
        public void end(@Nullable Balance opening, @Nullable Balance closing) {}

        @Override
        public void warn(String warning) {}
    }
}
