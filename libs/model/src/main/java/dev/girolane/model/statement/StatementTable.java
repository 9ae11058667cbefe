package dev.girolane.model.statement;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The first rows of a CSV file or a sheet, column by column. */
public record StatementTable(List<Column> columns) {
    @Schema(name = "StatementColumn")
    public record Column(
            @Schema(description = "From 1.") int position,

            @Schema(description = "Empty if the file has no header, or if none was recognised.")
            String header,

            @Schema(description = "Its name in `columns=`, such as `date`. Null if it has no meaning of its own.")
            @Nullable
            String meaning,

            @Schema(description = "Of the first five rows.") List<String> cells) {
        @Override
        public String toString() {
            return "Column[" + position + ", " + meaning + "]";
        }
    }
}
