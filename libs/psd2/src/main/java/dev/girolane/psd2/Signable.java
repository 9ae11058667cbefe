package dev.girolane.psd2;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.model.id.AccountId;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.PendingApproval;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A payment, a basket, a consent or a payment's cancellation, as its authorisations need to know it.
 *
 * @param kind {@code payment}, {@code basket}, {@code consent} or {@code cancellation}
 * @param path in our API
 * @param returnUrl our page to which its bank sends the holder back
 * @param redirects the caller's, as it gave them when it created this
 */
public record Signable(
        String kind,
        String id,
        AccountId account,
        String path,
        BankProfile bank,
        Approach approach,
        URI returnUrl,
        Redirects redirects) {
    public static final String CANCELLATION = "cancellation";

    public sealed interface Approach {}

    /**
     * The bank runs authorisations of its own for this resource.
     *
     * @param started one that the bank began by itself, which serves as the caller's first
     */
    public record AtBank(String resource, @Nullable PendingApproval started) implements Approach {}

    /** There is only a page to send the holder to, and the subject's own status tells how that went. */
    public record OnPage(URI page, Supplier<Uni<String>> scaStatus) implements Approach {}

    boolean isCancellation() {
        return kind.equals(CANCELLATION);
    }

    AuthorisationConnector.Subject atBank() {
        return new AuthorisationConnector.Subject(bank, kind, ((AtBank) approach).resource());
    }

    /** Returns the path of one of its authorisations in our API. */
    String pathOf(Authorisation authorisation) {
        return path + (isCancellation() ? ScaWire.OF_CANCELLATION : ScaWire.OF_SUBJECT) + "/" + authorisation.id();
    }

    /** Returns the OAuth scope that a token needs to act on this subject. */
    String scope() {
        return kind.equals("consent") ? "accountinformation" : "paymentinitiation";
    }
}
