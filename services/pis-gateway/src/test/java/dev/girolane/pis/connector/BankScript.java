package dev.girolane.pis.connector;

import dev.girolane.bank.Dialect;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.nordea.NordeaWire;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.testkit.ScriptedBank;
import java.util.List;
import java.util.function.Supplier;

/** Makes a scripted bank behave in one protocol. The switch has no default, so a new protocol does not compile without a script. */
abstract class BankScript {
    static final String BANK_ID = "p-1";
    static final String SIGNING_PAGE = "https://bank.example/sign";

    final ScriptedBank server;

    /** The built-in profile that speaks the protocol. */
    final String profile;

    enum Outcome {
        UNSIGNED,
        PAID,
        REJECTED,
        NEVER_HEARD_OF
    }

    private BankScript(ScriptedBank server, String profile) {
        this.server = server;
        this.profile = profile;
    }

    static BankScript of(Dialect.Protocol protocol, ScriptedBank server) {
        return switch (protocol) {
            case BERLIN -> new Berlin(server);
            case NORDEA -> new Nordea(server);
            case TINK -> new Tink(server);
        };
    }

    /** Takes new payments, and calls each {@link #BANK_ID}. */
    abstract void acceptPayments();

    abstract void report(Outcome outcome);

    /** Returns, for each payment that it was asked to create, what it would tell a repeat by. */
    abstract List<String> repeatKeys();

    /** Gives this answer to everything but a request for a token. */
    void answerAll(int status, String body) {
        server.answer("(?!.*/token).*", status, body);
    }

    /** The script of a protocol that has the port for sending. */
    interface Sends {
        void askForSignature();

        void haveSignatureAlready();

        int authorisations();
    }

    /** The script of a protocol that has the port for payee checks. */
    interface ChecksPayees {
        void answerPayeeCheck(PayeeCheck.Answer answer);
    }

    /** The script of a protocol that has the port for baskets. It calls each {@code b-1}. */
    interface GroupsPayments {
        /** @return the bodies of the requests for a basket so far */
        Supplier<List<String>> acceptBaskets();
    }

    /** The script of a protocol that has the port for FX. */
    interface Quotes {
        void offer(PaymentWire.Quote quote);
    }

    private static final class Berlin extends BankScript implements Sends, ChecksPayees, GroupsPayments, Quotes {
        private static final String CREATE = "POST /v1/payments/[^/]+";
        private static final String AUTHORISE = "POST .*/[pb]-1/authorisations";
        private static final String LINKS = "\"_links\":{\"scaRedirect\":{\"href\":\"" + SIGNING_PAGE + "\"}}";

        Berlin(ScriptedBank server) {
            super(server, "sandbox");
        }

        @Override
        void acceptPayments() {
            server.answer(CREATE, 201, "{\"transactionStatus\":\"RCVD\",\"paymentId\":\"p-1\"," + LINKS + "}");
        }

        @Override
        void report(Outcome outcome) {
            String status = switch (outcome) {
                case UNSIGNED -> "RCVD";
                case PAID -> "ACSC";
                case REJECTED -> "RJCT";
                case NEVER_HEARD_OF -> "XXXX";
            };
            server.answer("GET .*/[pb]-1/status", 200, "{\"transactionStatus\":\"" + status + "\"}");
        }

        @Override
        List<String> repeatKeys() {
            return server.requests(CREATE).stream()
                    .map(request -> request.headers().getFirst("X-Request-ID"))
                    .toList();
        }

        @Override
        public Supplier<List<String>> acceptBaskets() {
            server.answer("POST /v1/signing-baskets", 201, "{\"transactionStatus\":\"RCVD\",\"basketId\":\"b-1\"}");
            return () -> server.requests("POST /v1/signing-baskets").stream()
                    .map(ScriptedBank.Request::body)
                    .toList();
        }

        @Override
        public void offer(PaymentWire.Quote quote) {
            server.answer("POST /v1/fx", 200, BerlinJson.write(quote));
        }

        @Override
        public void askForSignature() {
            server.answer(AUTHORISE, 201, "{\"scaStatus\":\"received\",\"authorisationId\":\"a-1\"," + LINKS + "}");
        }

        @Override
        public void haveSignatureAlready() {
            server.answer(AUTHORISE, 409, "{\"tppMessages\":[{\"code\":\"STATUS_INVALID\"}]}");
        }

        @Override
        public int authorisations() {
            return server.requests(AUTHORISE).size();
        }

        @Override
        public void answerPayeeCheck(PayeeCheck.Answer answer) {
            String match = switch (answer.result()) {
                case MATCH -> "MTCH";
                case CLOSE_MATCH -> "CMTC";
                case NO_MATCH -> "NMTC";
                case NOT_POSSIBLE -> "NOAP";
            };
            server.answer(
                    "POST /v1/payee-verifications",
                    200,
                    BerlinJson.write(new PaymentWire.PayeeAnswer(match, answer.name())));
        }
    }

    private static final class Nordea extends BankScript {
        private static final String CREATE = "POST .*/payments/authorization/.*";

        Nordea(ScriptedBank server) {
            super(server, "nordea");
        }

        @Override
        void acceptPayments() {
            server.answer(CREATE, 201, """
                    {"response":{"_links":[{"rel":"status","href":"/v4/single-sca-payments/p-1/status"},
                    {"rel":"redirect","href":"https://bank.example/sign"}]}}""");
        }

        @Override
        void report(Outcome outcome) {
            String status = switch (outcome) {
                case UNSIGNED -> "PendingUserApproval";
                case PAID -> "Paid";
                case REJECTED -> "Rejected";
                case NEVER_HEARD_OF -> "SomethingNew";
            };
            server.answer("GET .*/p-1/status", 200, "{\"response\":{\"status\":\"" + status + "\"}}");
        }

        @Override
        List<String> repeatKeys() {
            return server.requests(CREATE).stream()
                    .map(request -> NordeaWire.read(request.body(), NordeaWire.Initiation.class))
                    .map(initiation -> initiation.payment().externalId())
                    .toList();
        }
    }

    private static final class Tink extends BankScript {
        private static final String CREATE = "POST .*/payments/requests";

        Tink(ScriptedBank server) {
            super(server, "tink");
            server.answer("POST .*/token", 200, "{\"access_token\":\"t\",\"token_type\":\"bearer\"}");
        }

        @Override
        void acceptPayments() {
            server.answer(CREATE, 200, "{\"id\":\"p-1\"}");
        }

        @Override
        void report(Outcome outcome) {
            String status = switch (outcome) {
                case UNSIGNED -> "CREATED";
                case PAID -> "SETTLED";
                case REJECTED -> "FAILED";
                case NEVER_HEARD_OF -> "SOMETHING_NEW";
            };
            server.answer(
                    "GET .*/p-1/transfers",
                    200,
                    "{\"paymentRequestCreatedTransfers\":[{\"id\":\"t-1\",\"status\":\"" + status + "\"}]}");
        }

        @Override
        List<String> repeatKeys() {
            return server.requests(CREATE).stream()
                    .map(request -> request.headers().getFirst("Idempotency-Key"))
                    .toList();
        }
    }
}
