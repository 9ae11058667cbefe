package dev.girolane.database;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Panache query and its parameters, for a list whose filters may be absent. */
public record Conditions(String query, Map<String, Object> values) {
    public static Conditions inMode(Mode mode) {
        return new Conditions("mode = :mode", Map.of("mode", mode));
    }

    public static Conditions ownedBy(AccountId account, Mode mode) {
        return inMode(mode).equalIfGiven("accountId", account.value());
    }

    public Conditions equalIfGiven(String field, @Nullable Object value) {
        return value == null ? this : and(field + " = :" + field, field, value);
    }

    /** Ends the query. */
    public Conditions newestFirstBelow(String id) {
        return and("id < :bound order by id desc", "bound", id);
    }

    private Conditions and(String condition, String name, Object value) {
        Map<String, Object> more = new HashMap<>(values);
        more.put(name, value);
        return new Conditions(query + " and " + condition, more);
    }
}
