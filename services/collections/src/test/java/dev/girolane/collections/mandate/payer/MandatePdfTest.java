package dev.girolane.collections.mandate.payer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.runtime.language.Words;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MandatePdfTest {
    private final Words words = Visitor.PHRASES.forTag("en").orElseThrow();

    @ParameterizedTest
    @CsvSource({
        "Łukasz Dvořák Ștefan Ğül Þórður,Łukasz Dvořák Ștefan Ğül Þórður",
        "Γιώργος Їжакевич Ђорђе,Γιώργος Їжакевич Ђорђе",
        "გიორგი Smith,giorgi Smith",
        "Ann 🙂 山田,Ann ? ?"
    })
    void aNameIsPrintedAsItIsOrElseAsBanksSpellIt(String name, String printed) throws IOException {
        byte[] pdf = MandatePdf.of(new MandateCopy(words, "Mandate", List.of("x".repeat(9_000)), List.of(name)));

        try (PDDocument document = Loader.loadPDF(pdf)) {
            assertThat(new PDFTextStripper().getText(document)).contains(printed);
            assertThat(document.getNumberOfPages()).isGreaterThan(1);
        }
        assertThat(pdf.length).isLessThan(MessageRequest.MOST_ATTACHED_BYTES);
    }
}
