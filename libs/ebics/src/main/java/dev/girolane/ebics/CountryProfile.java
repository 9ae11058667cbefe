package dev.girolane.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the banks of one country usually call each order, from {@code ebics-countries.json}. */
public record CountryProfile(Signing signing, boolean certificates, Map<OrderKind, OrderName> orders) {
    private static final All BUILT_IN = load();

    private record All(TreeMap<String, CountryProfile> countries) {}

    public static Set<String> countries() {
        return Collections.unmodifiableSet(BUILT_IN.countries().keySet());
    }

    public static CountryProfile of(String country) {
        return requireNonNull(BUILT_IN.countries().get(country), country);
    }

    public OrderName name(OrderKind kind, Version version) {
        return requireNonNull(orders.get(kind)).in(version);
    }

    private static All load() {
        try (InputStream file = CountryProfile.class.getResourceAsStream("/ebics-countries.json")) {
            return Json.MAPPER.readValue(file, All.class);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
