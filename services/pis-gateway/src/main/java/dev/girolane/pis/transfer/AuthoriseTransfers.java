package dev.girolane.pis.transfer;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.connector.Connectors;
import dev.girolane.database.Steps;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BasketConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.TransferConnector;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** Authorises transfers by the ids that the bank gave them. A bank makes a payment once however often it is authorised. */
@Singleton
final class AuthoriseTransfers {
    private final TransferRepository transfers;
    private final SendTransfers sender;
    private final Connectors connectors;

    AuthoriseTransfers(TransferRepository transfers, SendTransfers sender, Connectors connectors) {
        this.transfers = transfers;
        this.sender = sender;
        this.connectors = connectors;
    }

    /** Authorises the transfers, except those that are withdrawn, already signed, or not yet at the bank. */
    Uni<Transfers.Authorisation> authorise(Transfers.Authorise request) {
        return transfers
                .all(request.ids())
                .invoke(AuthoriseTransfers::requireOneAccount)
                // An earlier try may have got through.
                .call(known -> Steps.each(known, one -> one.authorised() ? sender.refresh(one) : Steps.done()))
                .chain(() -> transfers.change(request.ids(), Transfer::authorising))
                .map(marked -> marked.stream()
                        .filter(one -> one.status() == InstructionStatus.AWAITING_APPROVAL)
                        .toList())
                .chain(unsigned ->
                        unsigned.isEmpty() ? Steps.just(Optional.<URI>empty()) : askBank(unsigned, request.returnUrl()))
                .onFailure(failure -> failure instanceof BankRefusal || failure instanceof BankUnavailable)
                .transform(failure -> new Problem(
                        503,
                        "bank_unavailable",
                        failure.getMessage() + ". Ask how each transfer stands, then try again."))
                .map(page -> new Transfers.Authorisation(page.orElse(null)));
    }

    private Uni<Optional<URI>> askBank(List<Transfer> unsigned, URI returnUrl) {
        BankProfile bank = sender.submission(unsigned.get(0)).bank();
        boolean together = unsigned.size() > 1 && bank.has(Dialect.Feature.BASKETS);
        if (!together) {
            return oneByOne(unsigned, 0, returnUrl);
        }
        BasketConnector baskets = connectors.of(BasketConnector.class, bank);
        return basket(baskets, bank, unsigned).chain(id -> baskets.authoriseBasket(bank, id, returnUrl));
    }

    /** Authorises in turn, and stops at the first transfer that needs a signature. The same call again goes on from there. */
    private Uni<Optional<URI>> oneByOne(List<Transfer> unsigned, int index, URI returnUrl) {
        Submission payment = sender.submission(unsigned.get(index));
        return connectors
                .of(TransferConnector.class, payment.bank())
                .authorise(payment, requireNonNull(unsigned.get(index).bankId()), returnUrl)
                .chain(page -> page.isPresent() || index + 1 == unsigned.size()
                        ? Steps.just(page)
                        : oneByOne(unsigned, index + 1, returnUrl));
    }

    /** A bank lets a payment be in one basket only, so those from earlier tries are deleted first. */
    private Uni<String> basket(BasketConnector baskets, BankProfile bank, List<Transfer> unsigned) {
        List<String> earlier = unsigned.stream()
                .map(Transfer::basketId)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<String> bankIds =
                unsigned.stream().map(one -> requireNonNull(one.bankId())).toList();
        return Steps.each(
                        earlier,
                        id -> baskets.deleteBasket(bank, Psu.PLATFORM, id)
                                .onFailure(BankRefusal::isOfRequest)
                                .recoverWithNull())
                .chain(() -> baskets.createBasket(bank, UUID.randomUUID(), Psu.PLATFORM, bankIds))
                .call(id -> transfers.change(unsigned.stream().map(Transfer::id).toList(), one -> one.inBasket(id)));
    }

    private static void requireOneAccount(List<Transfer> known) {
        if (known.stream()
                        .map(Transfer::request)
                        .filter(Objects::nonNull)
                        .map(one -> List.of(one.mode(), one.bank(), one.debtorIban()))
                        .distinct()
                        .count()
                > 1) {
            throw Problem.invalid("ids", "must be transfers from one account");
        }
    }
}
