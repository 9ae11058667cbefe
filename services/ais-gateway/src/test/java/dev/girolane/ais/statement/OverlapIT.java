package dev.girolane.ais.statement;

import static dev.girolane.ais.statement.FileFedAccount.DAY;
import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.girolane.ais.entry.BankListings;
import dev.girolane.ais.entry.EntrySource;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.ais.feed.Feeds;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarks;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which entries of different files are the same. */
@QuarkusTest
@QuarkusTestResource(RealServers.class)
class OverlapIT {
    private static final String ADA = "DE89370400440532013000";
    private static final String BO = "NL91ABNA0417164300";
    private static final List<String> REFERENCES = IntStream.range(0, 3)
            .mapToObj(seed -> CreditorReference.random(new Random(seed)).value())
            .toList();

    private FileFedAccount account;

    @Inject
    Database database;

    @Inject
    Feeds feeds;

    @Inject
    Clock clock;

    @BeforeEach
    void openAccount() {
        account = new FileFedAccount(0);
    }

    @Test
    void twoPartsOfADayWithOtherPayersOrReferencesAreTwoEntries() {
        account.upload(byPayer(ADA));
        account.upload("Date;Amount;Counterparty IBAN;Text\n" + DAY + ";+49;" + BO + ";x");
        account.upload(byText("+7;" + REFERENCES.get(0)));
        account.upload(notification(entry(7, "N-1", REFERENCES.get(1))));
        account.upload(byText("+9;Invoice 17"));
        account.upload(byText("+9;Invoice 18"));

        assertThat(account.booked()).hasSize(6);
        assertThat(account.imported(
                                byText("+49;a", "+49;b", "+7;c", "+7;d", "+9;Invoice 18", "+9;Invoice 17")
                                        .replace("Text", "Purpose"),
                                "")
                        .newEntries())
                .isZero();
    }

    @Test
    void idsTellEntriesApartWithinAFormatButNotRowNumbersOrBetweenFormats() {
        account.upload(byId(DAY, "TX-1"));
        account.upload(byId(DAY, "TX-2"));
        account.upload(statement(entry(49, "C-7", "x") + entry(49, "C-8", "x")));
        account.upload(byId(DAY.plusDays(9), "1"));
        account.upload(byId(DAY.plusDays(9), "2"));

        assertThat(account.booked()).extracting(BankEntry::bookingDate).containsExactly(DAY, DAY, DAY.plusDays(9));
    }

    @Test
    void aDayThatAFileShowsWholeIsNotDoubledByNewIds() {
        String file = "Date;Amount;Transaction ID\n%s;+1;A\n%s;+49;%s\n%s;+2;B";

        account.upload(file.formatted(DAY, DAY.plusDays(1), "first", DAY.plusDays(2)));
        account.upload(byId(DAY.plusDays(1), "second").replace(";Text", "").replace(";x", ""));

        assertThat(account.booked()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneIdUnderTwoDatesIsOneEntryThatTheBalanceCovers(boolean valueDateFirst) {
        List<String> files = List.of(
                byId(DAY.plusDays(2), "TX-1"),
                statement(balance("OPBD", 0) + balance("CLBD", 49) + entry(49, "TX-1", "x")));

        account.upload(files.get(valueDateFirst ? 0 : 1));
        account.upload(files.get(valueDateFirst ? 1 : 0));

        assertThat(account.booked()).hasSize(1);
        assertThat(account.diagnosis().difference()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true,0", "true,1", "false,0", "false,1"})
    void aReferenceThatATableShowsOnItsValueDateIsOneEntry(boolean tableFirst, int withdrawn) {
        String table = onValueDate(byText("+49;" + REFERENCES.get(0)));
        String camt = statement(balance("OPBD", 0) + balance("CLBD", 49) + withValueDate(REFERENCES.get(0)));
        List<String> ids = (tableFirst ? Stream.of(table, camt) : Stream.of(camt, table))
                .map(account::upload)
                .toList();
        assertThat(account.diagnosis().difference()).isZero();

        account.withdraw(ids.get(withdrawn));

        assertThat(account.page().entries()).hasSize(1);
    }

    @Test
    void aSecondTransferOnTheValueDateOfTheFirstIsAnotherEntry() {
        String row = "+49;" + REFERENCES.get(0);
        account.upload(statement(withValueDate(REFERENCES.get(0))));
        account.upload(byText(row) + "\n" + onValueDate(DAY + ";" + row));
        account.upload(onValueDate(byText("+49;" + REFERENCES.get(1))));

        assertThat(account.booked()).hasSize(3);
    }

    @Test
    void anIdThatComesAgainAWeekLaterOrInTheNextStatementIsAnotherEntry() {
        account.upload(statement(balance("OPBD", 0) + balance("CLBD", 49) + entry(49, "TX-1", "x")));
        account.upload(statement(balance("OPBD", 49) + balance("CLBD", 98) + entry(49, "TX-1", "x"))
                .replace(DAY.toString(), DAY.plusDays(1).toString()));
        account.upload(byId(DAY.plusDays(8), "TX-1"));

        assertThat(account.booked()).hasSize(3);
    }

    @Test
    void aWrongFilesLineDoesNotSwallowTheBanksEntry() {
        String wrong = account.upload(byPayer(BO));

        readFromBank(new SourceEntry(
                "B-1", new BankEntry(DAY, new Money(4_900, FileFedAccount.EUR), null, null, "real", "Ada", ADA)));

        assertThat(account.booked()).extracting(BankEntry::counterpartyIban).containsExactly(BO, ADA);
        account.withdraw(wrong);
        assertThat(account.texts()).containsExactly("real");
    }

    @Test
    void anEntryThatTheBankHasShownOutlivesTheFileThatBroughtIt() {
        String file = account.upload(byText("+49;" + REFERENCES.get(0)));
        readFromBank(new SourceEntry(
                "B-1",
                new BankEntry(DAY, new Money(4_900, FileFedAccount.EUR), null, null, REFERENCES.get(0), "Ada", ADA)));

        account.withdraw(file);

        assertThat(account.page().entries()).hasSize(1);
    }

    @Test
    void aReferenceThatOnlyAWrongFileGaveGoesWithIt() {
        account.upload("Date;Amount;Name\n" + DAY + ";+49;Ada");
        String wrong = account.upload(byText("+49;" + REFERENCES.get(0)));
        assertThat(account.texts()).containsExactly(REFERENCES.get(0));

        account.withdraw(wrong);

        assertThat(account.booked())
                .extracting(BankEntry::text, BankEntry::counterpartyName)
                .containsExactly(tuple("", "Ada"));
    }

    @ParameterizedTest
    @CsvSource({"true,0", "true,1", "false,0", "false,1"})
    void aNotificationsEntriesAndTheStatementsSumAreTheSameMoney(boolean notifiedFirst, int withdrawn) {
        String notified = notification(entry(10, "N-1", REFERENCES.get(0))
                + entry(20, "N-2", REFERENCES.get(1))
                + entry(5, "N-3", REFERENCES.get(2)));
        String summed = statement(entry(30, "S-1", "Sammler") + entry(5, "S-2", REFERENCES.get(2)));
        List<String> ids = (notifiedFirst ? Stream.of(notified, summed) : Stream.of(summed, notified))
                .map(account::upload)
                .toList();

        assertThat(account.texts()).containsExactlyInAnyOrderElementsOf(REFERENCES);
        String again = account.upload(byText("+30;collective", "+5;other"));
        account.withdraw(account.upload(notified));
        account.withdraw(again);
        account.withdraw(ids.get(withdrawn));

        assertThat(account.booked().stream()
                        .mapToLong(entry -> entry.amount().minorUnits())
                        .sum())
                .isEqualTo(3_500);
    }

    @Test
    void aSumFromTheBankStaysSplitOnceTheNotificationIsWithdrawn() {
        SourceEntry sum = new SourceEntry(
                "B-1", new BankEntry(DAY, new Money(3_000, FileFedAccount.EUR), null, null, "Sammler", null, null));
        String notified =
                account.upload(notification(entry(10, "N-1", REFERENCES.get(0)) + entry(20, "N-2", REFERENCES.get(1))));
        readFromBank(sum);

        account.withdraw(notified);
        readFromBank(sum);

        assertThat(account.texts()).containsExactly(REFERENCES.get(0), REFERENCES.get(1));
    }

    @Test
    void aLaterFileDoesNotBringBackAnErasedPayer() {
        account.upload("Date;Amount;Name;Text\n" + DAY + ";+49;Ada;" + REFERENCES.get(0));
        Erasure erasure = new Erasure(
                "era_" + account.id,
                Mode.SANDBOX,
                null,
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of(new Erasure.Entry(account.id, 1)));
        TestKafka.send(
                Topic.ERASURES,
                TestKafka.event("erasure.requested", Tenant.operator().id(), erasure.id(), erasure));
        eventually().until(() -> account.booked().get(0).counterpartyName() == null);

        account.upload(byText("+49;Ada pays " + REFERENCES.get(0)));

        assertThat(database.list(
                                Statement.of("SELECT entry::text FROM sighting WHERE feed_id = ?", account.id),
                                row -> row.text("entry"))
                        .await()
                        .indefinitely())
                .hasSize(2)
                .noneMatch(entry -> entry.contains("Ada"));
    }

    @Test
    void aStatementThatListsTheNotifiedEntriesKeepsItsOwnEntryOfTheirSum() {
        account.upload(notification(entry(10, "N-1", REFERENCES.get(0)) + entry(20, "N-2", REFERENCES.get(1))));

        account.upload(byText("+10;a", "+20;b", "+30;c"));

        assertThat(account.texts()).containsExactly(REFERENCES.get(0), REFERENCES.get(1), "c");
    }

    private void readFromBank(SourceEntry entry) {
        StagedEntries staged = new StagedEntries(database, clock);
        staged.add(0, entry, false);
        staged.flush()
                .chain(() -> database.transaction(transaction -> feeds.lock(transaction, account.id)
                        .call(() ->
                                BankListings.merge(transaction, new EntrySource(account.id, staged, List.of(0)), false))
                        .chain(feed -> feeds.advance(transaction, feed))))
                .await()
                .indefinitely();
    }

    private static String withValueDate(String text) {
        return entry(49, "TX-1", text)
                .replace("</BookgDt>", onValueDate("</BookgDt><ValDt><Dt>" + DAY + "</Dt></ValDt>"));
    }

    private static String onValueDate(String text) {
        return text.replace(DAY.toString(), DAY.plusDays(2).toString());
    }

    private static String byPayer(String iban) {
        return "Date;Amount;Counterparty IBAN\n" + DAY + ";+49;" + iban;
    }

    private static String byId(LocalDate day, String id) {
        return "Date;Amount;Transaction ID;Text\n" + day + ";+49;" + id + ";x";
    }

    private static String byText(String... rows) {
        return "Date;Amount;Text\n"
                + Stream.of(rows).map(row -> DAY + ";" + row).collect(Collectors.joining("\n"));
    }

    private static String statement(String content) {
        return "<Document><Stmt>" + content + "</Stmt></Document>";
    }

    private static String notification(String content) {
        return "<Document><Ntfctn>" + content + "</Ntfctn></Document>";
    }

    private static String balance(String type, int euros) {
        return "<Bal><Tp><Cd>%s</Cd></Tp><Amt Ccy='EUR'>%d</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>%s</Dt></Dt></Bal>"
                .formatted(type, euros, DAY);
    }

    private static String entry(int euros, String id, String text) {
        return """
                <Ntry><Amt Ccy='EUR'>%d</Amt><CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>%s</Dt></BookgDt><AcctSvcrRef>%s</AcctSvcrRef>
                <NtryDtls><TxDtls><RmtInf><Ustrd>%s</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>""".formatted(euros, DAY, id, text);
    }

    /** Earlier versions read no mandates, so what they stored is what a file without them gives. */
    @Test
    void anEntryThatWasStoredWithNoMarksIsTheSameEntryWithThem() {
        FileFedAccount earlier = new FileFedAccount(0);
        earlier.upload(withReturn(""));
        earlier.upload(withReturn("<MndtId>M-1</MndtId>"));
        FileFedAccount fresh = new FileFedAccount(0);
        fresh.upload(withReturn("<MndtId>M-1</MndtId>"));

        assertThat(earlier.page().entries()).hasSize(1);
        assertThat(earlier.booked().get(0).parts()).hasSize(2);
        assertThat(fresh.booked())
                .map(BankEntry::debit)
                .containsExactly(new DebitMarks("M-1", null, "AM04", 5000L, null));
    }

    private static String withReturn(String mandate) {
        return """
                <Document><BkToCstmrStmt><Stmt><Ntry><Amt Ccy='EUR'>53.00</Amt><CdtDbtInd>DBIT</CdtDbtInd><BookgDt><Dt>%s</Dt></BookgDt>
                <NtryDtls><TxDtls><Refs>%s</Refs><AmtDtls><InstdAmt><Amt Ccy='EUR'>50.00</Amt></InstdAmt></AmtDtls>
                <Chrgs><Amt Ccy='EUR'>3.00</Amt></Chrgs><RltdPties><Dbtr><Nm>Ada</Nm></Dbtr></RltdPties><RmtInf><Ustrd>Dues</Ustrd></RmtInf>
                <RtrInf><Rsn><Cd>AM04</Cd></Rsn></RtrInf></TxDtls></NtryDtls></Ntry></Stmt></BkToCstmrStmt></Document>""".formatted(FileFedAccount.DAY, mandate);
    }
}
