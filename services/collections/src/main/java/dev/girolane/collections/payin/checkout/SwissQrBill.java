package dev.girolane.collections.payin.checkout;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.model.PostalAddress;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import net.codecrete.qrbill.canvas.PDFCanvas;
import net.codecrete.qrbill.canvas.PDFFontSettings;
import net.codecrete.qrbill.generator.Address;
import net.codecrete.qrbill.generator.Bill;
import net.codecrete.qrbill.generator.GraphicsFormat;
import net.codecrete.qrbill.generator.Language;
import net.codecrete.qrbill.generator.OutputSize;
import net.codecrete.qrbill.generator.QRBill;

/** The Swiss QR-bill for what a payment still lacks. It has the ordinary IBAN and the RF reference, so it needs no QR-IBAN. */
final class SwissQrBill {
    private SwissQrBill() {}

    static byte[] codeAsSvg(PaymentDetails.Payee payee, Money amount, CreditorReference reference) {
        Bill bill = bill(payee, amount, reference);
        bill.getFormat().setGraphicsFormat(GraphicsFormat.SVG);
        bill.getFormat().setOutputSize(OutputSize.QR_CODE_WITH_QUIET_ZONE);
        return QRBill.generate(bill);
    }

    /** The bill exists in Switzerland's languages and in English. Its font is embedded, so none need be installed. */
    static byte[] pdf(PaymentDetails.Payee payee, Money amount, CreditorReference reference, String language) {
        Bill bill = bill(payee, amount, reference);
        bill.getFormat().setOutputSize(OutputSize.A4_PORTRAIT_SHEET);
        bill.getFormat().setFontFamily("Liberation Sans");
        bill.getFormat()
                .setLanguage(Stream.of(Language.values())
                        .filter(one -> one.name().equalsIgnoreCase(language))
                        .findFirst()
                        .orElse(Language.EN));
        try (PDFCanvas page = new PDFCanvas(
                QRBill.A4_PORTRAIT_WIDTH, QRBill.A4_PORTRAIT_HEIGHT, PDFFontSettings.embeddedLiberationSans())) {
            QRBill.draw(bill, page);
            return page.toByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Bill bill(PaymentDetails.Payee payee, Money amount, CreditorReference reference) {
        PostalAddress given = requireNonNull(payee.address());
        Address creditor = new Address();
        creditor.setName(payee.holder());
        creditor.setStreet(given.street());
        creditor.setHouseNo(given.buildingNumber());
        creditor.setPostalCode(given.postCode());
        creditor.setTown(given.town());
        creditor.setCountryCode(given.country().value());

        Bill bill = new Bill();
        bill.setAccount(payee.iban().value());
        bill.setCreditor(creditor);
        bill.setCurrency(amount.currency().getCurrencyCode());
        bill.setAmount(amount.toDecimal());
        bill.setReference(reference.value());
        return bill;
    }
}
