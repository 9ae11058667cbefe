package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.RecurrenceView.Unit;
import dev.girolane.scheduler.schedule.rules.Rhythm;
import dev.girolane.web.problem.Problem;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewRecurrence(
        @NotNull Unit unit,

        @Schema(description = "1 by default.") @Nullable @Positive @Max(3660)
        Integer every,

        @Nullable Boolean endOfMonth,
        RecurrenceView.@Nullable Calendar calendar) {
    private static final int LONGEST_STEP_DAYS = 120 * 31;

    public RecurrenceView checked() {
        RecurrenceView recurrence =
                new RecurrenceView(unit, requireNonNullElse(every, 1), requireNonNullElse(endOfMonth, false), calendar);
        if (recurrence.endOfMonth() && unit != RecurrenceView.Unit.MONTH && unit != RecurrenceView.Unit.YEAR) {
            throw Problem.invalid("recurrence.end_of_month", "goes only with the unit month or year");
        }
        if (Rhythm.longestStepDays(recurrence) > LONGEST_STEP_DAYS) {
            throw Problem.invalid("recurrence.every", "must not put cycles more than ten years apart");
        }
        return recurrence;
    }
}
