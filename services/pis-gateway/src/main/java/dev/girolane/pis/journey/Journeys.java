package dev.girolane.pis.journey;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.database.Steps;
import dev.girolane.model.id.Ids;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.Connectors;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** Opens, follows and withdraws a payment at any bank. Where the payer has a journey to make, its id stands in for the bank's. */
@Singleton
public final class Journeys {
    private static final String PREFIX = "journey_";
    private final JourneyRepository journeys;
    private final Connectors connectors;
    private final Banks banks;
    private final String publicUrl;

    Journeys(JourneyRepository journeys, Connectors connectors, Banks banks, Platform platform) {
        this.journeys = journeys;
        this.connectors = connectors;
        this.banks = banks;
        this.publicUrl = platform.publicUrl();
    }

    /** Whether a caller can run the bank's own authorisations, step by step. */
    public static boolean hasAuthorisations(BankProfile bank) {
        return bank.dialect().protocol() == Dialect.Protocol.BERLIN
                && bank.dialect().access() != Dialect.Access.PRE_STEP;
    }

    /** The answer always has a page. */
    public Uni<PaymentConnector.Opened> open(Submission payment, URI returnUrl) {
        BankProfile bank = payment.bank();
        Journey fresh = JourneyBuilder.journey()
                .id(PREFIX + Ids.secret())
                .key(payment.key())
                .mode(bank.mode())
                .bank(bank.bic())
                .order(payment.order())
                .psu(payment.psu())
                .returnUrl(returnUrl)
                .left(false)
                .withdrawn(false)
                .build();
        if (fresh.needsLogin(bank) || fresh.needsAccount(bank)) {
            return journeys.add(fresh).map(this::entrance);
        }
        if (!hasAuthorisations(bank)) {
            return journeys.add(fresh).chain(this::openAtBank).map(this::entrance);
        }
        return connectors
                .of(bank)
                .open(payment, new PaymentConnector.WayBack(returnUrl, null))
                .chain(opened -> opened.page() != null
                        ? Steps.just(opened)
                        : journeys.add(fresh.opened(payment.order(), opened)).map(this::entrance));
    }

    public Uni<BankStatus> status(Submission payment, String id) {
        if (!id.startsWith(PREFIX)) {
            return connectors.of(payment.bank()).status(payment, id);
        }
        return journeys.get(id)
                .chain(journey -> journey.neverHappened()
                        ? Steps.just(BankStatus.of(BankStatus.Code.CANC))
                        : journey.bankId() == null
                                ? Steps.just(BankStatus.of(BankStatus.Code.RCVD))
                                : connectors.of(payment.bank()).status(journey.submission(banks), journey.bankId()));
    }

    /** Of payments at one bank. Only {@link #status} says whether it worked. */
    public Uni<Void> withdraw(List<PaymentConnector.Held> payments) {
        List<PaymentConnector.Held> atBank = new ArrayList<>();
        return Steps.each(
                        payments,
                        held -> !held.bankId().startsWith(PREFIX)
                                ? Steps.just(atBank.add(held))
                                : journeys.change(held.bankId(), Journey::withdrawing)
                                        .invoke(journey -> {
                                            if (journey.left()) {
                                                atBank.add(new PaymentConnector.Held(
                                                        journey.submission(banks), requireNonNull(journey.bankId())));
                                            }
                                        }))
                .chain(() -> atBank.isEmpty() || !atBank.get(0).payment().bank().has(Dialect.Feature.CANCELLATION)
                        ? Steps.done()
                        : connectors.of(atBank.get(0).payment().bank()).withdraw(atBank));
    }

    Uni<Journey> openAtBank(Journey journey) {
        if (journey.bankId() != null) {
            return Steps.just(journey);
        }
        Submission payment = journey.submission(banks);
        return connectors
                .of(payment.bank())
                .open(payment, new PaymentConnector.WayBack(returnPage(), journey.id()))
                .chain(opened -> journeys.change(journey.id(), now -> now.opened(journey.order(), opened)));
    }

    URI returnPage() {
        return URI.create(publicUrl + "/banks/return");
    }

    URI loginPage() {
        return URI.create(publicUrl + "/banks/login");
    }

    URI page(Journey journey) {
        return URI.create(publicUrl + journey.path());
    }

    private PaymentConnector.Opened entrance(Journey journey) {
        return new PaymentConnector.Opened(journey.id(), page(journey));
    }
}
