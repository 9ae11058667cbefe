package dev.girolane.pis.journey;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.berlin.BerlinAuthorisations;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.berlin.BerlinConnector;
import dev.girolane.web.page.Png;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Runs a Berlin Group bank's authorisation for a payer on our pages, by BankID where the bank has it. */
@Singleton
final class BankIdSigning {
    static final List<String> BY_QR_CODE = List.of("mbid_animated_qr_token", "mbid_animated_qr_image");
    static final List<String> ON_THIS_DEVICE = List.of("mbid_same_device", "mbid");

    private final JourneyRepository repository;
    private final Journeys journeys;
    private final BerlinAuthorisations authorisations;
    private final BankTokens tokens;
    private final Banks banks;

    BankIdSigning(
            JourneyRepository repository,
            Journeys journeys,
            BerlinAuthorisations authorisations,
            BankTokens tokens,
            Banks banks) {
        this.repository = repository;
        this.journeys = journeys;
        this.authorisations = authorisations;
        this.tokens = tokens;
        this.banks = banks;
    }

    /** With the first of the wanted methods that the bank has, or else its own first. */
    Uni<ScaWire.Sca> start(Journey journey, List<String> wanted) {
        Submission payment = journey.submission(banks);
        Map<String, String> headers =
                payment.psu().headers(new PaymentConnector.WayBack(journeys.returnPage(), journey.id()).whole(), true);
        headers.put(
                "TPP-Redirect-Preferred",
                Boolean.toString(payment.bank().dialect().approval() == Dialect.Approval.REDIRECT));
        return authorisations
                .start(payment.bank(), path(journey), UUID.randomUUID(), headers)
                .call(sca ->
                        repository.change(journey.id(), now -> now.authorising(requireNonNull(sca.authorisationId()))))
                .chain(sca -> {
                    List<String> offered = requireNonNullElse(sca.scaMethods(), List.<ScaWire.Method>of()).stream()
                            .map(ScaWire.Method::authenticationMethodId)
                            .toList();
                    return offered.isEmpty() || sca.page() != null
                            ? Steps.just(sca)
                            : authorisations.choose(
                                    payment.bank(),
                                    path(journey),
                                    requireNonNull(sca.authorisationId()),
                                    wanted.stream()
                                            .filter(offered::contains)
                                            .findFirst()
                                            .orElse(offered.get(0)),
                                    headers);
                });
    }

    Uni<ScaWire.Sca> poll(Journey journey) {
        if (journey.authorisationId() == null) {
            throw new Problem(404, "not_found", "Nothing is being signed.");
        }
        return authorisations.read(
                banks.require(journey.mode(), journey.bank()),
                path(journey),
                journey.authorisationId(),
                journey.psu().headers());
    }

    Uni<?> activate(Journey journey, String code) {
        return tokens.activate(
                banks.require(journey.mode(), journey.bank()),
                journeys.returnPage(),
                code,
                BerlinAuthorisations.naming("payment", path(journey), requireNonNull(journey.authorisationId())));
    }

    static byte[] qrCode(ScaWire.Sca sca) {
        ScaWire.Challenge challenge = sca.challengeData();
        if (challenge != null && challenge.image() != null) {
            return Base64.getMimeDecoder()
                    .decode(challenge.image().substring(challenge.image().indexOf(',') + 1));
        }
        return Png.bankIdCode(token(sca));
    }

    /** The sandbox bank's page stands in for the app. */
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

    private String path(Journey journey) {
        return BerlinConnector.path(journey.submission(banks), requireNonNull(journey.bankId()));
    }
}
