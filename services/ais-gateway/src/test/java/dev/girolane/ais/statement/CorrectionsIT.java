package dev.girolane.ais.statement;

import static dev.girolane.ais.statement.FileFedAccount.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.statement.Diagnosis;
import dev.girolane.model.statement.StatementAccount;
import dev.girolane.model.statement.StatementPreview;
import dev.girolane.model.statement.StatementTable;
import dev.girolane.model.statement.StatementView;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class CorrectionsIT {
    private static final String UNKNOWN_HEADERS = "Wann;Wieviel;Wofuer\n04.01.2026;+%d;x";
    private static final String COLUMNS = "&columns=date:Wann,amount:Wieviel&date_order=dmy";

    private FileFedAccount account;

    @Inject
    Clock clock;

    @BeforeEach
    void openAccount() {
        account = new FileFedAccount(10_000);
    }

    @Test
    void anImportSaysWhatItWasAndHowItFits() {
        StatementView result = account.imported(withBalance(0, 100, 10) + row(2, 5, 115), "&file_name=january.csv");

        assertThat(result.fileName()).isEqualTo("january.csv");
        assertThat(result.author().credential()).isNotBlank();
        assertThat(result.accounts())
                .extracting(
                        StatementAccount::iban,
                        StatementAccount::firstDay,
                        StatementAccount::lastDay,
                        StatementAccount::openingDifference,
                        StatementAccount::difference,
                        StatementAccount::unproved)
                .containsExactly(tuple(account.iban, DAY, DAY.plusDays(2), 0L, 0L, 0L));
    }

    @Test
    void aPreviewShowsTheRowsAndAnOpeningBalanceThatDoesNotFit() {
        StatementView preview = account.imported(withBalance(0, 70, 10), "&dry_run=true");

        assertThat(preview.accounts())
                .extracting(StatementAccount::openingDifference, StatementAccount::unproved)
                .containsExactly(tuple(-3_000L, 1_000L));
        assertThat(preview.preview().entries())
                .extracting(StatementPreview.Entry::amount)
                .containsExactly(1_000L);
        assertThat(preview.preview().table().columns())
                .extracting(StatementTable.Column::meaning)
                .containsExactly("date", "amount", "balance");
        assertThat(Tenant.service("feeds")
                        .get("/internal/statements/previews/"
                                + preview.preview().id() + "?mode=sandbox")
                        .jsonPath()
                        .getInt("[0].count"))
                .isEqualTo(1);
        assertThat(Tenant.service("feeds")
                        .get("/internal/statements/previews/"
                                + preview.preview().id() + "?mode=live")
                        .statusCode())
                .isEqualTo(404);
        assertThat(account.booked()).isEmpty();
    }

    @Test
    void aStatementFromBeforeTheOpeningDateIsCheckedAtThatDate() {
        StatementView result = account.imported(withBalance(-2, 90, 10) + row(1, 5, 105), "");

        assertThat(result.accounts())
                .extracting(StatementAccount::openingBalance, StatementAccount::difference)
                .containsExactly(tuple(10_000L, 0L));
    }

    @Test
    void aWithdrawalTakesWhatNoOtherFileShowedAndTheFilesBalances() {
        account.upload(withBalance(0, 100, 10));
        String longer = account.upload(withBalance(0, 100, 10) + row(1, 5, 115));

        assertThat(account.withdraw(longer, true).changes().get(0).first())
                .extracting(NumberedEntry::withdraws)
                .containsExactly(2L);
        assertThat(account.booked()).hasSize(2);
        assertThat(account.withdraw(longer, false).statement().withdrawnBy()).isNotNull();

        assertThat(account.booked()).hasSize(1);
        assertThat(account.page().feed().balance().amount()).isEqualTo(11_000);
        assertThat(account.withdraw(longer, false).changes()).isEmpty();
    }

    @Test
    void aFileThatWasImportedTwiceStaysUntilBothAreWithdrawn() {
        List<String> ids = Stream.of(1, 2)
                .map(time -> account.upload(withBalance(0, 100, 10)))
                .toList();

        for (boolean dryRun : List.of(true, false)) {
            assertThat(keptBy(ids.get(0), dryRun)).containsExactly(ids.get(1));
        }
        assertThat(account.booked()).hasSize(1);
        assertThat(keptBy(ids.get(1), false)).isEmpty();

        assertThat(account.booked()).isEmpty();
        assertThat(account.page().feed().balance()).isNull();
    }

    @Test
    void aWithdrawalNamesAFileOfAnotherFormatThatShowsTheSameEntry() {
        String table = account.upload(withBalance(0, 100, 10));
        String swift = account.upload(
                ":20:1\n:25:" + account.iban + "\n:60F:C260104EUR100,\n:61:260104C10,NTRFx\n:62F:C260104EUR110,");
        account.upload(withBalance(1, 110, 5));

        assertThat(keptBy(table, true)).containsExactly(swift);
        assertThat(keptBy(swift, true)).containsExactly(table);
    }

    @Test
    void onlyARecentFileOrBalanceMakesTheStatementFresh() {
        account.upload(withBalance(0, 100, 10));
        assertThat(account.page().feed().freshUntil()).isBefore(clock.instant());

        String recent = account.upload("Date;Amount\n" + LocalDate.now(clock) + ";+1");
        account.upload(withBalance(1, 110, 5));
        assertThat(account.page().feed().freshUntil()).isAfter(clock.instant());

        account.withdraw(recent);
        assertThat(account.page().feed().freshUntil()).isBefore(clock.instant());

        account.type(LocalDate.now(clock), 11_500, clock.instant());
        assertThat(account.page().feed().freshUntil()).isAfter(clock.instant());
    }

    @Test
    void aTypedBalanceCountsUntilItIsTypedAgain() {
        account.upload(withBalance(0, 100, 10));

        account.type(DAY, 11_100, clock.instant());
        assertThat(account.diagnosis().difference()).isEqualTo(100);
        account.type(DAY, 11_000, clock.instant());

        assertThat(account.diagnosis().difference()).isZero();
    }

    @Test
    void aWrongFileAndAWrongOpeningBalanceAreFoundOneAfterTheOther() {
        account.open(DAY, 0);
        account.upload(withBalance(0, 100, 10) + row(1, 5, 115) + row(3, 5, 120));
        String wrong = account.imported("Date;Amount\n" + DAY.plusDays(1) + ";+77", "&file_name=savings.csv")
                .id()
                .value();

        Diagnosis.Remedy first = account.diagnosis().remedies().get(0);
        assertThat(List.of(first.statementId().value(), first.fileName())).containsExactly(wrong, "savings.csv");
        account.withdraw(wrong);
        assertThat(account.diagnosis().remedies().get(0).openingBalance()).isEqualTo(10_000);
        account.open(DAY, 10_000);

        assertThat(account.diagnosis().difference()).isZero();
    }

    @Test
    void aFileThatNoBalanceCoversIsNamedAlthoughNothingDiffers() {
        account.upload(withBalance(0, 100, 10));

        account.imported("Date;Amount\n" + DAY + ";+77", "&file_name=savings.csv");

        assertThat(account.diagnosis().difference()).isZero();
        assertThat(account.diagnosis().unprovedImports())
                .extracting(Diagnosis.UnprovedImport::fileName)
                .containsExactly("savings.csv");
    }

    @Test
    void aLaterOpeningDateTakesTheEntriesBeforeIt() {
        account.upload(withBalance(0, 100, 10) + row(1, 5, 115));

        account.open(DAY.plusDays(1), 11_000);

        assertThat(account.booked()).extracting(BankEntry::bookingDate).containsExactly(DAY.plusDays(1));
        assertThat(account.diagnosis().difference()).isZero();
    }

    @Test
    void aMappingIsSavedForTheAccountsFilesWithTheSameHeaders() {
        String first =
                account.imported(UNKNOWN_HEADERS.formatted(1), COLUMNS).id().value();

        assertThat(account.imported(UNKNOWN_HEADERS.formatted(2), "").warnings())
                .anyMatch(warning -> warning.contains("saved"));
        assertThat(account.imported(withBalance(1, 103, 1), "").warnings()).isEmpty();
        assertThat(refusal(new FileFedAccount(0), UNKNOWN_HEADERS.formatted(3), ""))
                .contains("no header row");
        assertThat(refusal(account, UNKNOWN_HEADERS.formatted(3).replace("Wofuer", "Warum"), ""))
                .contains("no header row");
        assertThat(refusal(account, UNKNOWN_HEADERS.formatted(3), "&mapping=none"))
                .contains("no header row");

        account.withdraw(first);
        assertThat(refusal(account, UNKNOWN_HEADERS.formatted(3), "")).contains("no header row");
    }

    @Test
    void aTableThatIsRefusedCanStillBeLookedAt() {
        StatementTable table = FileFedAccount.read(
                account.send("/v1/statement-tables", "Export\n" + UNKNOWN_HEADERS.formatted(1)),
                200,
                StatementTable.class);

        assertThat(table.columns())
                .extracting(StatementTable.Column::cells)
                .containsExactly(List.of("Wann", "04.01.2026"), List.of("Wieviel", "+1"), List.of("Wofuer", "x"));
    }

    @Test
    void aDirectionThatWasFoundByItsValuesIsShown() {
        StatementTable table = FileFedAccount.read(
                account.send(
                        "/v1/statement-tables?iban=" + account.iban,
                        "Date;Amount;Seite\n%s;1;Haben\n%s;2;Soll".formatted(DAY, DAY)),
                200,
                StatementTable.class);

        assertThat(table.columns())
                .extracting(StatementTable.Column::meaning)
                .containsExactly("date", "amount", "direction");
    }

    @Test
    void aPreviewSaysWhenTheFileIsAnotherAccounts() {
        String file = ":20:1\n:25:%s\n:60F:C260104EUR0,\n:61:260104C1,NTRFx\n:62F:C260104EUR1,";

        assertThat(account.imported(file.formatted(new FileFedAccount(0).iban), "&dry_run=true")
                        .warnings())
                .anyMatch(warning -> warning.contains("not to " + account.iban));
        assertThat(account.imported(file.formatted("NL91ABNA0417164300"), "&dry_run=true")
                        .warnings())
                .anyMatch(warning -> warning.contains("would be refused"));
    }

    private List<String> keptBy(String withdrawn, boolean dryRun) {
        return account.withdraw(withdrawn, dryRun).statement().entriesKeptBy().stream()
                .map(other -> other.id().value())
                .toList();
    }

    private static String refusal(FileFedAccount of, String file, String query) {
        return of.send("/v1/statements?iban=" + of.iban + query, file)
                .then()
                .statusCode(422)
                .extract()
                .path("detail");
    }

    private static String withBalance(int day, int opening, int amount) {
        return "Date;Amount;Balance\n" + row(day, amount, opening + amount);
    }

    private static String row(int day, int amount, int balance) {
        return DAY.plusDays(day) + ";+" + amount + ";" + balance + "\n";
    }
}
