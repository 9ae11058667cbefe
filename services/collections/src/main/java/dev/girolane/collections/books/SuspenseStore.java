package dev.girolane.collections.books;

import dev.girolane.collections.books.rules.Unmatched;
import dev.girolane.database.Statement;
import java.util.List;

/** Wherever entries that match nothing are kept. */
public interface SuspenseStore {
    Statement insert(List<Unmatched> entries);
}
