package dev.girolane.ais.format;

import dev.girolane.tables.UnreadableFile;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The formats that banks hand out and Girolane does not read. They are recognised so that a refusal can name them. */
public enum ForeignFormat {
    PDF("a PDF", "%PDF"),
    XLS("an xls workbook, or one with a password", "ÐÏ\u0011à"),
    XLS_AS_XML("an xls workbook in XML", "<\\?xml[^>]*>\\s*(<\\?mso-application|<Workbook)"),
    HTML("a web page, which some banks save as xls", "(?i)(<\\?xml[^>]*>\\s*)?<(!doctype html|html|table|meta)\\b"),
    ARCHIVE("a gzip, 7z or RAR archive", "\u001f\u008b|7z¼¯|Rar!\u001a"),
    CODA("a CODA file", "00000\\d{9}05[ D] {7}"),
    NORMA_43("a Norma 43 file", "(00[^\\n]{0,79}\\n)?11\\d{30}[12]\\d{17}"),
    CFONB("a CFONB file", "01\\d{5}.{4}\\d{5}[A-Z ]{3}[\\d ].{14}\\d{6}|31\\d{6}.{2}\\d{6}[E ] {4}\\d{10}"),
    BGMAX("a BgMax file", "01BGMAX"),
    BAI2("a BAI2 file", "01,[^,\\n]*,[^,\\n]*,\\d{6},\\d{0,4},[^\\n]*/\\s*(02|88),"),
    QIF("a QIF file", "(?i)!(Type:|Account|Option:)");

    private final String description;
    private final Pattern start;

    ForeignFormat(String description, String start) {
        this.description = description;
        this.start = Pattern.compile(start);
    }

    /** @param head the file's text, or its first bytes with one character for each */
    public static Optional<ForeignFormat> of(String head) {
        return Stream.of(values())
                .filter(format -> format.start.matcher(head).lookingAt())
                .findFirst();
    }

    public UnreadableFile refusal() {
        return refusal(description);
    }

    public static UnreadableFile refusal(String description) {
        return new UnreadableFile("This is " + description
                + ". Girolane does not read that format. Export the statement as camt.053, MT940, OFX, CSV or xlsx.");
    }
}
