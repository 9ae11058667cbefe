package dev.girolane.collections.upload;

import dev.girolane.model.id.Id;

/** The id of a batch of either kind. */
record Subject(String value) implements Id {
    @Override
    public String toString() {
        return value;
    }
}
