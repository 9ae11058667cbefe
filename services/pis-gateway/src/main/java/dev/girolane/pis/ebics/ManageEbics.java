package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.ebics.EbicsFailure;
import dev.girolane.ebics.Session;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.money.Bic;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Adds, changes and removes EBICS connections, and takes each step that an owner asks for once it is clear that they may. */
@Singleton
public final class ManageEbics {
    public static final String PROFILE = "ebics";

    private static final int USUAL_READ_INTERVAL_SECONDS = 3_600;
    private static final int SHORTEST_INTERVAL_SECONDS = 300;

    private final Database database;
    private final EbicsConnections connections;
    private final Orders orders;
    private final Lines lines;
    private final JoinBank joiner;
    private final ReplaceKeys replacer;
    private final FetchFiles fetcher;
    private final Places places;
    private final DownloadedFiles files;
    private final Clock clock;

    /** The fields that every connection has. What is absent stays as it is. */
    public record Basics(
            @Nullable String name,
            @Nullable String url,
            @Nullable Integer readIntervalSeconds,
            @Nullable Boolean enabled) {}

    ManageEbics(
            Database database,
            EbicsConnections connections,
            Orders orders,
            Lines lines,
            JoinBank joiner,
            ReplaceKeys replacer,
            Places places,
            DownloadedFiles files,
            FetchFiles fetcher,
            Clock clock) {
        this.places = places;
        this.files = files;
        this.database = database;
        this.connections = connections;
        this.orders = orders;
        this.lines = lines;
        this.joiner = joiner;
        this.replacer = replacer;
        this.fetcher = fetcher;
        this.clock = clock;
    }

    /** It looks the host up, so it comes before the transaction. */
    public Uni<EbicsConnection> describe(
            Caller caller,
            Bic bic,
            String name,
            String url,
            @Nullable Integer readIntervalSeconds,
            EbicsRequests.NewEbicsContract contract) {
        requireProved(caller);
        Instant now = clock.instant();
        EbicsConnection connection = checked(EbicsConnectionBuilder.ebicsConnection()
                .id(BankConnectionId.next(now))
                .mode(caller.mode())
                .bic(bic)
                .name(name.strip())
                .url(url.strip())
                .enabled(true)
                .readIntervalSeconds(requireNonNullElse(readIntervalSeconds, USUAL_READ_INTERVAL_SECONDS))
                .contract(contract.contract(bic, lines.isSandboxBank(caller.mode(), url.strip())))
                .status(EbicsConnection.Status.NEW)
                .signatureKey(EbicsConnection.Delivery.NOT_SENT)
                .otherKeys(EbicsConnection.Delivery.NOT_SENT)
                .reading(ReadingBuilder.reading().build())
                .createdAt(now)
                .owner(EbicsConnections.ownerFor(caller))
                .build());
        return lines.checkForSaving(caller.mode(), connection.url()).replaceWith(connection);
    }

    public Uni<Void> add(Transaction transaction, EbicsConnection connection) {
        return connections.add(transaction, connection);
    }

    /** Switching off needs no fresh sign-in, since it only stops money. */
    public Uni<EbicsConnection> change(
            Caller caller, String id, Basics basics, EbicsRequests.@Nullable EbicsContractChange contract) {
        String url = basics.url() == null ? null : basics.url().strip();
        if (url != null || contract != null || Boolean.TRUE.equals(basics.enabled())) {
            requireProved(caller);
        }
        return toChange(caller, id)
                .call(known -> url == null ? Steps.done() : lines.checkForSaving(known.mode(), url))
                .chain(known -> database.transaction(transaction -> connections.change(
                        transaction,
                        known.id(),
                        old -> checked(EbicsConnectionBuilder.from(old)
                                .name(requireNonNullElse(basics.name(), old.name())
                                        .strip())
                                .url(requireNonNullElse(url, old.url()))
                                .enabled(requireNonNullElse(basics.enabled(), old.enabled()))
                                .readIntervalSeconds(
                                        requireNonNullElse(basics.readIntervalSeconds(), old.readIntervalSeconds()))
                                .contract(contract == null ? old.contract() : contract.applyTo(old.contract()))
                                .build()))))
                .chain(changed -> fetcher.soon(changed.id(), null));
    }

    /** @param discardFiles whether statements that no account has had may go with it, although the bank will not offer them again */
    public Uni<Void> remove(Caller caller, String id, boolean discardFiles) {
        requireProved(caller);
        return toChange(caller, id)
                .invoke(ManageEbics::requireGivenUp)
                .chain(known -> database.transaction(transaction -> orders.anyUnsettled(transaction, known.id())
                        .invoke(any -> {
                            if (any) {
                                throw Problem.conflict(
                                        "transfers_under_way",
                                        "A batch is on its way over this connection, or it is not known whether the bank has it. Wait for it, or cancel it.");
                            }
                        })
                        .chain(() -> files.anyUnread(transaction, known.id()))
                        .invoke(any -> {
                            if (any && !discardFiles) {
                                throw Problem.conflict(
                                        "files_unread",
                                        "This connection has downloaded statements that were never imported. Link their account, or download them and repeat this with discard_files=true.");
                            }
                        })
                        .chain(() -> connections.remove(transaction, known.id()))))
                .replaceWithVoid();
    }

    public Uni<EbicsConnection> sendKeys(Caller caller, String id) {
        requireProved(caller);
        return atTheBank(caller, id, joiner::sendKeys);
    }

    public Uni<EbicsConnection> fetchBankKeys(Caller caller, String id) {
        return atTheBank(caller, id, joiner::fetchBankKeys);
    }

    public Uni<EbicsConnection> confirmBankKeys(Caller caller, String id, EbicsRequests.BankKeyHashes hashes) {
        requireProved(caller);
        return atTheBank(caller, id, known -> joiner.confirm(known, hashes));
    }

    public Uni<EbicsConnection> changeKeys(Caller caller, String id) {
        requireProved(caller);
        return atTheBank(caller, id, replacer::change);
    }

    /** It cannot be undone without new letters. A stolen key can switch the connection off, but not do this. */
    public Uni<EbicsConnection> suspend(Caller caller, String id) {
        requireProved(caller);
        return atTheBank(caller, id, replacer::suspend);
    }

    public Uni<EbicsConnection> readPermissions(Caller caller, String id) {
        return atTheBank(caller, id, known -> joiner.readPermissions(requireUsable(known)));
    }

    public Uni<EbicsConnection> fetchNow(Caller caller, String id, EbicsRequests.DaysToFetch wanted) {
        Session.Days days = wanted.days(LocalDate.now(clock));
        return toChange(caller, id)
                .chain(known -> fetcher.soon(requireUsable(known).id(), days));
    }

    /** Whoever posts signed letters for keys has the bank trust them, so they are not for every reader. */
    public Uni<byte[]> letters(Caller caller, String id) {
        return atTheBank(caller, id, known -> {
            JoinBank.requireAmong(
                    known,
                    "Send its keys first.",
                    EbicsConnection.Status.AWAITING_ACTIVATION,
                    EbicsConnection.Status.AWAITING_CONFIRMATION,
                    EbicsConnection.Status.ACTIVE);
            return Letters.of(known, connections.keys(known.id()).orElseThrow().current(), clock.instant());
        });
    }

    private <T> Uni<T> atTheBank(Caller caller, String id, Function<EbicsConnection, T> step) {
        return toChange(caller, id)
                .chain(known -> places.run(known.mode(), known.owner(), () -> step.apply(known))
                        .map(done -> done.orElseThrow(() -> new Problem(
                                429,
                                "rate_limited",
                                "Several exchanges with banks are under way. Try again in a moment."))))
                .onFailure(EbicsFailure.class)
                .transform(Sessions::problem);
    }

    private Uni<EbicsConnection> toChange(Caller caller, String id) {
        caller.requireInCharge("bank connections");
        return connections.own(caller, id);
    }

    private void requireProved(Caller caller) {
        caller.requireProvedUser(
                "bank connections", "A live EBICS connection is added, changed or given keys", clock.instant());
    }

    /** A bank that still trusts a user's keys takes no new ones, and only those keys can tell it to stop. */
    private static void requireGivenUp(EbicsConnection connection) {
        if (connection.status() == EbicsConnection.Status.ACTIVE) {
            throw Problem.conflict(
                    "wrong_step",
                    "The bank still trusts this connection's keys. Suspend them first, so that the user can join again later.");
        }
    }

    private static EbicsConnection requireUsable(EbicsConnection connection) {
        JoinBank.requireAmong(connection, "Finish joining the bank first.", EbicsConnection.Status.ACTIVE);
        if (!connection.enabled()) {
            throw Problem.conflict("bank_not_connected", "This connection is switched off.");
        }
        return connection;
    }

    private EbicsConnection checked(EbicsConnection connection) {
        if (connection.name().isEmpty()) {
            throw Problem.invalid("name", "must not be blank");
        }
        if (connection.readIntervalSeconds() < SHORTEST_INTERVAL_SECONDS || connection.readIntervalSeconds() > 86_400) {
            throw Problem.invalid(
                    "read_interval_seconds", "must be from " + SHORTEST_INTERVAL_SECONDS + " to 86400 for EBICS");
        }
        if (connection.contract().sendIntervalSeconds() < SHORTEST_INTERVAL_SECONDS
                && !lines.isSandboxBank(connection.mode(), connection.url())) {
            throw Problem.invalid(
                    "ebics.send_interval_seconds",
                    "must be at least " + SHORTEST_INTERVAL_SECONDS + ", except at the sandbox bank");
        }
        return connection;
    }
}
