package dev.girolane.ais.format;

import dev.girolane.ais.entry.SourceEntry;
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

    /** Marks the start of another file in a zip, which may cover the same days again. */
    void nextFile();

    void start(Header header);

    void entry(SourceEntry sourceEntry);

    void end(@Nullable Balance opening, @Nullable Balance closing);

    void warn(String warning);
}
