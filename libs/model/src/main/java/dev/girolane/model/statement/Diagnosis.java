package dev.girolane.model.statement;

import dev.girolane.model.id.StatementId;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Where the books and the bank part, and what is likely to mend that. */
public record Diagnosis(
        @Schema(description = "The bank's latest balance less the books'. Null until the bank has given one.") @Nullable
        Long difference,

        @Schema(description = "The first day of those on which they have differed ever since.") @Nullable
        LocalDate firstDay,

        @Schema(description = "The bank's balance less the books' on that day.") @Nullable
        Long firstDifference,

        @Schema(description = "The last day before that on which they are known to agree.") @Nullable
        LocalDate lastAgreedDay,

        @Schema(description = "The likeliest first. Apply one, and look again.")
        List<Remedy> remedies,

        @Schema(
                description =
                        "The latest three imports with entries that no balance covers. A wrong one among them shows no difference yet.")
        List<UnprovedImport> unprovedImports) {

    public static Diagnosis without(@Nullable Long difference) {
        return new Diagnosis(difference, null, null, null, List.of(), List.of());
    }

    public Diagnosis with(List<UnprovedImport> unproved) {
        return new Diagnosis(difference, firstDay, firstDifference, lastAgreedDay, remedies, unproved);
    }

    public record UnprovedImport(
            StatementId statementId, @Nullable String fileName) {}

    @Schema(name = "DiagnosisRemedy")
    public record Remedy(
            Action action,

            @Schema(description = "Whether it alone would make the books agree with every balance since.")
            boolean closesDifference,

            @Schema(description = "For `withdraw_statement`.") @Nullable
            StatementId statementId,

            @Nullable String fileName,

            @Schema(description = "For `correct_opening_balance`: the balance that would fit.") @Nullable
            Long openingBalance,

            @Schema(description = "The days to import, or the day of the balance to check.") @Nullable
            LocalDate from,

            @Nullable LocalDate to) {
        public static Remedy withdraw(StatementId statement, @Nullable String fileName, boolean closesDifference) {
            return new Remedy(Action.WITHDRAW_STATEMENT, closesDifference, statement, fileName, null, null, null);
        }

        public static Remedy correctOpening(long balance, boolean closesDifference) {
            return new Remedy(Action.CORRECT_OPENING_BALANCE, closesDifference, null, null, balance, null, null);
        }

        public static Remedy forDays(Action action, LocalDate from, LocalDate to) {
            return new Remedy(action, false, null, null, null, from, to);
        }
    }

    @Schema(name = "DiagnosisAction")
    public enum Action {
        WITHDRAW_STATEMENT,
        CORRECT_OPENING_BALANCE,
        IMPORT_STATEMENTS,
        CHECK_TYPED_BALANCE
    }
}
