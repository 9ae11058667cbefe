package dev.girolane.pis.connector.nordea;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.http.BankReply;
import dev.girolane.bank.nordea.NordeaWire;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads Nordea's answers. A status that is not known is unknown, never a failure. */
final class NordeaAnswers {
    private NordeaAnswers() {}

    static PaymentConnector.Opened opened(NordeaWire.Initiated answer) {
        Map<String, String> links = answer.response().links().stream()
                .collect(Collectors.toMap(NordeaWire.Link::rel, NordeaWire.Link::href, (first, second) -> first));
        // The payment's id is nowhere but in its links.
        String id = requireNonNull(links.get("status")).replaceFirst(".*/([^/]+)/status$", "$1");
        return new PaymentConnector.Opened(id, new Wire.Link(requireNonNull(links.get("redirect"))).page());
    }

    static BankStatus reported(NordeaWire.Details details) {
        Boolean funds = details.availabilityOfFunds() == null ? null : Boolean.valueOf(details.availabilityOfFunds());
        return switch (requireNonNullElse(details.status(), "")) {
            case "PendingConfirmation", "PendingUserApproval" -> new BankStatus(BankStatus.Code.RCVD, funds);
            case "PendingSecondConfirmation" -> new BankStatus(BankStatus.Code.PATC, funds);
            case "OnHold" -> new BankStatus(BankStatus.Code.PDNG, funds);
            case "Confirmed" -> new BankStatus(BankStatus.Code.ACCP, funds);
            case "Paid" -> BankStatus.of(BankStatus.Code.ACSC);
            case "InsufficientFunds" -> new BankStatus(BankStatus.Code.RJCT, false);
            case "Rejected", "LimitExceeded", "UserApprovalFailed" -> BankStatus.of(BankStatus.Code.RJCT);
            case "UserApprovalTimeout", "UserApprovalCancelled", "Cancelled", "Stopped", "Deleted" ->
                BankStatus.of(BankStatus.Code.CANC);
            default -> BankStatus.UNKNOWN;
        };
    }

    static <T> T read(BankProfile bank, BankReply reply, Class<T> type) {
        return reply.requireSuccess(bank).read(bank, body -> NordeaWire.read(body, type));
    }
}
