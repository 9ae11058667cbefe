package dev.girolane.web.input;

/** Marks a record as a public request, to be read by {@link RequestBodyReader} and checked by its constraints. */
public interface RequestBody {
    /** A compatible API may ignore fields that it does not know, as its original does. */
    interface Tolerant extends RequestBody {}
}
