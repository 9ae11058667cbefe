package dev.girolane.pis.journey;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.connector.AuthorisationConnector;
import dev.girolane.bank.connector.AuthorisationConnector.Holder;
import dev.girolane.bank.connector.AuthorisationConnector.Subject;
import dev.girolane.bank.connector.Connectors;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.web.page.Png;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Runs a bank's authorisation for a payer on our pages, by BankID where the bank has it. */
@Singleton
final class BankIdSigning {
    static final List<String> BY_QR_CODE = List.of("mbid_animated_qr_token", "mbid_animated_qr_image");
    static final List<String> ON_THIS_DEVICE = List.of("mbid_same_device", "mbid");

    private final JourneyRepository repository;
    private final Journeys journeys;
    private final Connectors connectors;
    private final Banks banks;

    BankIdSigning(JourneyRepository repository, Journeys journeys, Connectors connectors, Banks banks) {
        this.repository = repository;
        this.journeys = journeys;
        this.connectors = connectors;
        this.banks = banks;
    }

    /** Starts an authorisation with the first wanted method that the bank has, or else with the bank's first. */
    Uni<ScaWire.Sca> start(Journey journey, List<String> wanted) {
        Subject subject = subject(journey);
        URI back = new PaymentConnector.ReturnUrl(journeys.returnPage(), journey.id()).withState();
        Holder payer =
                new Holder(journey.psu(), back, subject.bank().dialect().approval() == Dialect.Approval.REDIRECT);
        return connector(subject)
                .start(subject, UUID.randomUUID(), payer)
                .call(sca ->
                        repository.change(journey.id(), now -> now.authorising(requireNonNull(sca.authorisationId()))))
                .chain(sca -> {
                    List<String> offered = sca.offeredMethods().stream()
                            .map(ScaWire.Method::authenticationMethodId)
                            .toList();
                    if (offered.isEmpty() || sca.page() != null) {
                        return Steps.just(sca);
                    }
                    String method = wanted.stream()
                            .filter(offered::contains)
                            .findFirst()
                            .orElse(offered.get(0));
                    return connector(subject).choose(subject, requireNonNull(sca.authorisationId()), method, payer);
                });
    }

    Uni<ScaWire.Sca> poll(Journey journey) {
        if (journey.authorisationId() == null) {
            throw new Problem(404, "not_found", "Nothing is being signed.");
        }
        Subject subject = subject(journey);
        return connector(subject).read(subject, journey.authorisationId(), journey.psu());
    }

    Uni<?> activate(Journey journey, String code) {
        Subject subject = subject(journey);
        return connector(subject)
                .activate(subject, requireNonNull(journey.authorisationId()), journeys.returnPage(), code);
    }

    static byte[] qrCode(ScaWire.Sca sca) {
        ScaWire.Challenge challenge = sca.challengeData();
        if (challenge != null && challenge.image() != null) {
            return Base64.getMimeDecoder()
                    .decode(challenge.image().substring(challenge.image().indexOf(',') + 1));
        }
        return Png.bankIdCode(token(sca));
    }

    /** Returns the link that opens the BankID app. In sandbox mode, a page of the sandbox bank stands in for the app. */
    URI appLink(Journey journey, ScaWire.Sca sca) {
        URI back = journeys.page(journey);
        String app = journey.mode() == Mode.SANDBOX
                ? back.resolve("/sandbox/bank/bankid").toString()
                : "https://app.bankid.com/";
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

    private Subject subject(Journey journey) {
        Submission payment = journey.submission(banks);
        String resource = journeys.stepwise(payment.bank()).resource(payment, requireNonNull(journey.bankId()));
        return new Subject(payment.bank(), "payment", resource);
    }

    private AuthorisationConnector connector(Subject subject) {
        return connectors.of(AuthorisationConnector.class, subject.bank());
    }
}
