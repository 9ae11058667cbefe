package dev.girolane.model.schedule;

import com.fasterxml.jackson.annotation.JsonValue;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How a schedule repeats. */
@Schema(name = "ScheduleRecurrence")
public record RecurrenceView(
        Unit unit,
        int every,

        @Schema(description = "On the month's last day, or with a calendar its last banking day.")
        boolean endOfMonth,

        // As text, because the document writes every enum in lower case.
        @Schema(
                implementation = String.class,
                description =
                        "TARGET, GB, SE, DK, NO or FI. A date that is no banking day in it moves to the next one.")
        @Nullable
        Calendar calendar) {
    @Schema(name = "ScheduleUnit")
    public enum Unit {
        DAY,
        WEEK,
        HALF_MONTH,
        MONTH,
        YEAR
    }

    @Schema(name = "ScheduleCalendar")
    public enum Calendar {
        TARGET,
        GB,
        SE,
        DK,
        NO,
        FI;

        /** These are codes, so unlike other constants they are written in capitals. */
        @JsonValue
        public String code() {
            return name();
        }
    }
}
