package dev.girolane.pis.connector.berlin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.events.instruction.NewInstruction;
import dev.girolane.money.SepaText;
import dev.girolane.pis.connector.BankWord;
import dev.girolane.pis.connector.RedirectConnector;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Map;
import java.util.UUID;

@Singleton
final class BerlinConnector implements RedirectConnector {
    private final BerlinClient client;

    BerlinConnector(BerlinClient client) {
        this.client = client;
    }

    @Override
    public Uni<Opened> open(BankProfile bank, NewInstruction instruction) {
        String reference = instruction.reference().value();
        // The protocol requires a debtor account, but the payer picks theirs at the bank: only its currency is known.
        Wire.AccountReference debtor =
                new Wire.AccountReference(null, instruction.amount().currency().getCurrencyCode());
        PaymentWire.Initiation body = new PaymentWire.Initiation(
                reference,
                debtor,
                Wire.Amount.of(instruction.amount()),
                Wire.AccountReference.of(instruction.creditorIban()),
                SepaText.of(instruction.creditorName(), 70),
                SepaText.of(reference + " " + instruction.message(), 140));
        Map<String, String> headers = Map.of(
                "PSU-IP-Address",
                instruction.payerIp(),
                "TPP-Redirect-Preferred",
                "true",
                "TPP-Redirect-URI",
                instruction.returnUrl().toASCIIString(),
                "TPP-Brand-Logging-Information",
                instruction.accountId().value());
        UUID requestId = UUID.nameUUIDFromBytes(instruction.id().value().getBytes(UTF_8));
        return client.post(bank, products(instruction), requestId, headers, body, PaymentWire.Initiated.class)
                .map(answer -> new Opened(requireNonNull(answer.paymentId()), approvalUrl(answer)));
    }

    @Override
    public Uni<BankWord> status(BankProfile bank, NewInstruction instruction, String bankId) {
        return client.get(
                        bank,
                        products(instruction) + "/" + BerlinClient.escape(bankId) + "/status",
                        Map.of(),
                        PaymentWire.Status.class)
                .map(BerlinStatuses::read);
    }

    @Override
    public Uni<Void> withdraw(BankProfile bank, NewInstruction instruction, String bankId) {
        return client.delete(bank, products(instruction) + "/" + BerlinClient.escape(bankId));
    }

    private static String products(NewInstruction instruction) {
        boolean euro = instruction.amount().currency().getCurrencyCode().equals("EUR");
        return "/v1/payments/" + (euro ? "sepa-credit-transfers" : "cross-border-credit-transfers");
    }

    private static URI approvalUrl(PaymentWire.Initiated answer) {
        URI url = URI.create(requireNonNull(answer.links().scaRedirect(), "the bank offers no redirect")
                .href());
        if (!"https".equals(url.getScheme()) && !"http".equals(url.getScheme())) {
            throw new IllegalArgumentException("the bank's redirect is not a web address");
        }
        return url;
    }
}
