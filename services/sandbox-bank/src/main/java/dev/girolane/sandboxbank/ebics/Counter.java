package dev.girolane.sandboxbank.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.bank.SandboxFace;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.ebics.AuthSignature;
import dev.girolane.ebics.BadMessage;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OwnKey;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import dev.girolane.sandboxbank.fault.Fault;
import dev.girolane.sandboxbank.fault.Faults;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks who a request is from, passes it on, and has faults happen to it. */
@Singleton
final class Counter {
    private final Database database;
    private final Host host;
    private final Users users;
    private final OpenTransactions transactions;
    private final KeyManagement keys;
    private final Downloads downloads;
    private final Uploads uploads;
    private final Faults faults;

    /** @param xml absent unless the status is 200 */
    record Outcome(int status, @Nullable String xml) {}

    private interface Work {
        void run() throws IOException;
    }

    /** A request whose sender is known, and that has had no effect yet. */
    private record Admitted(User user, Fault.Step step, Work work) {}

    Counter(
            Database database,
            Host host,
            Users users,
            OpenTransactions transactions,
            KeyManagement keys,
            Downloads downloads,
            Uploads uploads,
            Faults faults) {
        this.database = database;
        this.host = host;
        this.users = users;
        this.transactions = transactions;
        this.keys = keys;
        this.downloads = downloads;
        this.uploads = uploads;
        this.faults = faults;
    }

    Outcome serve(byte[] body) throws IOException {
        Reply reply = new Reply(Version.H005, false);
        Optional<Fault.Kind> fault = Optional.empty();
        Refusal refusal = null;
        try {
            Xml request = parse(body);
            if (request.name().equals("ebicsHEVRequest") && request.namespace().equals(Version.ANY_NAMESPACE)) {
                return new Outcome(200, new String(versions(request.text("HostID")), UTF_8));
            }
            Version version = Version.ofNamespace(request.namespace())
                    .orElseThrow(() -> new Refusal(
                            ReturnCode.INVALID_XML, "its namespace is of no version that this bank speaks"));
            reply = new Reply(version, !request.name().equals("ebicsRequest"));
            Grammar.check(request, version);
            Admitted admitted = admit(request, reply);
            fault = misbehave(admitted);
            if (fault.equals(Optional.of(Fault.Kind.ERROR))) {
                return new Outcome(503, null);
            }
            admitted.work().run();
        } catch (Refusal refused) {
            refusal = refused;
        } catch (BadMessage | DateTimeException | IllegalArgumentException unfit) {
            refusal = new Refusal(ReturnCode.INVALID_REQUEST_CONTENT);
        }
        return fault.isPresent()
                ? new Outcome(504, null)
                : new Outcome(200, new String(reply.written(refusal, host.keys()), UTF_8));
    }

    private Admitted admit(Xml request, Reply reply) {
        Xml fixed = request.get("header/static");
        Refusal.unless(Host.versionsOf(fixed.text("HostID")).contains(reply.version()), ReturnCode.INVALID_HOST_ID);
        if (fixed.find("TransactionID").isPresent()) {
            return admitWithin(fixed.text("TransactionID"), request, reply);
        }
        Optional<User> named =
                users.find(fixed.text("UserID")).filter(user -> user.partnerId().equals(fixed.text("PartnerID")));
        Xml details = fixed.get("OrderDetails");
        String orderType = details.text(reply.version().orderTypeElement());
        if (request.name().equals("ebicsUnsecuredRequest")) {
            User user = named.orElseThrow(() -> new Refusal(ReturnCode.INVALID_USER_OR_USER_STATE));
            return new Admitted(
                    user,
                    Fault.Step.CREATE,
                    () -> keys.take(user, orderType, request.get("body/DataTransfer/OrderData"), reply.version()));
        }
        User user = authenticated(named, request);
        users.requireFirstUse(user, fixed);
        if (request.name().equals("ebicsNoPubKeyDigestsRequest")) {
            Refusal.unless(orderType.equals("HPB"), ReturnCode.UNSUPPORTED_ORDER_TYPE);
            return new Admitted(user, Fault.Step.STATUS, () -> keys.publish(user, reply));
        }
        Refusal.unless(
                request.text("header/mutable/TransactionPhase").equals("Initialisation"),
                ReturnCode.INVALID_REQUEST_CONTENT);
        Refusal.unless(
                names(fixed.get("BankPubKeyDigests/Authentication"), host.keys().authentication(), reply.version())
                        && names(
                                fixed.get("BankPubKeyDigests/Encryption"),
                                host.keys().encryption(),
                                reply.version()),
                ReturnCode.BANK_PUBKEY_UPDATE_REQUIRED);
        if (fixed.find("NumSegments").isPresent()) {
            return new Admitted(user, Fault.Step.CREATE, () -> uploads.begin(user, request, reply));
        }
        boolean ofEntries = !orderType.equals("HTD")
                && Catalogue.kindsOf(Catalogue.nameIn(details, reply.version()), reply.version(), user, false).stream()
                        .anyMatch(OrderKind::hasEntries);
        return new Admitted(
                user, ofEntries ? Fault.Step.READ : Fault.Step.STATUS, () -> downloads.begin(user, details, reply));
    }

    private Admitted admitWithin(String transactionId, Xml request, Reply reply) {
        String phase = request.text("header/mutable/TransactionPhase");
        reply.within(transactionId, phase);
        OpenTransaction open = transactions
                .find(transactionId)
                .filter(found -> found.version() == reply.version())
                .orElseThrow(() -> new Refusal(ReturnCode.TX_UNKNOWN_TXID));
        User user = authenticated(users.find(open.userId()), request);
        Refusal.unless(
                phase.equals("Transfer") || (phase.equals("Receipt") && open.upload() == null),
                ReturnCode.INVALID_REQUEST_CONTENT);
        if (phase.equals("Receipt")) {
            return new Admitted(
                    user,
                    Fault.Step.ACKNOWLEDGE,
                    () -> downloads.receipt(open, request.number("body/TransferReceipt/ReceiptCode") == 0, reply));
        }
        return open.upload() != null
                ? new Admitted(user, Fault.Step.AUTHORISE, () -> uploads.segment(user, open, request, reply))
                : new Admitted(
                        user,
                        Fault.Step.READ,
                        () -> downloads.segment(open, request.number("header/mutable/SegmentNumber"), reply));
    }

    /** A stranger learns nothing of which users there are. */
    private static User authenticated(Optional<User> named, Xml request) {
        User user = named.filter(one ->
                        one.otherKeys() != null && AuthSignature.verifies(request, one.key(KeyUse.AUTHENTICATION)))
                .orElseThrow(() -> new Refusal(ReturnCode.AUTHENTICATION_FAILED));
        Refusal.unless(user.activated(), ReturnCode.INVALID_USER_STATE);
        return user;
    }

    private static boolean names(Xml digest, OwnKey key, Version version) {
        return MessageDigest.isEqual(digest.bytes(), key.known().hash(version == Version.H005));
    }

    private Optional<Fault.Kind> misbehave(Admitted request) {
        return faults.anyInForce(database)
                .chain(any -> !any
                        ? Steps.just(Optional.<Fault.Kind>empty())
                        : faults.afterLatency(
                                database,
                                request.step(),
                                SandboxFace.REDIRECT.bic(),
                                request.user().tenant().value()))
                .await()
                .indefinitely();
    }

    private static Xml parse(byte[] body) {
        try {
            return Xml.parse(body);
        } catch (BadMessage broken) {
            throw new Refusal(ReturnCode.INVALID_XML, "it is not XML");
        }
    }

    private static byte[] versions(String hostId) {
        List<Version> spoken = Host.versionsOf(hostId);
        ReturnCode code = spoken.isEmpty() ? ReturnCode.INVALID_HOST_ID : ReturnCode.OK;
        Xml answer = Xml.root(Version.ANY_NAMESPACE, "ebicsHEVResponse");
        answer.add("SystemReturnCode").put("ReturnCode", code.digits()).put("ReportText", code.report());
        spoken.forEach(version -> answer.add("VersionNumber")
                .with("ProtocolVersion", version.name())
                .saying(version == Version.H005 ? "03.00" : "02.50"));
        return answer.written();
    }
}
