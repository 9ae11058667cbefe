package dev.girolane.ais.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.girolane.tables.UnreadableFile;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ForeignFormatTest {
    static Stream<Arguments> files() {
        return Stream.of(
                arguments("PDF", "%PDF-1.7\n"),
                arguments("xls", "ÐÏ\u0011à¡±\u001aá"),
                arguments("xls", "<html><table><tr><td>Date</td></tr></table></html>"),
                arguments("xls", "<?xml version=\"1.0\"?>\n<?mso-application progid=\"Excel.Sheet\"?><Workbook/>"),
                arguments("gzip", "\u001f\u008b\b"),
                arguments("CODA", "0000002032672505        00000001  HARBOUR COFFEE            TESTBEBB   2\n"),
                arguments("Norma 43", "112100041802000513322603012603022000000000100009783HARBOUR COFFEE\r\n"),
                arguments("CFONB", "0130004    00123EUR2 00010203040  010326" + " ".repeat(50) + "0000000001000{\n"),
                arguments("BgMax", "01BGMAX               0120260302173035010331P\r\n"),
                arguments("BAI2", "01,BANK,HARBOUR,260302,0600,1,,,2/\n02,HARBOUR,BANK,1,260301,,USD,2/\n"),
                arguments("QIF", "!Type:Bank\nD03/02/2026\nT5.00\n^\n"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aRefusalNamesTheFormatAndWhatToSendInstead(String name, String file) {
        assertThatThrownBy(() -> Read.text(file, ISO_8859_1, Options.NONE))
                .isInstanceOf(UnreadableFile.class)
                .hasMessageContainingAll(name, "camt.053");
    }

    @Test
    void aPdfBesideAStatementIsLeftOut() {
        Read read = new Zip(Map.of("march.csv", "Date;Amount\n2026-03-02;-4", "march.pdf", "%PDF-1.7")).read();

        assertThat(read.amounts()).containsExactly(-400L);
        assertThat(read.warnings).containsExactly("\"march.pdf\" is a PDF, and was left out.");
    }

    @Test
    void aZipIsRefusedIfItHasOnlyPdfsOrAStatementThatCannotBeRead() {
        assertThatThrownBy(new Zip(Map.of("march.pdf", "%PDF-1.7"))::read).hasMessageContaining("nothing but PDF");
        assertThatThrownBy(new Zip(Map.of("a.csv", "Date;Amount\n2026-03-02;-4", "b.txt", "01BGMAX"))::read)
                .hasMessageStartingWith("In \"b.txt\": This is a BgMax file");
    }
}
