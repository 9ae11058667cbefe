package dev.girolane.collections.mandate;

import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.id.MandateId;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows mandates to their merchant. The day of the last debit is looked up, since it comes with time and goes with a correction. */
@Singleton
final class ShowMandates {
    private static final String LAST_COLLECTED = """
          SELECT asked, day FROM unnest(?::text[]) asked, LATERAL (
              SELECT day FROM debit WHERE mandate_id = asked AND day <= ? AND status IN ('collected', 'returned')
              ORDER BY day DESC LIMIT 1) latest""";

    private final Clock clock;
    private final String publicUrl;

    ShowMandates(Clock clock, Platform platform) {
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
    }

    Uni<MandateView> one(Sql sql, Caller caller, StoredMandate stored) {
        return all(sql, caller, List.of(stored)).map(views -> views.get(0));
    }

    Uni<List<MandateView>> all(Sql sql, Caller caller, List<StoredMandate> mandates) {
        LocalDate today = DebitDays.today(clock.instant());
        return sql.list(
                        Statement.of(LAST_COLLECTED, Statement.column(mandates, StoredMandate::id), today),
                        row -> Map.entry(new MandateId(row.text("asked")), row.date("day")))
                .map(found -> found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                .map(collected -> mandates.stream()
                        .map(one -> view(caller, one, collected.get(one.id()), today))
                        .toList());
    }

    private MandateView view(Caller caller, StoredMandate stored, @Nullable LocalDate collectedHere, LocalDate today) {
        return stored.view(
                caller.hasScope(Scope.MANDATES_WRITE) ? publicUrl + stored.path() : null,
                Stream.of(collectedHere, stored.mandate().usedElsewhereOn())
                        .filter(day -> day != null && !day.isAfter(today))
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }
}
