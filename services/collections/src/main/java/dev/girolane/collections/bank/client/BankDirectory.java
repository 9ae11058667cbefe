package dev.girolane.collections.bank.client;

import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.instruction.BankView;
import dev.girolane.money.Bic;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** The banks that a payer can choose from. The last known list serves while `pis-gateway` is away. */
@Singleton
public final class BankDirectory {
    public static final Bic SANDBOX_BANK = new Bic("SANDDEFF");

    private static final Duration FRESH_FOR = Duration.ofSeconds(5);

    private final PisClient pis;
    private final Clock clock;
    private final Map<Mode, Known> known = new ConcurrentHashMap<>();

    private record Known(List<BankView> banks, Instant askedAt) {}

    BankDirectory(@RestClient PisClient pis, Clock clock) {
        this.pis = pis;
        this.clock = clock;
    }

    public Uni<List<BankView>> in(Mode mode) {
        Known last = known.get(mode);
        Instant now = clock.instant();
        if (last != null && now.isBefore(last.askedAt().plus(FRESH_FOR))) {
            return Steps.just(last.banks());
        }
        Uni<List<BankView>> asked = pis.banks(mode).invoke(banks -> known.put(mode, new Known(banks, now)));
        return last == null ? asked : asked.onFailure().recoverWithItem(last.banks());
    }

    public Uni<Void> requireOffered(Mode mode, Bic bank) {
        return require(in(mode), bank, Problem.invalid("bank", "must be the BIC of a connected bank"));
    }

    public Uni<Void> requireReadable(Mode mode, Bic bank) {
        return require(
                pis.banksWithStatements(mode),
                bank,
                Problem.invalid(
                        "bic",
                        "must be the BIC of a connected bank whose profile reads accounts with nobody logged in. Otherwise set feed to files"));
    }

    private static Uni<Void> require(Uni<List<BankView>> listed, Bic bank, Problem otherwise) {
        return listed.chain(banks -> banks.stream().anyMatch(one -> one.bic().equals(bank))
                ? Steps.done()
                : Uni.createFrom().failure(otherwise));
    }
}
