package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Psu;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.journey.Journeys;
import dev.girolane.psd2.Authorisation;
import dev.girolane.psd2.Redirects;
import dev.girolane.psd2.Signable;
import dev.girolane.psd2.Subjects;
import dev.girolane.psd2.connector.PendingApproval;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Describes payments, cancellations and baskets to the authorisation flow. */
@Singleton
final class Signables implements Subjects {
    /** Keeps a cancellation's authorisations apart from those of its payment. */
    private static final String CANCELLING = "cancelling ";

    private final ApiPayments payments;
    private final SigningBaskets baskets;
    private final FollowPayments follower;
    private final Journeys journeys;
    private final URI returnUrl;
    private final Banks banks;

    Signables(
            ApiPayments payments,
            SigningBaskets baskets,
            FollowPayments follower,
            Journeys journeys,
            ReturnPages pages,
            Banks banks) {
        this.payments = payments;
        this.baskets = baskets;
        this.follower = follower;
        this.journeys = journeys;
        this.returnUrl = pages.ofApi(null).page();
        this.banks = banks;
    }

    Signable of(ApiPayment payment) {
        Psu psu = Psu.of(payment.account(), null);
        Signable.Approach approach = payment.page() == null || payment.authorisationId() != null
                ? atBank(
                        payment,
                        payment.authorisationId() == null
                                ? null
                                : new PendingApproval(payment.authorisationId(), payment.page()))
                : new Signable.OnPage(
                        payment.page(), () -> follower.refresh(payment, psu).map(ApiPayment::scaStatus));
        return signable("payment", payment.id(), payment, approach);
    }

    Signable ofCancellation(ApiPayment payment) {
        return signable(Signable.CANCELLATION, CANCELLING + payment.id(), payment, atBank(payment, null));
    }

    Signable of(SigningBaskets.Basket basket) {
        BankProfile bank = banks.require(basket.mode(), basket.bank());
        Signable.AtBank approach = new Signable.AtBank(baskets.connector(bank).basketResource(basket.bankId()), null);
        return new Signable(
                "basket", basket.id(), basket.account(), basket.path(), bank, approach, returnUrl, basket.redirects());
    }

    private Signable signable(String kind, String id, ApiPayment payment, Signable.Approach approach) {
        BankProfile bank = banks.require(payment.mode(), payment.terms().bank());
        Redirects redirects =
                new Redirects(payment.terms().redirectUri(), payment.terms().nokRedirectUri());
        return new Signable(kind, id, payment.account(), payment.path(), bank, approach, returnUrl, redirects);
    }

    private Signable.AtBank atBank(ApiPayment payment, @Nullable PendingApproval started) {
        Submission submission = payment.submission(banks, Psu.of(payment.account(), null));
        return new Signable.AtBank(
                journeys.stepwise(submission.bank()).resource(submission, requireNonNull(payment.bankId())), started);
    }

    @Override
    public Uni<Signable> of(Authorisation authorisation) {
        String id = authorisation.subject();
        if (id.startsWith(CANCELLING)) {
            return payments.find(id.substring(CANCELLING.length())).map(found -> ofCancellation(found.orElseThrow()));
        }
        return payments.find(id)
                .chain(payment -> payment.isPresent()
                        ? Steps.just(of(payment.get()))
                        : baskets.find(id).map(basket -> of(basket.orElseThrow())));
    }
}
