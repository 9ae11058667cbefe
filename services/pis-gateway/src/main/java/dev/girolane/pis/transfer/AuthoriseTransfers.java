package dev.girolane.pis.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.database.Steps;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BasketConnector;
import dev.girolane.pis.connector.Refusals;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.TransferConnector;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes the operator through signing transfers: all in one basket, or one after another at a bank that has no baskets. A bank makes a
 * payment once however often it is authorised.
 */
@Singleton
public final class AuthoriseTransfers {
    public static final String SIGNING_ID = "signing_[0-9a-z]+";

    private static final Logger LOG = Logger.getLogger(AuthoriseTransfers.class);

    /** The transfers passed the gate when the signing began, so it does not last long. */
    private static final Duration SIGNING_LIMIT = Duration.ofMinutes(30);

    /** Banks' signing pages last about ten minutes. */
    private static final Duration PAGE_IS_FRESH = Duration.ofMinutes(3);

    private static final int AT_ONCE = 8;

    private final TransferRepository transfers;
    private final SendTransfers sender;
    private final Connectors connectors;
    private final ReturnPages pages;
    private final Clock clock;

    AuthoriseTransfers(
            TransferRepository transfers, SendTransfers sender, Connectors connectors, ReturnPages pages, Clock clock) {
        this.transfers = transfers;
        this.sender = sender;
        this.connectors = connectors;
        this.pages = pages;
        this.clock = clock;
    }

    /** Authorises the transfers, except those that are withdrawn or already signed. */
    Uni<Transfers.Authorisation> authorise(Transfers.Authorise request) {
        Transfer.Signing signing = new Transfer.Signing(
                "signing_" + Ids.secret(), request.returnUrl(), clock.instant().plus(SIGNING_LIMIT), request.holder());
        return transfers
                .all(request.ids())
                .invoke(AuthoriseTransfers::requireOneAccount)
                // An earlier try may have got through, and what has waited long may have lapsed.
                .call(known -> forEach(
                        known, one -> one.authorised() || one.needsSignature() ? sender.refresh(one) : Steps.just(one)))
                .chain(() -> transfers.change(request.ids(), one -> one.authorising(signing)))
                .chain(marked -> askBank(signing, unsigned(marked)))
                .onFailure(BankRefusal::isClear)
                .transform(Refusals::toOperator)
                .onFailure(BankRefusal::isOfBank)
                .transform(failure -> new Problem(
                        503,
                        "bank_unavailable",
                        failure.getMessage() + ". Ask how each transfer stands, then try again."))
                .map(page -> new Transfers.Authorisation(page.orElse(null)));
    }

    /** Takes the code that the bank sent the operator back with, and returns where they go next: to the next transfer, or home. */
    public Uni<URI> comeBack(String signingId, @Nullable String code) {
        return shown(signingId)
                .chain(shown -> finish(shown.get(0), code)
                        .chain(() -> goOn(shown, false))
                        .map(Optional::orElseThrow));
    }

    /** For an operator who signs in the bank's app. Returns where they go next, or nothing while the bank still waits for them. */
    Uni<Optional<URI>> await(String signingId) {
        return shown(signingId)
                .chain(shown -> sender.approvalStatus(shown.get(0))
                        .chain(sca ->
                                goOn(shown, sca.filter(ScaWire.Sca::failed).isEmpty())));
    }

    /** Returns the transfers that the signing's latest authorisation covers. */
    private Uni<List<Transfer>> shown(String signingId) {
        return transfers.ofSigning(signingId).map(all -> {
            Transfer.Approval latest = all.stream()
                    .map(Transfer::approval)
                    .filter(approval -> approval != null && approval.signingId().equals(signingId))
                    .max(Comparator.comparing(Transfer.Approval::startedAt))
                    .orElseThrow(() -> new Problem(
                            404,
                            "not_found",
                            "This signing has ended. Open the batch to see what is signed, and to sign the rest."));
            return all.stream().filter(one -> latest.equals(one.approval())).toList();
        });
    }

    private Uni<?> finish(Transfer transfer, @Nullable String code) {
        if (code == null) {
            return Steps.done();
        }
        Submission submission = sender.submission(transfer);
        Transfer.Approval approval = requireNonNull(transfer.approval());
        AuthorisationConnector.Holder operator =
                new AuthorisationConnector.Holder(submission.psu(), pages.afterSigning(approval.signingId()), true);
        return connectors
                .of(AuthorisationConnector.class, submission.bank())
                .finish(sender.subject(transfer), approval.pending().id(), operator, code)
                .onFailure(BankRefusal::isClear)
                .invoke(failure -> LOG.warnf("The code of %s was not taken: %s", transfer.id(), failure.getMessage()))
                .onFailure(BankRefusal::isClear)
                .recoverWithNull();
    }

    /** The next transfer is offered only once the bank says that the last is signed. */
    private Uni<Optional<URI>> goOn(List<Transfer> shown, boolean mayWait) {
        Transfer.Signing signing = requireNonNull(shown.get(0).signing());
        Optional<URI> home = Optional.of(signing.returnUrl());
        return sender.refresh(shown.get(0)).chain(first -> {
            if (first.isUnsigned() || first.status() == InstructionStatus.UNKNOWN) {
                return Steps.just(mayWait && first.approval() != null ? Optional.<URI>empty() : home);
            }
            return first.basketId() != null
                    ? Steps.just(home)
                    : transfers
                            .ofSigning(signing.id())
                            .chain(all -> oneByOne(signing, unsigned(all), pages.afterSigning(signing.id())))
                            .map(next -> next.or(() -> home));
        });
    }

    private Uni<Optional<URI>> askBank(Transfer.Signing signing, List<Transfer> unsigned) {
        if (unsigned.isEmpty()) {
            return Steps.just(Optional.empty());
        }
        BankProfile bank = sender.submission(unsigned.get(0)).bank();
        ReturnUrl throughUs = pages.afterSigning(signing.id());
        ReturnUrl afterLast = bank.dialect().directReturn() ? new ReturnUrl(signing.returnUrl(), null) : throughUs;
        if (unsigned.size() == 1 || !bank.has(Dialect.Feature.BASKETS)) {
            return oneByOne(signing, unsigned, unsigned.size() == 1 ? afterLast : throughUs);
        }
        return forEach(unsigned, one -> atBank(one, throughUs))
                .map(AuthoriseTransfers::unsigned)
                .chain(created -> created.size() < 2
                        ? oneByOne(signing, created, throughUs)
                        : together(signing, created, afterLast));
    }

    /** A bank may have no baskets, or none of this size. */
    private Uni<Optional<URI>> together(Transfer.Signing signing, List<Transfer> unsigned, ReturnUrl back) {
        Submission first = sender.submission(unsigned.get(0));
        BasketConnector baskets = connectors.of(BasketConnector.class, first.bank());
        List<String> bankIds =
                unsigned.stream().map(one -> requireNonNull(one.bankId())).toList();
        return sender.leaveBaskets(unsigned)
                .chain(() -> baskets.createBasket(first.bank(), UUID.randomUUID(), first.psu(), bankIds, back)
                        .map(Optional::of)
                        .onFailure(BankRefusal::isClear)
                        .recoverWithItem(Optional.empty()))
                .chain(basket -> basket.isEmpty()
                        ? transfers
                                .all(ids(unsigned))
                                .chain(free -> oneByOne(signing, unsigned(free), pages.afterSigning(signing.id())))
                        : transfers
                                .change(ids(unsigned), one -> one.inBasket(basket.get()))
                                .chain(() -> baskets.authoriseBasket(first.bank(), first.psu(), basket.get(), back))
                                .chain(pending -> show(signing, unsigned, pending)));
    }

    /** Authorises in turn, and stops at the first transfer that needs a signature. */
    private Uni<Optional<URI>> oneByOne(Transfer.Signing signing, List<Transfer> unsigned, ReturnUrl back) {
        return Multi.createFrom()
                .iterable(unsigned)
                .onItem()
                .transformToUniAndConcatenate(next -> sender.leaveBaskets(List.of(next))
                        .chain(() -> transfers.get(next.id()))
                        .chain(one -> atBank(one, back))
                        .chain(one -> one.isUnsigned() && signing.equals(one.signing())
                                ? approvalOf(signing, one, back).chain(pending -> show(signing, List.of(one), pending))
                                : Steps.just(Optional.<URI>empty())))
                .filter(Optional::isPresent)
                .toUni()
                .replaceIfNullWith(Optional.empty());
    }

    private Uni<Transfer> atBank(Transfer transfer, ReturnUrl back) {
        return transfer.isUnsigned() && transfer.bankId() == null
                ? sender.askToCreate(transfer, back)
                : Steps.just(transfer);
    }

    /** One that the bank has just started by itself is used. So is an older one in its app, which a second would only double. */
    private Uni<Optional<PendingApproval>> approvalOf(Transfer.Signing signing, Transfer transfer, ReturnUrl back) {
        Transfer.Approval known = transfer.approval();
        if (known != null
                && known.signingId().equals(signing.id())
                && clock.instant().isBefore(known.startedAt().plus(PAGE_IS_FRESH))) {
            return Steps.just(Optional.of(known.pending()));
        }
        Submission submission = sender.submission(transfer);
        boolean wasInApp = known != null && known.pending().page() == null && transfer.needsSignature();
        return (wasInApp ? sender.approvalStatus(transfer) : Steps.just(Optional.<ScaWire.Sca>empty()))
                .chain(sca -> sca.filter(earlier -> !earlier.ended()).isPresent()
                        ? Steps.just(Optional.of(requireNonNull(known).pending()))
                        : connectors
                                .of(TransferConnector.class, submission.bank())
                                .authorise(submission, requireNonNull(transfer.bankId()), back));
    }

    /** Returns the page for the operator: the bank's, or ours that waits while they sign in the bank's app. */
    private Uni<Optional<URI>> show(
            Transfer.Signing signing, List<Transfer> covered, Optional<PendingApproval> pending) {
        if (pending.isEmpty()) {
            return transfers.change(ids(covered), one -> one.awaiting(null)).replaceWith(Optional.empty());
        }
        Transfer.Approval approval = new Transfer.Approval(signing.id(), pending.get(), clock.instant());
        return transfers
                .change(ids(covered), one -> one.awaiting(approval))
                .replaceWith(Optional.of(requireNonNullElse(pending.get().page(), pages.named(signing.id()))));
    }

    private static Uni<List<Transfer>> forEach(List<Transfer> all, Function<Transfer, Uni<Transfer>> step) {
        return Uni.join()
                .all(all.stream()
                        .map(one -> Uni.createFrom().deferred(() -> step.apply(one)))
                        .toList())
                .usingConcurrencyOf(AT_ONCE)
                .andFailFast();
    }

    private static List<Transfer> unsigned(List<Transfer> all) {
        return all.stream().filter(Transfer::isUnsigned).toList();
    }

    private static List<InstructionId> ids(List<Transfer> all) {
        return all.stream().map(Transfer::id).toList();
    }

    private static void requireOneAccount(List<Transfer> known) {
        long accounts = known.stream()
                .map(Transfer::request)
                .filter(Objects::nonNull)
                .map(one -> List.of(one.mode(), one.bank(), one.debtorIban()))
                .distinct()
                .count();
        if (known.isEmpty() || accounts > 1) {
            throw Problem.invalid("ids", "must be transfers from one account");
        }
    }
}
