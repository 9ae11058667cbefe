package dev.girolane.pis.transfer;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankAdvice;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.database.Steps;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.HolderIds;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.BasketConnector;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.TransferConnector;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** Creates, follows and withdraws transfers. Nothing here can move money. */
@Singleton
final class SendTransfers {
    private static final Logger LOG = Logger.getLogger(SendTransfers.class);
    private final TransferRepository transfers;
    private final Connectors connectors;
    private final Banks banks;
    private final ReturnPages pages;
    private final Clock clock;

    SendTransfers(TransferRepository transfers, Connectors connectors, Banks banks, ReturnPages pages, Clock clock) {
        this.transfers = transfers;
        this.connectors = connectors;
        this.banks = banks;
        this.pages = pages;
        this.clock = clock;
    }

    Uni<Transfer> create(InstructionId id, Transfers.Request request) {
        BankProfile bank = banks.find(request.mode(), request.bank())
                .orElseThrow(() -> Problem.invalid("bank", "is not a connected bank"));
        if (!connectors.has(TransferConnector.class, bank) || bank.dialect().access() == Dialect.Access.PRE_STEP) {
            throw Problem.invalid("bank", "takes only payments that a payer starts, so transfers from it go by file");
        }
        return transfers.addUnlessKnown(id, request).chain(known -> {
            if (known.request() != null && !termsOf(known.request()).equals(termsOf(request))) {
                throw Problem.conflict("transfer_changed", "This id belongs to a transfer with other terms.");
            }
            if (known.status() != InstructionStatus.CREATED) {
                return Steps.just(known);
            }
            return isAlwaysSigned(bank)
                    ? transfers.change(id, Transfer::deferred)
                    : askToCreate(known, pages.afterSigning(null))
                            .onFailure(BankRefusal::isOfBank)
                            .recoverWithUni(() -> transfers.get(id));
        });
    }

    /** Asks the bank for the status. An authorised transfer that gets no answer is returned as {@code UNKNOWN}, which is never stored. */
    Uni<Transfer> refresh(Transfer known) {
        if (known.status().isFinal() || known.bankId() == null) {
            return Steps.just(known);
        }
        Submission submission = submission(known);
        AtomicBoolean forgotten = new AtomicBoolean();
        return connector(submission)
                .status(submission, known.bankId())
                .chain(reported -> interpret(known, submission.bank(), reported))
                .onFailure(SendTransfers::isForgotten)
                .recoverWithItem(refusal -> {
                    forgotten.set(true);
                    return Optional.<UnaryOperator<Transfer>>of(now -> now.mayBeSigned() ? now : now.lapsed())
                            .filter(any -> isAlwaysSigned(submission.bank()) && !known.mayBeSigned());
                })
                .onFailure(BankRefusal::isOfBank)
                .recoverWithItem(Optional.empty())
                .chain(news -> {
                    if (news.isEmpty()) {
                        return Steps.just(
                                known.authorised()
                                        ? known.in(
                                                InstructionStatus.UNKNOWN,
                                                forgotten.get() && known.isUnsigned() ? FailureReason.BANK_ERROR : null)
                                        : known);
                    }
                    UnaryOperator<Transfer> rule = news.get();
                    return rule.apply(known).equals(known)
                            ? Steps.just(known)
                            : transfers.change(
                                    known.id(),
                                    now -> Objects.equals(now.bankId(), known.bankId()) ? rule.apply(now) : now);
                });
    }

    /** Returns what a status does to the transfer, or nothing if it is not understood. */
    private Uni<Optional<UnaryOperator<Transfer>>> interpret(Transfer known, BankProfile bank, BankStatus reported) {
        if (reported.status() == InstructionStatus.UNKNOWN) {
            return Steps.just(Optional.empty());
        }
        if ((isAlwaysSigned(bank) || known.isHeld()) && known.mayHaveLapsed(reported)) {
            return isSigned(known)
                    .map(signed ->
                            Optional.of(signed.orElse(false) ? now -> now.withReport(reported) : Transfer::lapsed));
        }
        if (!known.isUnsigned() || !reported.isAmbiguousAt(bank)) {
            return Steps.just(Optional.of(now -> now.withReport(reported)));
        }
        return isSigned(known)
                .map(signed -> signed.map(reported::given).orElse(reported))
                .map(status -> Optional.of(now -> now.withReport(status)));
    }

    /** Asks about each of its authorisations. Returns nothing if none is known to be signed and the bank will not tell of one. */
    private Uni<Optional<Boolean>> isSigned(Transfer transfer) {
        if (transfer.authorisations().isEmpty()) {
            return Steps.just(transfer.mayBeSigned() ? Optional.empty() : Optional.of(false));
        }
        return Steps.collect(transfer.authorisations(), started -> approvalStatus(transfer, started))
                .map(all -> all.stream().flatMap(Optional::stream).anyMatch(ScaWire.Sca::signed)
                        ? Optional.of(true)
                        : Optional.of(false).filter(no -> all.stream().allMatch(Optional::isPresent)));
    }

    private static boolean isForgotten(Throwable failure) {
        return failure instanceof BankRefusal refusal && refusal.code().matches("RESOURCE_(EXPIRED|UNKNOWN)");
    }

    /** Returns nothing if no authorisation is known, or the bank will not tell of it. */
    Uni<Optional<ScaWire.Sca>> approvalStatus(Transfer transfer) {
        return approvalStatus(
                transfer,
                new Transfer.Started(
                        transfer.basketId(),
                        transfer.approval() == null
                                ? null
                                : transfer.approval().pending().id()));
    }

    private Uni<Optional<ScaWire.Sca>> approvalStatus(Transfer transfer, Transfer.Started started) {
        String id = started.id();
        if (id == null) {
            return Steps.just(Optional.empty());
        }
        Submission submission = submission(transfer);
        return connectors
                .of(AuthorisationConnector.class, submission.bank())
                .read(subject(transfer.inBasket(started.basketId())), id, submission.psu())
                .onFailure(failure ->
                        failure instanceof BankRefusal refusal && refusal.code().equals("RESOURCE_EXPIRED"))
                .recoverWithItem(ScaWire.Sca.in("failed"))
                .map(Optional::of)
                .onFailure(BankRefusal::isClear)
                .recoverWithItem(Optional.empty());
    }

    /** Returns what the transfer's latest authorisation is of: its basket, or itself. */
    AuthorisationConnector.Subject subject(Transfer transfer) {
        Submission submission = submission(transfer);
        BankProfile bank = submission.bank();
        return transfer.basketId() != null
                ? new AuthorisationConnector.Subject(
                        bank,
                        "basket",
                        connectors.of(BasketConnector.class, bank).basketResource(transfer.basketId()))
                : new AuthorisationConnector.Subject(
                        bank, "payment", connector(submission).resource(submission, requireNonNull(transfer.bankId())));
    }

    Transfers.State state(Transfer transfer) {
        Transfers.Request request = transfer.request();
        int seconds = request == null || transfer.bankId() == null
                ? 0
                : banks.find(request.mode(), request.bank())
                        .map(bank -> bank.dialect().statusIntervalSeconds())
                        .orElse(0);
        return new Transfers.State(
                transfer.id(), transfer.status(), transfer.failureReason(), transfer.needsSignature(), seconds);
    }

    /**
     * Ends a transfer's signing, and takes it back from the bank if it is unsigned there. It is not given up: once the bank says that it
     * is cancelled it counts as lapsed, and the next signing creates it again. Without that word, the bank's copy stays the only one.
     */
    Uni<Void> hold(InstructionId id) {
        return transfers
                .endSigningOf(id)
                .chain(() -> transfers.change(id, Transfer::held))
                .chain(held -> held.isHeld() ? refresh(held) : Steps.just(held))
                .chain(now ->
                        now.isHeld() && now.isUnsigned() && now.bankId() != null ? dropAtBank(now) : Steps.just(now))
                .onFailure(BankRefusal::isOfBank)
                .recoverWithNull()
                .replaceWithVoid();
    }

    Uni<Transfer> withdraw(InstructionId id) {
        return transfers
                .addUnlessKnown(id, null)
                .chain(() -> transfers.endSigningOf(id))
                .chain(() -> transfers.change(id, Transfer::withdrawn))
                .chain(after -> {
                    if (after.authorised() || after.bankId() == null) {
                        return refresh(after).chain(this::withdrawIfUnsigned);
                    }
                    // Only tidying up: what is left at the bank is unsigned, and never will be signed.
                    return withdrawAtBank(after).replaceWith(after);
                });
    }

    /** Withdraws a transfer whose signing page may be open. Only the bank's status says whether that came in time. */
    private Uni<Transfer> withdrawIfUnsigned(Transfer transfer) {
        if (!transfer.isUnsigned() || !transfer.needsSignature()) {
            return Steps.just(transfer);
        }
        Uni<Transfer> asked = transfer.bankId() == null ? Steps.just(transfer) : dropAtBank(transfer);
        return asked.chain(after ->
                after.bankId() == null ? transfers.change(after.id(), Transfer::withdrawn) : Steps.just(after));
    }

    /** If the bank gives no answer, the transfer is returned as {@code UNKNOWN}, so that the caller asks again. */
    private Uni<Transfer> dropAtBank(Transfer transfer) {
        Submission submission = submission(transfer);
        return leaveBaskets(List.of(transfer))
                .chain(() -> connector(submission)
                        .withdraw(List.of(new OpenedPayment(submission, requireNonNull(transfer.bankId())))))
                .onFailure(BankRefusal::isClear)
                .recoverWithNull()
                .chain(() -> transfers.get(transfer.id()))
                .chain(this::refresh)
                .onFailure(BankRefusal::isOfBank)
                .recoverWithItem(transfer.in(InstructionStatus.UNKNOWN, null));
    }

    /** A bank lets a payment be in one basket only. It refuses to delete one that has been signed. */
    Uni<?> leaveBaskets(List<Transfer> all) {
        Map<String, List<Transfer>> byBasket = all.stream()
                .filter(one -> one.basketId() != null)
                .collect(Collectors.groupingBy(one -> requireNonNull(one.basketId())));
        return Steps.each(byBasket.entrySet(), basket -> {
            Submission first = submission(basket.getValue().get(0));
            return connectors
                    .of(BasketConnector.class, first.bank())
                    .deleteBasket(first.bank(), first.psu(), basket.getKey())
                    .replaceWith(true)
                    .onFailure(BankRefusal::isClear)
                    .recoverWithItem(false)
                    .chain(deleted -> transfers.change(
                            basket.getValue().stream().map(Transfer::id).toList(),
                            one -> one.outOfBasket(basket.getKey(), deleted)));
        });
    }

    private Uni<?> withdrawAtBank(Transfer transfer) {
        return withdrawAtBank(submission(transfer), requireNonNull(transfer.bankId()));
    }

    private Uni<?> withdrawAtBank(Submission submission, String bankId) {
        return connector(submission)
                .withdraw(List.of(new OpenedPayment(submission, bankId)))
                .onFailure()
                .recoverWithNull();
    }

    Submission submission(Transfer transfer) {
        Transfers.Request request = requireNonNull(transfer.request());
        HolderIds holder = transfer.signing() != null ? transfer.signing().holder() : request.holder();
        return new Submission(
                transfer.key(),
                banks.require(request.mode(), request.bank()),
                PaymentOrder.single(request.debtorIban(), creditOf(request)),
                Psu.ofPlatform(holder));
    }

    /** A refusal of the transfer itself fails it. One that a setting would mend, and any other failure, is passed on. */
    Uni<Transfer> askToCreate(Transfer known, ReturnUrl back) {
        Submission submission = submission(known);
        return connector(submission).create(submission, back).onItemOrFailure().transformToUni((created, failure) -> {
            if (failure == null) {
                return transfers
                        .change(known.id(), now -> record(now, known, created))
                        .call(after -> created.bankId().equals(after.bankId())
                                ? Steps.done()
                                : withdrawAtBank(submission, created.bankId()));
            }
            LOG.warnf("%s was not created: %s", known.id(), failure);
            return BankRefusal.isOfRequest(failure) && BankAdvice.about(failure).setting() == null
                    ? transfers.change(known.id(), Transfer::refused)
                    : Uni.createFrom().failure(failure);
        });
    }

    /** The answer about one that has lapsed meanwhile is of a dead payment. */
    private Transfer record(Transfer now, Transfer asked, TransferConnector.Created created) {
        Transfer after = now.lapses() == asked.lapses() ? now.created(created.bankId(), created.needsSignature()) : now;
        return after.equals(now) || created.started() == null || asked.signing() == null
                ? after
                : after.awaiting(new Transfer.Approval(asked.signing().id(), created.started(), clock.instant()));
    }

    private static boolean isAlwaysSigned(BankProfile bank) {
        return !bank.has(Dialect.Feature.UNSIGNED_TRANSFERS);
    }

    private TransferConnector connector(Submission transfer) {
        return connectors.of(TransferConnector.class, transfer.bank());
    }

    private static Credit creditOf(Transfers.Request request) {
        PostalAddress address = request.creditorAddress();
        return termsOf(request)
                .with(request.creditorBic(), address == null ? null : addressOf(address.spelledForBanks()));
    }

    private static Credit.Address addressOf(PostalAddress address) {
        return new Credit.Address(
                address.street(), address.buildingNumber(), address.postCode(), address.town(), address.country());
    }

    /** What a repeated request must not change. More may have been learnt of the receiver meanwhile, and the first request stands. */
    private static Credit termsOf(Transfers.Request request) {
        return Credit.referenced(
                request.amount(),
                request.creditorIban(),
                request.creditorName(),
                request.reference(),
                request.message());
    }
}
