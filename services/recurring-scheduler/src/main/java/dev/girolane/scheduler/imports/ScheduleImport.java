package dev.girolane.scheduler.imports;

import dev.girolane.tables.imports.Columns;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;

@Builder(style = BuilderStyle.STAGED)
public record ScheduleImport(
        boolean dryRun,
        int customersCreated,
        int customersUpdated,
        int customersUnchanged,
        int mandatesCreated,
        int mandatesUpdated,
        int schedulesCreated,

        @Schema(description = "Those that their customer has already. They are left as they are.")
        int schedulesKnown,

        List<Columns.Column> columns,

        @Schema(
                description =
                        "In a dry run, the first ten rows, with a cell for each of the columns. Those that are read show what was understood.")
        List<List<String>> sample,

        List<String> warnings) {}
