package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Banks;
import dev.girolane.bank.Psu;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.berlin.BerlinConnector;
import dev.girolane.psd2.Authorisation;
import dev.girolane.psd2.Signable;
import dev.girolane.psd2.Subjects;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;

/** Payments and baskets, as their authorisations need to know them. */
@Singleton
final class Signables implements Subjects {
    /** Keeps a cancellation's authorisations apart from those of its payment. */
    private static final String CANCELLING = "cancelling ";

    private final ApiPayments payments;
    private final SigningBaskets baskets;
    private final FollowPayments follower;
    private final URI returnUrl;
    private final Banks banks;

    Signables(
            ApiPayments payments,
            SigningBaskets baskets,
            FollowPayments follower,
            InitiatePayment initiator,
            Banks banks) {
        this.payments = payments;
        this.baskets = baskets;
        this.follower = follower;
        this.returnUrl = initiator.returnUrl();
        this.banks = banks;
    }

    Signable of(ApiPayment payment) {
        Psu psu = Psu.of(payment.account(), null);
        Submission submission = payment.submission(banks, psu);
        Signable.Way way = payment.page() != null
                ? new Signable.OnPage(
                        payment.page(), () -> follower.refresh(payment, psu).map(ApiPayment::scaStatus))
                : new Signable.AtBank(BerlinConnector.path(submission, requireNonNull(payment.bankId())));
        return new Signable(
                "payment",
                payment.id(),
                payment.account(),
                payment.path(),
                submission.bank(),
                way,
                returnUrl,
                payment.terms().redirectUri());
    }

    Signable ofCancellation(ApiPayment payment) {
        Submission submission = payment.submission(banks, Psu.of(payment.account(), null));
        return new Signable(
                Signable.CANCELLATION,
                CANCELLING + payment.id(),
                payment.account(),
                payment.path(),
                submission.bank(),
                new Signable.AtBank(BerlinConnector.path(submission, requireNonNull(payment.bankId()))),
                returnUrl,
                payment.terms().redirectUri());
    }

    Signable of(SigningBaskets.Basket basket) {
        return new Signable(
                "basket",
                basket.id(),
                basket.account(),
                basket.path(),
                banks.require(basket.mode(), basket.bank()),
                new Signable.AtBank(BerlinConnector.basketPath(basket.bankId())),
                returnUrl,
                null);
    }

    @Override
    public Uni<Signable> of(Authorisation authorisation) {
        if (authorisation.subject().startsWith(CANCELLING)) {
            return payments.find(authorisation.subject().substring(CANCELLING.length()))
                    .map(payment -> ofCancellation(payment.orElseThrow()));
        }
        return payments.find(authorisation.subject())
                .chain(payment -> payment.map(found -> Steps.just(of(found)))
                        .orElseGet(
                                () -> baskets.find(authorisation.subject()).map(basket -> of(basket.orElseThrow()))));
    }
}
