package dev.girolane.money;

/** A two-letter ISO 3166 country code. */
public record Country(String value) {
    public Country {
        value = Codes.country(value);
    }

    @Override
    public String toString() {
        return value;
    }
}
