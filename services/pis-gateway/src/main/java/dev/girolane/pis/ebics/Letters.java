package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.ebics.Hashes;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.KnownKey;
import dev.girolane.ebics.Subscriber;
import dev.girolane.ebics.UserKeys;
import dev.girolane.ebics.Version;
import dev.girolane.money.SepaText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** The letters by which a bank learns that the keys which it got are its customer's: one page for each key. */
final class Letters {
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final float MARGIN = 60;
    private static final int PEM_LINE = 64;

    /** Sixteen bytes in hex, each with its space. */
    private static final int HEX_LINE = 48;

    /** In English, German and French, since that covers the banks that have EBICS. */
    private static final List<String> CONFIRMATION = List.of(
            "I confirm that this public key is mine.",
            "Ich bestätige, dass dieser öffentliche Schlüssel meiner ist.",
            "Je confirme que cette clé publique est la mienne.");

    private final PDPageContentStream page;
    private final PDType0Font font;

    private Letters(PDPageContentStream page, PDType0Font font) {
        this.page = page;
        this.font = font;
    }

    static byte[] of(EbicsConnection connection, UserKeys keys, Instant now) {
        try (TrueTypeFont face = new TTFParser()
                        .parse(new RandomAccessReadBuffer(requireNonNull(PDDocument.class.getResourceAsStream(FONT))));
                PDDocument document = new PDDocument()) {
            face.setEnableGsub(false);
            PDType0Font font = PDType0Font.load(document, face, true);
            for (KeyUse use : KeyUse.values()) {
                PDPage sheet = new PDPage(PDRectangle.A4);
                document.addPage(sheet);
                try (PDPageContentStream content = new PDPageContentStream(document, sheet)) {
                    new Letters(content, font).write(connection, use, keys.known(use), now);
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The hash that the bank will hold against the letter. */
    static byte[] hash(Subscriber who, KnownKey key) {
        return key.hash(isOfCertificates(who));
    }

    private static boolean isOfCertificates(Subscriber who) {
        return who.version() == Version.H005 || who.sendsCertificates();
    }

    private void write(EbicsConnection connection, KeyUse use, KnownKey key, Instant now) throws IOException {
        Subscriber who = connection.subscriber();
        page.beginText();
        page.newLineAtOffset(MARGIN, PDRectangle.A4.getHeight() - MARGIN);
        block(
                18,
                List.of("EBICS " + (use == KeyUse.SIGNATURE ? "INI" : "HIA") + " letter: "
                        + use.word().toLowerCase(Locale.ROOT) + " key (" + use.process() + ")"));
        block(
                11,
                List.of(
                        "Date: "
                                + DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'")
                                        .withZone(ZoneOffset.UTC)
                                        .format(now),
                        "Bank: " + SepaText.of(connection.name(), 60) + " (" + connection.bic() + ")",
                        "Host ID: " + who.hostId(),
                        "Partner ID: " + who.partnerId(),
                        "User ID: " + who.userId(),
                        "Version: " + who.version().name()));
        if (isOfCertificates(who)) {
            block(
                    9,
                    Stream.of(
                                    List.of("-----BEGIN CERTIFICATE-----"),
                                    cut(requireNonNull(key.certificate()), PEM_LINE),
                                    List.of("-----END CERTIFICATE-----"))
                            .flatMap(List::stream)
                            .toList());
        } else {
            titled("Exponent", 9, hex(key.exponent()));
            titled("Modulus (" + key.bits() + " bits)", 9, hex(key.modulus()));
        }
        titled("Hash (SHA-256)", 12, Hashes.printed(hash(who, key)));
        block(11, CONFIRMATION);
        page.newLineAtOffset(0, -40);
        block(11, List.of("_".repeat(72), "Place, date, name and signature"));
        page.endText();
    }

    private void titled(String title, float size, String hex) throws IOException {
        block(size, Stream.concat(Stream.of(title), cut(hex, HEX_LINE).stream()).toList());
    }

    private void block(float size, List<String> lines) throws IOException {
        page.setFont(font, size);
        for (String line : lines) {
            page.newLineAtOffset(0, -size * 1.4f);
            page.showText(line.strip());
        }
        page.newLineAtOffset(0, -16);
    }

    private static String hex(String number) {
        return Hashes.printed(HexFormat.of().parseHex("0".repeat(number.length() % 2) + number));
    }

    private static List<String> cut(String text, int width) {
        return List.of(text.split("(?<=\\G.{" + width + "})"));
    }
}
