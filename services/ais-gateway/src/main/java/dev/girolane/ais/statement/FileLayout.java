package dev.girolane.ais.statement;

import dev.girolane.ais.entry.rules.Listing;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.model.statement.StatementTable;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows what the readers say of a file's format, and ends the reading early if a saved mapping is for another kind of file. */
final class FileLayout {
    private final @Nullable Mapping tried;
    private final Set<String> signatures = new HashSet<>();
    private @Nullable StatementTable table;
    private String format = "";

    static final class OtherLayout extends RuntimeException {
        private static final long serialVersionUID = 1L;

        OtherLayout() {
            super(null, null, false, false);
        }
    }

    FileLayout(@Nullable Mapping tried) {
        this.tried = tried;
    }

    void format(String name) {
        if (tried != null) {
            throw new OtherLayout();
        }
        format = name;
    }

    /** Tables word entries alike if they have the same headers with the same meanings. */
    void layout(StatementHandler.Layout layout) {
        if (layout.signature().isEmpty()) {
            return;
        }
        if (tried != null && !tried.layout().equals(layout.signature())) {
            throw new OtherLayout();
        }
        signatures.add(layout.signature());
        table = layout.table();
        format = Listing.TABLE + " " + layout.signature() + " "
                + layout.table().columns().stream()
                        .map(column -> Objects.toString(column.meaning(), ""))
                        .toList()
                        .hashCode();
    }

    String format() {
        return format;
    }

    /** Returns the signature of the file's tables, if they have one and the same. */
    @Nullable
    String signature() {
        return signatures.size() == 1 ? signatures.iterator().next() : null;
    }

    @Nullable
    StatementTable table() {
        return table;
    }
}
