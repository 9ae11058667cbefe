package dev.girolane.acceptance.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Together;
import dev.girolane.acceptance.release.FileFeed;
import dev.girolane.bench.Bystander;
import dev.girolane.bench.Target;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.servers.DatabaseUrl;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

/** The largest inputs that the limits let through. Each is refused quickly or succeeds, while another tenant is served and nothing restarts. */
@Order(Integer.MAX_VALUE)
class BoundsDrill {
    private static final long REFUSAL_MILLIS = Long.getLong("girolane.refusal-millis", 1_000);

    private final Merchant merchant = unlimited(Merchant.open());
    private final Client live = Keys.issue(merchant, "{\"mode\":\"live\"}").client();
    private final Map<String, Long> processes = processes();
    private final Queue<String> failures = new ConcurrentLinkedQueue<>();
    private final Queue<Refusal> refusals = new ConcurrentLinkedQueue<>();

    private record Refusal(long millis, String request) {}

    private interface Load {
        void run() throws Exception;
    }

    @AfterEach
    void nothingRestartedOrFailedAndRefusalsWereQuick(TestInfo test) {
        List<Refusal> slowest = refusals.stream()
                .sorted(Comparator.comparingLong(Refusal::millis).reversed())
                .limit(5)
                .toList();
        System.out.printf("%s: %d refusals, the slowest %s%n", test.getDisplayName(), refusals.size(), slowest);
        assertThat(processes()).isEqualTo(processes);
        assertThat(failures).isEmpty();
        assertThat(slowest).allMatch(refusal -> refusal.millis() <= REFUSAL_MILLIS);
    }

    @Test
    void aListOfEmptyObjectsIsRefused() {
        beside("long lists", () -> {
            for (int count : List.of(340_000, 49_000)) {
                String body = "{\"amount\":100,\"currency\":\"EUR\",\"items\":" + FullBodies.list("{}", count) + "}";
                assertThat(send(merchant.api(), "POST", "/v1/payments", body).status())
                        .isIn(400, 422);
            }
        });
    }

    @Test
    void aLogoOfThirtyThousandPixelsASideIsRefused() throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(30_000, 30_000, BufferedImage.TYPE_BYTE_BINARY), "png", png);
        String body = "{\"logo\":\"" + Base64.getEncoder().encodeToString(png.toByteArray()) + "\"}";
        assertThat(send(live, "PUT", "/v1/checkout-branding", body).expect(422).toString())
                .contains("pixels a side");
    }

    @Test
    void unfinishedUploadsAndHeadersAndUnreadAnswersAreEnded() {
        beside("unfinished requests", () -> {
            List<Socket> waiting = new ArrayList<>();
            List<Socket> unread = new ArrayList<>();
            ExecutorService senders = Executors.newCachedThreadPool();
            try {
                byte[] most = new byte[1_000_000];
                for (int i = 0; i < 300; i++) {
                    Socket upload =
                            open("POST /v1/payments HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000001\r\n\r\n");
                    waiting.add(upload);
                    var unused = senders.submit(() -> {
                        upload.getOutputStream().write(most);
                        return true;
                    });
                    unread.add(open("GET /docs/swagger-ui-bundle.js HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(5)));
                }
                waiting.add(open(""));
                waiting.add(open("GET /v1/me HTTP/1.1\r\nHost: local"));
                Socket stalled = open(
                        "POST /v1/statements HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9000000\r\nAuthorization: Bearer "
                                + Platform.credentials().at("/operator/api_key").asText() + "\r\n\r\n<Document>");
                waiting.add(stalled);
                String large = "{\"amount\":100,\"currency\":\"EUR\"" + " ".repeat(FullBodies.BYTES) + "}";
                send(merchant.api(), "POST", "/v1/payments", large).expect(201);
                for (Socket socket : waiting) {
                    String start = new String(socket.getInputStream().readNBytes(12), UTF_8);
                    assertThat(start)
                            .isIn(
                                    socket == stalled
                                            ? List.of("HTTP/1.1 408")
                                            : List.of("HTTP/1.1 408", "HTTP/1.1 429", ""));
                }
            } finally {
                senders.shutdownNow();
                for (Socket socket :
                        Stream.concat(waiting.stream(), unread.stream()).toList()) {
                    socket.close();
                }
            }
        });
    }

    @Test
    void fortyRefundsAndFortyReportsAtOnceAllSucceed() {
        String payment = merchant.createPayment();
        merchant.pay(payment, "approve");
        merchant.awaitStatus(payment, "settled");
        String refund = "{\"payment_id\":\"" + payment + "\",\"amount\":10}";
        beside("40 refunds, then 40 reports", () -> {
            Together.times(
                    40,
                    () -> send(merchant.api(), "POST", "/v1/refunds", refund).expect(201));
            Together.times(
                    40,
                    () -> send(merchant.api(), "GET", "/v1/ledger-entries", null)
                            .expect(200));
        });
    }

    @Test
    void aStatementOfThirtyBatchesIsPostedAndWithdrawn() {
        beside("30 entries of 1,000 details", () -> importAndWithdraw(30, 1_000));
    }

    @Test
    void aStatementOfOneHugeBatchIsPostedAndWithdrawn() {
        beside("one entry of 10,000 details", () -> importAndWithdraw(1, 10_000));
    }

    @Test
    void everyRouteSurvivesItsFullestBodies() {
        Platform.liveOperator()
                .send(
                        "PATCH",
                        "/v1/accounts/"
                                + Platform.credentials().at("/operator/id").asText(),
                        "{\"rate_limit\":100000}")
                .expect(200);
        List<Client> callers = List.of(merchant.api(), live, Platform.operator(), Platform.liveOperator());
        String payment = merchant.createPayment();
        beside("full bodies", () -> {
            for (Route route : Route.all()) {
                if (!route.reads() && !route.method().equals("DELETE")) {
                    String path = route.pathTo(list -> Optional.of(payment).filter(any -> list.equals("/v1/payments")));
                    Client caller = callers.stream()
                            .filter(one -> send(one, route.method(), path, "{").status() != 403)
                            .findFirst()
                            .orElse(live);
                    new FullBodies(route).all().forEach(body -> send(caller, route.method(), path, body));
                    if (path.equals("/v1/sandbox/faults")) {
                        Platform.operator().send("DELETE", path, null);
                    }
                }
            }
        });
    }

    private void importAndWithdraw(int entries, int details) {
        Client operator = Platform.operator();
        String iban = FileFeed.newIban();
        String account = operator.post("/v1/collection-accounts", """
                {"iban":"%s","currency":"PLN","holder":"Batches & Co","feed":"files","opening_balance":0,"opening_date":"2026-01-01"}""".formatted(iban))
                .expect(201)
                .get("id")
                .asText();
        String file = camt(iban, entries, details);
        String preview = send(operator, "POST", "/v1/statements?dry_run=true", file)
                .json()
                .at("/preview/id")
                .asText();
        send(operator, "GET", "/v1/statement-previews/" + preview, null).expect(200);
        String statement = "/v1/statements/"
                + send(operator, "POST", "/v1/statements", file)
                        .expect(201)
                        .get("id")
                        .asText();
        awaitBooks(account, 100L * entries * details);
        send(operator, "DELETE", statement + "?dry_run=true", null).expect(200);
        send(operator, "DELETE", statement, null).expect(200);
        awaitBooks(account, 0);
    }

    private static void awaitBooks(String account, long balance) {
        Platform.eventually()
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> Platform.operator()
                        .get("/v1/reconciliation")
                        .expect(200)
                        .get("data")
                        .valueStream()
                        .anyMatch(books ->
                                books.path("collection_account_id").asText().equals(account)
                                        && books.get("ledger_balance").asLong() == balance));
    }

    private static String camt(String iban, int entries, int details) {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String balance =
                "<Bal><Tp><CdOrPrtry><Cd>%s</Cd></CdOrPrtry></Tp><Amt Ccy='PLN'>%d.00</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>%s</Dt></Dt></Bal>";
        StringBuilder xml = new StringBuilder(
                        "<Document><BkToCstmrStmt><Stmt><Acct><Id><IBAN>" + iban + "</IBAN></Id></Acct>")
                .append(balance.formatted("OPBD", 0, today))
                .append(balance.formatted("CLBD", entries * details, today));
        for (int entry = 0; entry < entries; entry++) {
            xml.append(
                    "<Ntry><Amt Ccy='PLN'>%d.00</Amt><CdtDbtInd>CRDT</CdtDbtInd><BookgDt><Dt>%s</Dt></BookgDt><AcctSvcrRef>batch-%d</AcctSvcrRef><NtryDtls>"
                            .formatted(details, today, entry));
            for (int detail = 0; detail < details; detail++) {
                xml.append("""
                        <TxDtls><Amt Ccy='PLN'>1.00</Amt><RltdPties><Dbtr><Nm>Customer %d</Nm></Dbtr><DbtrAcct><Id><IBAN>DE89370400440532013000</IBAN></Id>\
                        </DbtrAcct></RltdPties><RmtInf><Ustrd>invoice %d-%d</Ustrd></RmtInf></TxDtls>""".formatted(detail, entry, detail));
            }
            xml.append("</NtryDtls></Ntry>");
        }
        return xml.append("</Stmt></BkToCstmrStmt></Document>").toString();
    }

    private Reply send(Client caller, String method, String path, String body) {
        String text = Objects.toString(body, "").replaceAll("1{50,}+|x{50,}+", "…");
        String request = method + " " + path + " " + text.substring(0, Math.min(text.length(), 200));
        long started = System.nanoTime();
        Reply reply = caller.with("X-BicFi", "SANDDEFF")
                .with("X-Request-ID", UUID.randomUUID().toString())
                .send(method, path, body);
        if (reply.status() >= 500 || reply.status() == 429) {
            failures.add(request + " -> " + reply.status() + " " + reply.header("Request-Id"));
        } else if (reply.status() >= 400) {
            refusals.add(new Refusal((System.nanoTime() - started) / 1_000_000, request));
        }
        return reply;
    }

    private static void beside(String name, Load load) {
        Merchant other = unlimited(Merchant.open());
        DatabaseUrl database = new DatabaseUrl(
                URI.create(Platform.credentials().get("database_url").asText()));
        Bystander bystander =
                new Bystander(new Target(Platform.baseUrl(), new AccountId(other.id()), other.key(), database));
        other.createPayment();
        double quiet = bystander.quietP99Millis(Duration.ofSeconds(5));
        double loaded =
                bystander.p99MillisDuring(() -> assertThatCode(load::run).doesNotThrowAnyException());
        System.out.printf("%s: a bystander's p99 was %.1f ms, and %.1f ms when quiet%n", name, loaded, quiet);
    }

    private static Socket open(String start) throws IOException {
        Socket socket =
                new Socket(Platform.baseUrl().getHost(), Platform.baseUrl().getPort());
        socket.setSoTimeout(120_000);
        socket.getOutputStream().write(start.getBytes(UTF_8));
        return socket;
    }

    private static Merchant unlimited(Merchant merchant) {
        Platform.liveOperator()
                .send("PATCH", "/v1/accounts/" + merchant.id(), "{\"rate_limit\":100000}")
                .expect(200);
        return merchant;
    }

    private static Map<String, Long> processes() {
        return Json.read(Platform.LAUNCHER.run("status", "--json"), JsonNode.class)
                .get("processes")
                .valueStream()
                .collect(Collectors.toMap(
                        process -> process.get("name").asText(),
                        process -> process.path("pid").asLong()));
    }
}
