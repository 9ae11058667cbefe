package dev.girolane.identity.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an audit entry is about. The views in it must hold no secret. */
public record AuditAction(
        AccountId account,
        Mode mode,
        String action,
        String objectId,
        @Nullable Record before,
        @Nullable Record after) {
    private static final Set<String> NOT_NEWS = Set.of("id", "account_id", "version", "created_at");

    /** Something done to what both modes share. */
    public static AuditAction of(AccountId account, String action, String objectId) {
        return new AuditAction(account, Mode.LIVE, action, objectId, null, null);
    }

    public AuditAction in(Mode other) {
        return new AuditAction(account, other, action, objectId, before, after);
    }

    public AuditAction changing(@Nullable Record from, @Nullable Record to) {
        return new AuditAction(account, mode, action, objectId, from, to);
    }

    List<AuditEntry.FieldChange> changes() {
        Map<String, String> from = fields(before);
        Map<String, String> to = fields(after);
        return Stream.concat(from.keySet().stream(), to.keySet().stream())
                .distinct()
                .sorted()
                .filter(field -> !NOT_NEWS.contains(field) && !Objects.equals(from.get(field), to.get(field)))
                .map(field -> new AuditEntry.FieldChange(field, from.get(field), to.get(field)))
                .toList();
    }

    private static Map<String, String> fields(@Nullable Record view) {
        return view == null
                ? Map.of()
                : Json.MAPPER
                        .<JsonNode>valueToTree(view)
                        .propertyStream()
                        .filter(field -> !field.getValue().isNull())
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                field -> field.getValue().isTextual()
                                        ? field.getValue().textValue()
                                        : field.getValue().toString()));
    }
}
