package dev.girolane.model.id;

import com.fasterxml.jackson.annotation.JsonValue;

/** A prefixed id. Those with one prefix sort by the time they were made. */
public interface Id {
    @JsonValue
    String value();
}
