package dev.girolane.collections.bank.account;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.Author;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Something that the operator did to a collection account or its entries. It is stored as one document. */
public record Correction(
        String id,
        Action action,

        @Schema(description = "The account, import, unmatched entry or batch, or the day of a balance.")
        String object,

        List<FieldChange> changes,
        Author author,
        Instant createdAt) {
    @Schema(name = "CorrectionAction")
    public enum Action {
        ACCOUNT_CHANGED,
        BALANCE_TYPED,
        BALANCE_TAKEN_BACK,
        IMPORT_WITHDRAWN,
        ENTRY_ASSIGNED,
        ENTRY_UNASSIGNED,
        ENTRY_RETURNED,
        BATCH_CANCELLED,
        DEBIT_REJECTED,
        DEBIT_REJECT_UNDONE,
        BATCH_UPLOADED
    }

    /** Values are as the API writes them. */
    @Schema(name = "CorrectionChange")
    public record FieldChange(
            String field, @Nullable String before, @Nullable String after) {
        static List<FieldChange> between(Record before, Record after) {
            JsonNode earlier = Json.MAPPER.valueToTree(before);
            return Json.MAPPER
                    .<JsonNode>valueToTree(after)
                    .propertyStream()
                    .filter(field -> !field.getValue().equals(earlier.get(field.getKey())))
                    .map(field ->
                            new FieldChange(field.getKey(), text(earlier.path(field.getKey())), text(field.getValue())))
                    .toList();
        }

        private static @Nullable String text(JsonNode value) {
            return value.isContainerNode() ? value.toString() : value.asText(null);
        }
    }
}
