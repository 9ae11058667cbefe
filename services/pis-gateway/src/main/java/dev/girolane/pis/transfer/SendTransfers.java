package dev.girolane.pis.transfer;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.connector.Connectors;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.database.Steps;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.TransferConnector;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.logging.Logger;

/** Creates, follows and withdraws transfers. Nothing here can move money. */
@Singleton
final class SendTransfers {
    private static final Logger LOG = Logger.getLogger(SendTransfers.class);
    private final TransferRepository transfers;
    private final Connectors connectors;
    private final Banks banks;

    SendTransfers(TransferRepository transfers, Connectors connectors, Banks banks) {
        this.transfers = transfers;
        this.connectors = connectors;
        this.banks = banks;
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
            return known.status() == InstructionStatus.CREATED ? askToCreate(known) : Steps.just(known);
        });
    }

    /** Asks the bank for the status. An authorised transfer that gets no answer is returned as {@code UNKNOWN}, which is never stored. */
    Uni<Transfer> refresh(Transfer known) {
        if (known.status().isFinal() || known.bankId() == null) {
            return Steps.just(known);
        }
        Submission submission = submission(known);
        return connector(submission)
                .status(submission, known.bankId())
                .onFailure()
                .recoverWithItem(BankStatus.UNKNOWN)
                .chain(reported -> {
                    if (reported.status() == InstructionStatus.UNKNOWN) {
                        return Steps.just(known.authorised() ? known.in(InstructionStatus.UNKNOWN, null) : known);
                    }
                    return known.withReport(reported).equals(known)
                            ? Steps.just(known)
                            : transfers.change(known.id(), now -> now.withReport(reported));
                });
    }

    Uni<Transfer> withdraw(InstructionId id) {
        return transfers
                .addUnlessKnown(id, null)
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
        return transfer.status() == InstructionStatus.AWAITING_APPROVAL && transfer.needsSignature()
                ? withdrawAtBank(transfer).chain(() -> refresh(transfer))
                : Steps.just(transfer);
    }

    private Uni<?> withdrawAtBank(Transfer transfer) {
        Submission submission = submission(transfer);
        return connector(submission)
                .withdraw(List.of(new OpenedPayment(submission, requireNonNull(transfer.bankId()))))
                .onFailure()
                .recoverWithNull();
    }

    Submission submission(Transfer transfer) {
        Transfers.Request request = requireNonNull(transfer.request());
        return new Submission(
                transfer.id().value(),
                banks.require(request.mode(), request.bank()),
                PaymentOrder.single(request.debtorIban(), creditOf(request)),
                Psu.PLATFORM);
    }

    private Uni<Transfer> askToCreate(Transfer known) {
        Submission submission = submission(known);
        return connector(submission).create(submission).onItemOrFailure().transformToUni((created, failure) -> {
            if (failure == null) {
                return transfers.change(known.id(), now -> now.created(created.bankId(), created.needsSignature()));
            }
            LOG.warnf("%s was not created: %s", known.id(), failure);
            return BankRefusal.isOfRequest(failure)
                    ? transfers.change(known.id(), Transfer::refused)
                    : transfers.get(known.id());
        });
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
