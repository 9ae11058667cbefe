package dev.girolane.portal.export;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.id.Ids;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers with a CSV file. A list is read page by page, and one that is too long is refused and never cut short. */
@Singleton
public final class Exports {
    public static final int MOST_ROWS = 50_000;
    private static final String LOWEST_END_OF_ID = "0".repeat(20);

    private final Pages pages;
    private final Frame frame;
    private final Display display;

    /** @param prefix of its objects' ids, by which it is narrowed to the URL's days. Null if its route does that itself. */
    public record Source<T>(
            Route route, Class<T> type, @Nullable String prefix) {}

    Exports(Pages pages, Frame frame, Display display) {
        this.pages = pages;
        this.frame = frame;
        this.display = display;
    }

    public <T> Response of(String name, List<T> rows, List<Column<T>> columns) {
        Sheet<T> sheet = new Sheet<>(columns, display.words(), display.zone());
        rows.forEach(sheet::add);
        return file(name, sheet);
    }

    public <T> Response of(String name, Source<T> source, List<Column<T>> columns) {
        return of(name, source, Function.identity(), columns);
    }

    /** @param toRows may add to a page's objects what another route knows of them */
    public <T, R> Response of(
            String name, Source<T> source, Function<List<T>, List<R>> toRows, List<Column<R>> columns) {
        Sheet<R> sheet = new Sheet<>(columns, display.words(), display.zone());
        String oldest = requireNonNullElse(firstIdOn(source, NumberInput.day("from", frame.query("from"))), "");
        String after = firstIdOn(source, NumberInput.dayAfter("to", frame.query("to")));
        for (int rows = 0; rows < MOST_ROWS; rows += Route.LARGEST_PAGE) {
            Route.Slice<T> slice = source.route().slice(Route.LARGEST_PAGE, after, source.type());
            int wanted = (int)
                    slice.ids().stream().filter(id -> id.compareTo(oldest) >= 0).count();
            toRows.apply(slice.data().subList(0, wanted)).forEach(sheet::add);
            if (!slice.hasMore() || wanted < slice.data().size()) {
                return file(name, sheet);
            }
            after = slice.lastId();
        }
        throw tooManyRows();
    }

    public static Refused tooManyRows() {
        return Refused.because(422, "too_many_rows", Formats.count((long) MOST_ROWS));
    }

    private @Nullable String firstIdOn(Source<?> source, @Nullable LocalDate day) {
        Instant start = display.startOf(day);
        return start == null || source.prefix() == null ? null : Ids.lowest(source.prefix(), start) + LOWEST_END_OF_ID;
    }

    private Response file(String name, Sheet<?> sheet) {
        // A page says that a part of it is missing. A file could not.
        if (frame.isIncomplete()) {
            throw Refused.because(503, "unavailable");
        }
        return pages.file(
                (frame.isSandbox() && !frame.isShared() ? "sandbox-" : "") + name + ".csv",
                "text/csv;charset=UTF-8",
                sheet.bytes());
    }
}
