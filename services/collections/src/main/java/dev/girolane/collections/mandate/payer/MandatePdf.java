package dev.girolane.collections.mandate.payer;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Steps;
import dev.girolane.money.SepaText;
import io.smallrye.mutiny.Uni;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** Sets a mandate's copy on A4. Its font is embedded, and has the Latin, Greek and Cyrillic alphabets. */
final class MandatePdf {
    static final String MEDIA_TYPE = "application/pdf";
    static final String FILE_NAME = "mandate.pdf";

    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final float MARGIN = 64;
    private static final float WIDTH = PDRectangle.A4.getWidth() - 2 * MARGIN;
    private static final float TITLE_SIZE = 18;
    private static final float TEXT_SIZE = 10.5f;

    private final PDDocument document;
    private final PDType0Font font;
    private final CmapLookup glyphs;
    private float height;

    private MandatePdf(PDDocument document, TrueTypeFont face) throws IOException {
        this.document = document;
        this.font = PDType0Font.load(document, face, true);
        this.glyphs = face.getUnicodeCmapLookup();
    }

    static Uni<byte[]> onWorker(MandateCopy copy) {
        return Steps.blocking(() -> of(copy));
    }

    static byte[] of(MandateCopy copy) {
        try (InputStream file = requireNonNull(PDDocument.class.getResourceAsStream(FONT));
                TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(file));
                PDDocument document = new PDDocument()) {
            // Ligatures would keep a reader from searching the text, or copying it.
            face.setEnableGsub(false);
            MandatePdf pdf = new MandatePdf(document, face);
            pdf.paragraphs(List.of(copy.title()), TITLE_SIZE);
            pdf.paragraphs(copy.terms(), TEXT_SIZE);
            pdf.paragraphs(copy.payer(), TEXT_SIZE);
            document.getDocumentInformation().setTitle(copy.title());
            document.getDocumentCatalog().setLanguage(copy.words().language().code());
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void paragraphs(List<String> texts, float size) throws IOException {
        for (String text : texts) {
            String rest = printable(text);
            while (!rest.isEmpty()) {
                int end = fitting(rest, size);
                line(rest.substring(0, end), size);
                rest = rest.substring(end).strip();
            }
            height -= size / 2;
        }
        height -= size;
    }

    /** Breaks at a space, or inside a word that is wider than the page. */
    private int fitting(String text, float size) throws IOException {
        float used = 0;
        for (int end = 0; end < text.length(); end++) {
            used += font.getStringWidth(text.substring(end, end + 1)) * size / 1000;
            if (used > WIDTH) {
                int space = text.lastIndexOf(' ', end);
                return space > 0 ? space : end;
            }
        }
        return text.length();
    }

    private void line(String text, float size) throws IOException {
        if (height < MARGIN) {
            document.addPage(new PDPage(PDRectangle.A4));
            height = PDRectangle.A4.getHeight() - MARGIN;
        }
        height -= size * 1.35f;
        PDPage page = document.getPage(document.getNumberOfPages() - 1);
        try (PDPageContentStream content =
                new PDPageContentStream(document, page, PDPageContentStream.AppendMode.APPEND, true)) {
            content.beginText();
            content.setFont(font, size);
            content.newLineAtOffset(MARGIN, height);
            content.showText(text);
            content.endText();
        }
    }

    /** A word with a letter that the font lacks is spelt as the banks will see it. */
    private String printable(String text) {
        return Stream.of(Normalizer.normalize(text, Normalizer.Form.NFC).split("[\\h\\v\\p{Cc}]+"))
                .map(word -> word.chars().allMatch(letter -> glyphs.getGlyphId(letter) != 0) ? word : spelt(word))
                .collect(Collectors.joining(" "))
                .strip();
    }

    private static String spelt(String word) {
        String latin = SepaText.of(word, Integer.MAX_VALUE);
        return latin.isEmpty() ? "?" : latin;
    }
}
