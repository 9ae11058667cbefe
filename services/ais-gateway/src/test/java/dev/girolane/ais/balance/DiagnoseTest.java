package dev.girolane.ais.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.girolane.model.Mode;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.statement.Diagnosis;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnoseTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 2);
    private static final StatementId TRUE_FILE = new StatementId("stm_true");
    private static final StatementId OTHER_FILE = new StatementId("stm_other");

    private final NavigableMap<LocalDate, Long> totals = new TreeMap<>();
    private final List<Checkpoint> checkpoints = new ArrayList<>();
    private final List<Suspect> suspects = new ArrayList<>();

    @Test
    void theSameGapOnEveryDayIsTheOpeningBalance() {
        file(TRUE_FILE, true, 0, 1_000L, 10, 20);

        Diagnosis found = diagnose(0);

        assertThat(found.firstDay()).isEqualTo(DAY);
        assertThat(found.remedies())
                .extracting(
                        Diagnosis.Remedy::action, Diagnosis.Remedy::openingBalance, Diagnosis.Remedy::closesDifference)
                .containsExactly(tuple(Diagnosis.Action.CORRECT_OPENING_BALANCE, 1_000L, true));
    }

    @Test
    void aClosingBalanceTypedAsTheOpeningOneDoesNotBlameTheFirstFile() {
        file(OTHER_FILE, false, 0, 1_000L, 30);
        file(TRUE_FILE, false, 1, 1_030L, 5);

        assertThat(diagnose(1_030).remedies())
                .extracting(Diagnosis.Remedy::action)
                .containsExactly(Diagnosis.Action.CORRECT_OPENING_BALANCE);
    }

    @ParameterizedTest
    @CsvSource({"1000,", "1000,7000", "0,", "0,7000"})
    void aFileThatOtherBalancesContradictIsWithdrawnFirst(long opening, Long itsOwnBalance) {
        file(TRUE_FILE, false, 0, 1_000L, 10, 20, 30);
        file(OTHER_FILE, false, 1, itsOwnBalance, 77);

        Diagnosis.Remedy first = diagnose(opening).remedies().get(0);

        assertThat(first.statementId()).isEqualTo(OTHER_FILE);
        assertThat(first.closesDifference()).isEqualTo(opening == 1_000);
    }

    @Test
    void aWrongFileAndAWrongOpeningBalanceAreBothNamed() {
        file(TRUE_FILE, false, 0, 1_000L, 10, 20, 30);
        file(OTHER_FILE, false, 1, null, 77);

        assertThat(diagnose(0).remedies())
                .extracting(Diagnosis.Remedy::statementId, Diagnosis.Remedy::openingBalance)
                .containsExactly(tuple(OTHER_FILE, null), tuple(null, 1_000L));
    }

    @Test
    void oneHigherBalanceAsksForAnImportBeforeTheOpeningBalance() {
        file(TRUE_FILE, true, 0, null, 10);
        checkpoints.add(new Checkpoint(Checkpoint.Kind.TYPED, DAY.plusDays(3), 1_500, null, 0));

        assertThat(diagnose(1_000).remedies())
                .extracting(Diagnosis.Remedy::action, Diagnosis.Remedy::closesDifference)
                .startsWith(
                        tuple(Diagnosis.Action.IMPORT_STATEMENTS, false),
                        tuple(Diagnosis.Action.CORRECT_OPENING_BALANCE, false));
    }

    @Test
    void aGapBetweenTrueStatementsAsksForTheDaysBetween() {
        file(TRUE_FILE, true, 0, 1_000L, 10);
        file(OTHER_FILE, true, 5, 1_400L, 20);

        Diagnosis found = diagnose(1_000);

        assertThat(List.of(found.lastAgreedDay(), found.firstDay())).containsExactly(DAY, DAY.plusDays(4));
        assertThat(found.remedies())
                .extracting(Diagnosis.Remedy::action, Diagnosis.Remedy::from, Diagnosis.Remedy::to)
                .containsExactly(tuple(Diagnosis.Action.IMPORT_STATEMENTS, DAY.plusDays(1), DAY.plusDays(4)));
    }

    @Test
    void aLaterFileThatNothingVouchesForIsOfferedForWithdrawal() {
        file(TRUE_FILE, true, 0, 1_000L, 10);
        file(OTHER_FILE, false, 5, 300L, 20);

        assertThat(diagnose(1_000).remedies())
                .extracting(Diagnosis.Remedy::action)
                .containsExactly(Diagnosis.Action.WITHDRAW_STATEMENT, Diagnosis.Action.IMPORT_STATEMENTS);
    }

    @Test
    void aTypedBalanceMayBeTheSlip() {
        file(TRUE_FILE, true, 0, 1_000L, 10);
        checkpoints.add(new Checkpoint(Checkpoint.Kind.TYPED, DAY.plusDays(1), 1_100, null, 0));

        assertThat(diagnose(1_000).remedies())
                .extracting(Diagnosis.Remedy::action)
                .contains(Diagnosis.Action.CHECK_TYPED_BALANCE);
    }

    /** One entry a day, with the balances that follow if it has an opening one. */
    private void file(StatementId id, boolean trusted, int firstDay, Long opening, long... amounts) {
        NavigableMap<LocalDate, Long> alone = new TreeMap<>();
        if (opening != null) {
            checkpoints.add(new Checkpoint(Checkpoint.Kind.OPENING, DAY.plusDays(firstDay - 1L), opening, id, 0));
        }
        for (long amount : amounts) {
            LocalDate day = DAY.plusDays((long) firstDay + alone.size());
            alone.put(day, amount);
            totals.merge(day, amount, Long::sum);
            if (opening != null) {
                checkpoints.add(new Checkpoint(
                        Checkpoint.Kind.DAILY,
                        day,
                        opening
                                + alone.values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum(),
                        id,
                        0));
            }
        }
        suspects.add(0, new Suspect(id, null, trusted, alone));
    }

    private Diagnosis diagnose(long opening) {
        NewFeed account = new NewFeed(
                Mode.LIVE, null, new Iban("DE89370400440532013000"), Currency.getInstance("EUR"), DAY, opening, 1);
        return Diagnose.of(account, 1L, totals, checkpoints, suspects);
    }
}
