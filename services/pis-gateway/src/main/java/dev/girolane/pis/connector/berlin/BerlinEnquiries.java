package dev.girolane.pis.connector.berlin;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.connector.FxConnector;
import dev.girolane.pis.connector.PayeeConnector;
import dev.girolane.pis.connector.PayerAccountConnector;
import dev.girolane.psd2.connector.berlin.BerlinClient;
import dev.girolane.psd2.connector.berlin.BerlinConnector;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Asks a Berlin Group bank about payees, payers and exchange rates. */
@Singleton
final class BerlinEnquiries extends BerlinConnector implements PayeeConnector, PayerAccountConnector, FxConnector {

    BerlinEnquiries(BerlinClient client) {
        super(client);
    }

    @Override
    public Uni<PayeeCheck.Answer> check(BankProfile bank, PayeeCheck check) {
        PaymentWire.PayeeQuestion question = new PaymentWire.PayeeQuestion(
                new PaymentWire.Party(check.name().replaceAll("\\p{Cc}", " ")), Wire.AccountReference.of(check.iban()));
        String path = "/v1/payee-verifications";
        return client.post(bank, path, UUID.randomUUID(), Map.of(), question, PaymentWire.PayeeAnswer.class)
                .map(answer -> switch (requireNonNullElse(answer.partyNameMatch(), "")) {
                    case "MTCH" -> new PayeeCheck.Answer(PayeeCheck.Result.MATCH, null);
                    case "CMTC" -> new PayeeCheck.Answer(PayeeCheck.Result.CLOSE_MATCH, answer.matchedName());
                    case "NMTC" -> new PayeeCheck.Answer(PayeeCheck.Result.NO_MATCH, null);
                    default -> new PayeeCheck.Answer(PayeeCheck.Result.NOT_POSSIBLE, null);
                });
    }

    @Override
    public Uni<List<AccountWire.Account>> accounts(BankProfile bank, Psu psu) {
        return client.get(bank, "/v1/list/accounts", psu.headers(), AccountWire.Accounts.class)
                .map(AccountWire.Accounts::accounts);
    }

    @Override
    public Uni<PaymentWire.Funds> confirmFunds(BankProfile bank, Psu psu, Iban account, Money amount) {
        Record question = new PaymentWire.FundsQuestion(Wire.AccountReference.of(account), Wire.Amount.of(amount));
        return client.post(
                bank, "/v1/funds-confirmations", UUID.randomUUID(), psu.headers(), question, PaymentWire.Funds.class);
    }

    @Override
    public Uni<PaymentWire.Quote> quote(BankProfile bank, Psu psu, PaymentWire.NewQuote request) {
        return client.post(bank, "/v1/fx", UUID.randomUUID(), psu.headers(), request, PaymentWire.Quote.class);
    }
}
