package dev.girolane.ais.connector;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.money.Money;
import dev.girolane.psd2.connector.Connector;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The port for reading an account's booked entries. A protocol with no consents returns its own grant as one, with nothing to approve. */
public interface StatementConnector extends Connector {
    /** @param started the authorisation that the bank began by itself, if it did */
    record Consent(String id, @Nullable PendingApproval started, LocalDate validUntil) {}

    /**
     * An account that a consent covers, by the bank's ids.
     *
     * @param holder has an IP address only while they are present
     */
    record Access(BankProfile bank, String consentId, String resourceId, NewFeed account, Psu holder) {}

    /** Where to read from: after an entry, where the bank can do that, or else from a day on. */
    record Position(LocalDate day, @Nullable String afterReference) {}

    /**
     * @param type the bank's name for it
     * @param day the last whose entries it covers; absent if it covers all that is booked
     */
    record Balance(Money amount, String type, @Nullable LocalDate day) {}

    /** The consent has expired, was withdrawn, or is of no use for this account. The message is for the operator. */
    final class ConsentEnded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public ConsentEnded(String why) {
            super(why, null, false, false);
        }
    }

    Uni<Consent> askForConsent(BankProfile bank, NewFeed feed, LocalDate today, ReturnUrl back);

    /** Returns the resource by which the authorisation port knows the consent. */
    String resource(String consentId);

    /** Returns the bank's id for the account, or nothing while the holder has not approved. */
    Uni<Optional<String>> findAccount(BankProfile bank, NewFeed feed, String consentId);

    /** Hands over each page in turn, oldest first where the bank orders them, and returns whether the last was reached. */
    Uni<Boolean> read(Access access, Position from, Function<List<SourceEntry>, Uni<?>> onPage);

    /** Returns the best balance that the bank gives, if it gives one. */
    Uni<Optional<Balance>> balance(Access access, LocalDate today);
}
