package dev.girolane.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
    private static final String LONG_START = "2027-01-04;1.00;Rent\n".repeat(20_000);

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void oneAccentedWordIsReadInAShortFileAndAtTheEndOfALongOne(Charset charset, boolean byteOrderMark)
            throws IOException {
        for (String word : List.of("Müller", "Größe", "Þór", "O’Neil", "5 €")) {
            for (String start : List.of("", LONG_START)) {
                String text = (byteOrderMark ? "\uFEFF" : "") + start + "2027-01-05;12.50;" + word;

                assertThat(Encodings.of(new ByteArrayInputStream(text.getBytes(charset))))
                        .as(word)
                        .isEqualTo(charset);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-2,ISO-8859-2", "ISO-8859-1,UTF-8", "UTF-8,windows-1252", "no-such-thing,windows-1252"})
    void anXmlDeclarationIsBelievedUnlessTheBytesContradictIt(String declared, Charset actual) throws IOException {
        byte[] xml = ("<?xml version=\"1.0\" encoding=\"" + declared + "\"?><Nm>Müller</Nm>").getBytes(actual);

        assertThat(Encodings.of(new ByteArrayInputStream(xml))).isEqualTo(actual);
    }
}
