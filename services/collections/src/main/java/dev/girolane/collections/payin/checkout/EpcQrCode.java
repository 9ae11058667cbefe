package dev.girolane.collections.payin.checkout;

import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.money.SepaText;
import dev.girolane.web.page.Png;
import java.util.Objects;

/** The code that a banking app scans to fill in a euro transfer (EPC069-12, version 002). */
final class EpcQrCode {
    private static final int PIXELS = 360;

    private EpcQrCode() {}

    static byte[] png(Payment payment) {
        return Png.qrCode(text(payment), PIXELS, ErrorCorrectionLevel.M);
    }

    private static String text(Payment payment) {
        PaymentDetails.Payee payee = payment.details().payee();
        return String.join(
                "\n",
                "BCD",
                "002",
                "1",
                "SCT",
                Objects.toString(payee.bic(), ""),
                SepaText.name(payee.holder()),
                payee.iban().value(),
                "EUR" + payment.outstanding().toDecimal().toPlainString(),
                "",
                payment.terms().transferReference().value());
    }
}
