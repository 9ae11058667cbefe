package dev.girolane.ais.format;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.model.statement.StatementTable;
import dev.girolane.money.Money;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Receives a file's statements and entries, in the file's order. */
public interface StatementHandler {
    /**
     * @param account as the file names it
     * @param label the statement's own id
     * @param notification whether it tells only of some entries, rather than of all in its period
     */
    record Header(@Nullable String account, String label, boolean notification, boolean newestFirst) {}

    record Balance(Money amount, LocalDate day) {}

    /**
     * What is known of a CSV file or a sheet.
     *
     * @param signature the same for tables with the same headers, and empty if none were recognised
     * @param settled whether the columns' values have had their say too
     */
    record Layout(String signature, StatementTable table, boolean settled) {}

    /** Names the format of the statements that follow, unless they are in a table. */
    default void format(String name) {}

    /** Comes before a table's statements or its refusal, and again when more is known. */
    default void layout(Layout layout) {}

    /** Marks the start of another file in a zip, which may cover the same days again. */
    void nextFile();

    void start(Header header);

    void entry(SourceEntry sourceEntry);

    void end(@Nullable Balance opening, @Nullable Balance closing);

    void warn(String warning);
}
