package dev.girolane.ais.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.StatementHandler.Balance;
import dev.girolane.ais.format.file.StatementFiles;
import dev.girolane.model.feed.BankEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.apache.kafka.common.header.Header;

/** What a file holds, collected. */
final class Read implements StatementHandler {
    final List<BankEntry> entries = new ArrayList<>();
    final List<SourceEntry> sources = new ArrayList<>();
    final List<Long> openings = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final List<Long> closings = new ArrayList<>();
    final List<Header> headers = new ArrayList<>();

    static Read text(String content) {
        return text(content, UTF_8, Options.NONE.in(Currency.getInstance("EUR")));
    }

    static Read text(String content, String columns) {
        return text(
                content,
                UTF_8,
                OptionsBuilder.options()
                        .columns(Options.parseColumns(columns))
                        .currency(Currency.getInstance("EUR"))
                        .build());
    }

    static Read text(String content, Charset charset, Options options) {
        try {
            Path file = Files.write(Files.createTempFile("statement", null), content.getBytes(charset));
            try {
                return file(file, options);
            } finally {
                Files.delete(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Read file(Path file, Options options) throws IOException {
        Read read = new Read();
        StatementFiles.read(file, options, read);
        return read;
    }

    List<Long> amounts() {
        return entries.stream().map(entry -> entry.amount().minorUnits()).toList();
    }

    @Override
    public void nextFile() {}

    @Override
    public void start(Header header) {
        headers.add(header);
    }

    @Override
    public void entry(SourceEntry seen) {
        sources.add(seen);
        entries.add(seen.entry());
    }

    @Override
    public void end(Balance opening, Balance closing) {
        if (opening != null) {
            openings.add(opening.amount().minorUnits());
        }
        if (closing != null) {
            closings.add(closing.amount().minorUnits());
        }
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }
}
