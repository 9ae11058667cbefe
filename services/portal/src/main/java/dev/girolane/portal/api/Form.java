package dev.girolane.portal.api;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jspecify.annotations.Nullable;

/** The fields of the form in hand. It reads what people type; whether a value is allowed is for the API to say. */
@Singleton
public final class Form {
    /** Without the white space around it. Null if it is missing or blank. */
    public @Nullable String optional(String name) {
        String value = verbatim(name).strip();
        return value.isEmpty() ? null : value;
    }

    public String text(String name) {
        String value = optional(name);
        if (value == null) {
            throw Refused.field(name, Flaw.Kind.REQUIRED);
        }
        return value;
    }

    public String verbatim(String name) {
        return field(name)
                .filter(value -> !value.isFileItem())
                .map(FormValue::getValue)
                .orElse("");
    }

    public List<String> names() {
        List<String> names = new ArrayList<>();
        Optional.ofNullable(CurrentRequestManager.get().getFormData()).ifPresent(form -> form.forEach(names::add));
        return names;
    }

    public boolean isTicked(String name) {
        return optional(name) != null;
    }

    public @Nullable Integer number(String name) {
        String value = optional(name);
        return value == null ? null : NumberInput.wholeNumber(name, value);
    }

    /** The words of a field that holds several, with commas or white space between. */
    public List<String> list(String name) {
        return Stream.of(verbatim(name).split("[\\s,]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The lines of a field that are not blank. */
    public List<String> lines(String name) {
        return verbatim(name)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** The ids of the objects of that kind that have a field of their own, and something in it. */
    public List<String> filledIds(String prefix) {
        return names().stream()
                .filter(name -> name.startsWith(prefix + "_") && isTicked(name))
                .sorted()
                .toList();
    }

    public @Nullable BigDecimal percent(String name) {
        String value = optional(name);
        return value == null ? null : NumberInput.percent(name, value);
    }

    public Currency currency() {
        return NumberInput.currency(text("currency"));
    }

    public long amount(String name, Currency currency) {
        return NumberInput.amount(name, text(name), currency);
    }

    public @Nullable Long optionalAmount(String name, Currency currency) {
        return optional(name) == null ? null : amount(name, currency);
    }

    /** Nothing if no file was chosen. It is deleted when the request ends. */
    public Optional<Path> file(String name) {
        return field(name)
                .filter(value -> value.isFileItem()
                        && !requireNonNullElse(value.getFileName(), "").isEmpty())
                .map(value -> value.getFileItem().getFile());
    }

    /** As the browser gave it, cut to what a file system allows. */
    public String fileName(String name) {
        String given = field(name).map(FormValue::getFileName).orElse("");
        return given.substring(0, Math.min(given.length(), 255));
    }

    public Path requiredFile(String name) {
        return file(name).orElseThrow(() -> Refused.because(422, "no_file"));
    }

    private static Optional<FormValue> field(String name) {
        return Optional.ofNullable(CurrentRequestManager.get().getFormData()).map(form -> form.getFirst(name));
    }
}
