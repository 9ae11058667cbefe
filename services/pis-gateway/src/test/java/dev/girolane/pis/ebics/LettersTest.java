package dev.girolane.pis.ebics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.ebics.Hashes;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.UserKeys;
import dev.girolane.ebics.Version;
import dev.girolane.model.Mode;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.money.Bic;
import java.io.IOException;
import java.time.Instant;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LettersTest {
    private static final UserKeys KEYS = UserKeys.generate("U1", Instant.EPOCH);

    @ParameterizedTest
    @CsvSource({"H005, DE, true", "H004, DE, false", "H004, FR, true"})
    void eachKeyHasAPageWithTheHashThatItsBankChecks(Version version, String country, boolean ofCertificate)
            throws IOException {
        Bic bic = new Bic("SANDDEFF");
        EbicsConnection connection = EbicsConnectionBuilder.ebicsConnection()
                .id(BankConnectionId.next(Instant.EPOCH))
                .mode(Mode.LIVE)
                .bic(bic)
                .name("Τράπεζα 銀行")
                .url("https://bank.example")
                .enabled(true)
                .readIntervalSeconds(3_600)
                .contract(new EbicsRequests.NewEbicsContract(
                                "HOST", "P1", "U1", country, null, null, null, null, null, null)
                        .contract(bic, false))
                .status(EbicsConnection.Status.AWAITING_ACTIVATION)
                .signatureKey(EbicsConnection.Delivery.SENT)
                .otherKeys(EbicsConnection.Delivery.SENT)
                .reading(ReadingBuilder.reading().build())
                .createdAt(Instant.EPOCH)
                .version(version)
                .build();

        try (PDDocument letters = Loader.loadPDF(Letters.of(connection, KEYS, Instant.EPOCH))) {
            int number = 0;
            for (KeyUse use : KeyUse.values()) {
                number++;
                PDFTextStripper page = new PDFTextStripper();
                page.setStartPage(number);
                page.setEndPage(number);
                assertThat(page.getText(letters).replaceAll("\\s+", " "))
                        .contains(
                                use.process(),
                                "Partner ID: P1",
                                Hashes.printed(KEYS.known(use).hash(ofCertificate)),
                                ofCertificate ? "BEGIN CERTIFICATE" : "01 00 01");
            }
        }
    }
}
