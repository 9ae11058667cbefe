package dev.girolane.psd2.connector;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.ScaBuilder;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.database.Steps;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The port for getting a holder's signature step by step. Wherever an answer has a page, that is ready for the holder's browser. */
public interface AuthorisationConnector extends Connector {
    /**
     * @param kind {@code payment}, {@code basket}, {@code consent} or {@code cancellation}
     * @param resource what the port that created the subject calls it; callers do not look inside
     */
    record Subject(BankProfile bank, String kind, String resource) {}

    record Holder(Psu psu, ReturnUrl back, boolean prefersRedirect) {}

    Uni<ScaWire.Sca> start(Subject subject, UUID requestId, Holder holder);

    Uni<ScaWire.Sca> choose(Subject subject, String id, String method, Holder holder);

    Uni<ScaWire.Sca> read(Subject subject, String id, Psu psu);

    /** Whether a code that comes back must reach the bank. Other banks have made the payment by then, whatever becomes of their code. */
    static boolean actsOnlyOnCode(BankProfile bank) {
        return bank.dialect().protocol() == Dialect.Protocol.BERLIN && !bank.has(Dialect.Feature.AGGREGATOR);
    }

    /** Finishes an authorisation with the code that the bank sent its holder back with. */
    Uni<?> finish(Subject subject, @Nullable String id, Holder holder, String code);

    /** Starts an authorisation. If the bank offers a choice, it takes the first wanted method that is among them, or else the first of all. */
    default Uni<ScaWire.Sca> startWith(Subject subject, Holder holder, List<String> wanted) {
        return start(subject, UUID.randomUUID(), holder).chain(sca -> {
            List<String> offered = sca.offeredMethods().stream()
                    .map(ScaWire.Method::authenticationMethodId)
                    .toList();
            if (sca.ended() || sca.page() != null || offered.isEmpty()) {
                return Steps.just(sca);
            }
            String id = requireNonNull(sca.authorisationId());
            String method =
                    wanted.stream().filter(offered::contains).findFirst().orElse(offered.get(0));
            return choose(subject, id, method, holder)
                    .map(chosen -> ScaBuilder.from(chosen)
                            .authorisationId(id)
                            .chosenScaMethod(sca.offeredMethods().get(offered.indexOf(method)))
                            .build());
        });
    }
}
