package dev.girolane.ais.statement;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.StatementHandler.Balance;
import dev.girolane.ais.format.file.StatementFiles;
import dev.girolane.model.statement.StatementTable;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Reads a file only until its table's columns are known, or it is refused. */
final class FirstRows implements StatementHandler {
    private StatementTable table = new StatementTable(List.of());

    private FirstRows() {}

    /** The table has no columns if the file is in another format. */
    static StatementTable of(Path file, Options options) throws IOException {
        FirstRows reader = new FirstRows();
        try {
            StatementFiles.read(file, options, reader);
        } catch (UnreadableFile | FileLayout.OtherLayout ended) {
            // A file that is refused is just the one whose rows the sender needs to see.
        }
        return reader.table;
    }

    @Override
    public void layout(Layout layout) {
        table = layout.table();
        if (layout.settled()) {
            throw new FileLayout.OtherLayout();
        }
    }

    @Override
    public void format(String name) {
        throw new FileLayout.OtherLayout();
    }

    @Override
    public void nextFile() {}

    @Override
    public void start(Header header) {}

    @Override
    public void entry(SourceEntry sourceEntry) {}

    @Override
    public void end(@Nullable Balance opening, @Nullable Balance closing) {}

    @Override
    public void warn(String warning) {}
}
