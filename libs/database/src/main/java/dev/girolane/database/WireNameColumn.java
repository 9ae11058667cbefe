package dev.girolane.database;

import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import jakarta.persistence.AttributeConverter;
import org.jspecify.annotations.Nullable;

/** Stores an entity's enum as the API writes it, in lower case. */
public abstract class WireNameColumn<E extends Enum<E>> implements AttributeConverter<E, String> {
    private final Class<E> type;

    public static final class OfMode extends WireNameColumn<Mode> {
        public OfMode() {
            super(Mode.class);
        }
    }

    protected WireNameColumn(Class<E> type) {
        this.type = type;
    }

    @Override
    public @Nullable String convertToDatabaseColumn(@Nullable E constant) {
        return constant == null ? null : Json.name(constant);
    }

    @Override
    public @Nullable E convertToEntityAttribute(@Nullable String name) {
        return name == null ? null : Json.constant(type, name);
    }
}
