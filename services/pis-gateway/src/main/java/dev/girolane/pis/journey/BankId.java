package dev.girolane.pis.journey;

import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.model.Mode;
import dev.girolane.web.page.Png;
import dev.girolane.web.problem.Problem;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** What Swedish BankID needs on our page: a QR code that keeps changing, or a link that opens its app. */
public final class BankId {
    static final List<String> BY_QR_CODE = List.of("mbid_animated_qr_token", "mbid_animated_qr_image");
    static final List<String> ON_THIS_DEVICE = List.of("mbid_same_device", "mbid");

    private BankId() {}

    public static boolean wasChosen(ScaWire.Sca sca) {
        return sca.chosenScaMethod() != null
                && sca.chosenScaMethod().authenticationMethodId().startsWith("mbid");
    }

    static byte[] qrCode(ScaWire.Sca sca) {
        ScaWire.Challenge challenge = sca.challengeData();
        if (challenge != null && challenge.image() != null) {
            return Base64.getMimeDecoder()
                    .decode(challenge.image().substring(challenge.image().indexOf(',') + 1));
        }
        return Png.bankIdCode(token(sca));
    }

    /** In sandbox mode, a page of the sandbox bank stands in for the app. */
    static URI appLink(Mode mode, ScaWire.Sca sca, URI back) {
        String app = mode == Mode.SANDBOX ? back.resolve("/sandbox/bank/bankid").toString() : "https://app.bankid.com/";
        return URI.create(
                app + "?" + BankRequest.encoded(Map.of("autostarttoken", token(sca), "redirect", back.toString())));
    }

    private static String token(ScaWire.Sca sca) {
        if (sca.challengeData() == null
                || sca.challengeData().data() == null
                || sca.challengeData().data().isEmpty()) {
            throw new Problem(404, "not_found", "There is nothing to sign just now.");
        }
        return sca.challengeData().data().get(0);
    }
}
