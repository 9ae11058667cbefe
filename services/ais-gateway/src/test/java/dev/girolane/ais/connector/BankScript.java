package dev.girolane.ais.connector;

import dev.girolane.bank.Dialect;
import dev.girolane.money.Iban;
import dev.girolane.testkit.ScriptedBank;
import java.util.List;

/** Makes a scripted bank behave in one protocol. The switch has no default, so a new protocol does not compile without a case. */
interface BankScript {
    String CONSENT_ID = "c-1";
    String ACCOUNT_ID = "a-1";
    Iban IBAN = new Iban("DE89370400440532013000");

    static BankScript of(Dialect.Protocol protocol, ScriptedBank server) {
        return switch (protocol) {
            case BERLIN -> new Berlin(server);
            case NORDEA, TINK -> throw new IllegalArgumentException(protocol + " has no script for reading accounts");
        };
    }

    /** The built-in profile that speaks the protocol. */
    String profile();

    /** Gives access to one euro account, whose booked balance is 7.50. It has a credit of 12.50 and then a debit of 5.00. */
    void grantAccess();

    void revokeAccess();

    void breakDown();

    /** Returns, for each consent that it was asked to create, what it would tell a repeat by. */
    List<String> repeatKeys();

    record Berlin(ScriptedBank server) implements BankScript {
        @Override
        public String profile() {
            return "sandbox";
        }

        @Override
        public void grantAccess() {
            server.answer("POST /v1/consents", 201, """
                    {"consentStatus":"received","consentId":"c-1","_links":{}}""");
            server.answer("GET /v1/consents/c-1/status", 200, "{\"consentStatus\":\"valid\"}");
            server.answer("GET /v1/accounts", 200, """
                    {"accounts":[{"resourceId":"a-0","iban":"DE89370400440532013000","currency":"USD"},
                    {"resourceId":"a-1","iban":"DE89370400440532013000","currency":"EUR"}]}""");
            server.answer("GET /v1/accounts/a-1/balances", 200, """
                    {"balances":[{"balanceType":"expected","balanceAmount":{"currency":"EUR","amount":"1.00"}},
                    {"balanceType":"interimBooked","balanceAmount":{"currency":"EUR","amount":"7.50"}}]}""");
            server.answer("GET /v1/accounts/a-1/transactions.*", 200, """
                    {"transactions":{"booked":[{"bookingDate":"2027-01-04","transactionAmount":{"currency":"EUR","amount":"12.50"}}],
                    "_links":{"next":{"href":"/v1/accounts/alias/transactions?page=2"}}}}""");
            server.answer("GET /v1/accounts/a-1/transactions\\?page=2", 200, """
                    {"transactions":{"booked":[{"bookingDate":"2027-01-05","transactionAmount":{"currency":"EUR","amount":"-5.00"}}]}}""");
        }

        @Override
        public void revokeAccess() {
            server.answer(".*", 401, "{\"tppMessages\":[{\"code\":\"CONSENT_INVALID\"}]}");
            server.answer("GET /v1/consents/c-1/status", 200, "{\"consentStatus\":\"revokedByPsu\"}");
        }

        @Override
        public void breakDown() {
            server.answer(".*", 502, "");
        }

        @Override
        public List<String> repeatKeys() {
            return server.requests("POST /v1/consents").stream()
                    .map(request -> request.headers().getFirst("X-Request-ID"))
                    .toList();
        }
    }
}
