package dev.girolane.model.statement;

import dev.girolane.model.id.StatementId;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How an earlier import said that a table is to be read. It applies to the account's later files that have the same headers. */
public record SavedMapping(
        @Schema(description = "The import that saved it. Withdrawing that forgets the mapping.")
        StatementId statementId,

        @Nullable String columns,
        @Nullable String dateOrder,
        @Nullable String decimalMark,
        @Nullable String encoding) {}
