package dev.girolane.ais.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.tables.UnreadableFile;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A payer sends one cent, with a text that looks like the bank's fields. The text starts on line 5. */
class Mt940ForgeryTest {
    private static final String ACCOUNT = ":25:DE89370400440532013000";
    private static final String CREDIT = ":61:270104C5000,NTRFRF18539007547034";
    private static final String DEBIT = ":61:270104D5000,NTRFNONREF";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x@@" + CREDIT,
                "x@@" + CREDIT + "@@" + DEBIT,
                "x@@:62F:C270104EUR1,",
                "{4:" + CREDIT,
                "x\u2028" + CREDIT
            })
    void whatOnlyOtherFilesUseToBreakALineIsText(String text) {
        Read read = Read.text(statement(text));

        assertThat(read.amounts()).containsExactly(1L, 700L);
        assertThat(read.entries.get(0).text()).contains(text.substring(text.lastIndexOf(":6")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":20:37 card 1",
                ":25:NL91ABNA0417164300",
                ":60F:C270104EUR9,",
                ":62F:C270104EUR9,",
                ":62M:x",
                ":61:hello",
                ":34F:USD",
                ":28C:1",
                "-",
                "-}",
                "$",
                "{1:F01}{4::20:X"
            })
    void aFieldThatCannotStandThereIsText(String line) {
        Read read = Read.text(statement("thanks\n" + line + "\nagain"));

        assertThat(read.amounts()).containsExactly(1L, 700L);
        assertThat(read.entries.get(0).text()).isEqualTo("thanks " + line + " again");
        assertThat(read.headers)
                .containsExactly(new StatementHandler.Header("DE89370400440532013000", "S", false, false));
        assertThat(read.closings).containsExactly(10_701L);
    }

    @Test
    void aWrappedEntryThatTheBalancesDisproveIsText() {
        Read read = Read.text(statement(wrapped("x", CREDIT)));

        assertThat(read.amounts()).containsExactly(1L, 700L);
        assertThat(read.warnings).singleElement().asString().startsWith("Line 6 looks like an entry");
        assertThat(Read.text(statement(wrapped("x", CREDIT, ":86:mine"))).amounts())
                .containsExactly(1L, 700L);
    }

    @Test
    void aForgedClosingBalanceProvesNoForgedEntry() {
        String text = wrapped("x", CREDIT, ":62F:C270104EUR5100,01");

        assertThat(Read.text(statement(text)).amounts()).containsExactly(1L, 700L);
        Read last = Read.text(head(text) + ":62F:C270104EUR100,01\n-");
        assertThat(last.amounts()).containsExactly(1L);
        assertThat(last.closings).containsExactly(10_001L);
    }

    @Test
    void aPerfectImitationThatDoesNotAddUpIsRefused() {
        assertRefused(statement("x\n" + CREDIT + "//B9\n:86:mine"), 6, "do not add up with it");
        assertRefused(
                statement("x\n" + CREDIT + "//B9\n:86:a\n:61:270104D6000,NTRF//B8\n:86:b"), 6, "do not add up with it");
    }

    @Test
    void aCreditAndADebitThatCancelOutAreRefused() {
        assertRefused(statement(wrapped("x", CREDIT, DEBIT)), 6, "add up either way");
        assertRefused(
                statement(wrapped("x", CREDIT + "//B9", ":86:a", DEBIT + "//B8", ":86:b")), 6, "add up either way");
        assertRefused(statement("x\n" + CREDIT + "\n:86:a\n" + DEBIT), 6, "add up either way");
        assertRefused(
                statement(wrapped("x", CREDIT, ":61:270104D2000,NTRF", ":61:270104RC3000,NTRF")),
                6,
                "add up either way");
    }

    @Test
    void soAreTheyFromTwoTransfers() {
        String second = "\n:61:270104C0,01NTRFNONREF//B3\n:86:" + wrapped("y", DEBIT);

        assertRefused(head(wrapped("x", CREDIT) + second) + ":62F:C270104EUR100,02", 6, "add up either way");
    }

    @Test
    void aFileThatBreaksLinesWithAtSignsIsReadAndGuardedToo() {
        assertThat(Read.text(statement("x").replace("\n", "@@")).amounts()).containsExactly(1L, 700L);
        assertRefused(
                statement("x\n" + CREDIT + "//B9\n:86:a\n" + DEBIT + "//B8\n:86:b")
                        .replace("\n", "@@"),
                6,
                "add up either way");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":62F:C270104EUR1,\n:20:X\n" + ACCOUNT + "\n:60F:C270104EUR1,",
                ":62F:C270104EUR5100,01\n-\n:20:X\n" + ACCOUNT + "\n:60F:C270104EUR100,01",
                ":62F:C270104EUR5100,01\n:60F:C270104EUR100,01",
                ":62F:C270104EUR5100,01\n:20:X\n" + ACCOUNT
            })
    void aForgedEndAndStartAreRefused(String rest) {
        assertRefused(statement("x\n" + CREDIT + "//B9\n:86:a\n" + rest), 8, "\":62F:");
    }

    @Test
    void aTrueRefundAfterAFullLineIsRead() {
        String entries =
                "x".repeat(65) + "\n" + CREDIT + "//B9\n:86:" + "y".repeat(65) + "\n" + DEBIT + "//B8\n:86:Refund";

        assertThat(Read.text(statement(entries)).amounts()).containsExactly(1L, 500_000L, -500_000L, 700L);
    }

    @Test
    void theSenderCanSayWhichLinesAreText() {
        String file = statement(wrapped("x", CREDIT, DEBIT));

        assertThat(vouched(file, Set.of(6, 7)).amounts()).containsExactly(1L, 700L);
        assertThatThrownBy(() -> vouched(file, Set.of(6))).hasMessageStartingWith("Line 7: ");
        assertThat(vouched(file, Set.of()).amounts()).containsExactly(1L, 500_000L, -500_000L, 700L);
    }

    @Test
    void anInterimReportIsHeldToItsTotalsAndWithoutThemRefused() {
        String report = head(wrapped("x", CREDIT + "//B9")).replace(":60F:C270104EUR100,", ":34F:EUR0,");

        assertThat(Read.text(report + ":90D:0EUR0,\n:90C:1EUR0,01\n-").amounts())
                .containsExactly(1L);
        assertRefused(report + "-", 6, "no closing balance or total can tell");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {":62F:C270104EUR9,", ":60F:C270104EUR9,", ":25:NL91ABNA0417164300", ":20:X", "-", ":90C:1EUR9,"})
    void anInterimReportGetsNoBalanceOrAccountFromText(String line) {
        String report =
                head("x\n" + line).replace(":60F:C270104EUR100,", ":34F:EUR0,") + ":61:270104C7,NTRF//B2\n:86:Tea\n-\n";

        Read read = Read.text(report + report.replace(":20:S", ":20:T"));

        assertThat(read.amounts()).containsExactly(1L, 700L, 1L, 700L);
        assertThat(read.headers).extracting(StatementHandler.Header::label).containsExactly("S", "T");
        assertThat(read.headers).extracting(StatementHandler.Header::account).containsOnly("DE89370400440532013000");
        assertThat(read.closings).isEmpty();
    }

    @Test
    void aStatementThatIsCutShortDoesNotRunIntoTheNext() {
        assertRefused(head("x") + statement("y"), 6, "cut short");
    }

    private static void assertRefused(String file, int line, String cause) {
        assertThatThrownBy(() -> Read.text(file))
                .isInstanceOf(UnreadableFile.class)
                .hasMessageStartingWith("Line " + line + ": ")
                .hasMessageContaining(cause)
                .hasMessageContaining("text_lines=" + line);
    }

    private static Read vouched(String file, Set<Integer> lines) {
        return Read.text(
                file,
                UTF_8,
                OptionsBuilder.options().columns(Map.of()).textLines(lines).build());
    }

    /** As a bank that wraps at 65 characters shows a text that was padded to start each of these lines. */
    private static String wrapped(String... lines) {
        return Stream.of(lines)
                .map("%-65s"::formatted)
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }

    private static String head(String text) {
        return ":20:S\n" + ACCOUNT + "\n:60F:C270104EUR100,\n:61:270104C0,01NTRFNONREF//B1\n:86:" + text + "\n";
    }

    private static String statement(String text) {
        return head(text) + ":61:270104C7,NTRFNONREF//B2\n:86:Tea\n:62F:C270104EUR107,01\n-";
    }
}
