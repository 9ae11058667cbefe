package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** EBICS under every fault of the bank, with {@code kill -9} at every step, and with a statement of 100 MiB. */
class EbicsDrill {
    private static final int MIB = 1024 * 1024;

    /** Enough entries with text that does not compress for a download of several segments. */
    private static final int SEVERAL_SEGMENTS = 6_000;

    @ParameterizedTest
    @ValueSource(strings = {"error", "lost_answer", "latency"})
    void aFaultAtAnyStepChangesNothing(String kind) {
        EbicsFirm firm = new EbicsFirm("{}", "");
        List<String> steps = List.of("create", "authorise", "status", "read", "acknowledge");

        for (String step : steps) {
            firm.fault(kind, step, "")
                    .during(() -> firm.await(firm.refund(firm.settled(), 500), "/status", "completed"));
        }

        firm.awaitBooksEqualToBank(4_000L * steps.size());
        assertThat(firm.filesAtTheBank()).hasSize(steps.size()).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"late_booking", "repeated_entries", "signature"})
    void aFaultOfTheAccountChangesNothing(String kind) {
        EbicsFirm firm = new EbicsFirm("{}", "");
        String payment = firm.settled();

        Fault.of("{\"kind\":\"%s\",\"iban\":\"%s\",\"times\":1,\"delay_ms\":3000}".formatted(kind, firm.iban))
                .during(() -> {
                    String refund = firm.refund(payment, 500);
                    if (kind.equals("signature")) {
                        firm.post(
                                firm.user + "/orders/"
                                        + firm.await(firm.batchOf(refund), "/bank_order/status", "awaiting_signature")
                                                .at("/bank_order/number")
                                                .asText()
                                        + "/sign",
                                "",
                                200);
                    }
                    firm.await(refund, "/status", "completed");
                });

        firm.awaitBooksEqualToBank(4_000);
        assertThat(firm.filesAtTheBank()).hasSize(1);
    }

    /**
     * The bank holds one request of each firm back, each at another step, while the process dies. It then carries the request out, or
     * with an error does not.
     */
    @ParameterizedTest
    @ValueSource(strings = {"pis-gateway", "pis-gateway collections ais-gateway", "sandbox-bank"})
    void aProcessThatDiesAtAnyStepSendsNothingTwiceAndLosesNoStatement(String processes) {
        Map<EbicsFirm, String> refunds = new LinkedHashMap<>();
        List<Fault> holds = new ArrayList<>();
        List<Runnable> starts = new ArrayList<>();
        for (String step : List.of("create", "authorise", "status", "read", "acknowledge")) {
            for (boolean carriedOut : List.of(true, false)) {
                EbicsFirm firm = new EbicsFirm("{}", "");
                String payment = firm.settled();
                starts.add(() -> {
                    holds.add(firm.fault("latency", step, ",'delay_ms':12000"));
                    if (!carriedOut) {
                        firm.fault("error", step, ",'expires_in':120");
                    }
                    firm.receive();
                    refunds.put(firm, firm.refund(payment, 500));
                });
            }
        }
        starts.forEach(Runnable::run);
        Platform.eventually().until(() -> holds.stream().allMatch(hold -> hold.timesLeft() == 0));

        Platform.LAUNCHER.killAndAwait(processes.split(" "));

        refunds.forEach((firm, refund) -> {
            firm.await(refund, "/status", "completed");
            firm.awaitBooksEqualToBank(8_500);
            assertThat(firm.filesAtTheBank()).hasSize(1);
        });
    }

    @Test
    void aProcessThatDiesBetweenTwoSegmentsLosesNoStatement() {
        EbicsFirm firm = new EbicsFirm("{}", "");
        firm.settled();
        Fault hold = Fault.of(
                "{\"kind\":\"latency\",\"operation\":\"read\",\"account_id\":\"%s\",\"times\":2,\"delay_ms\":5000}"
                        .formatted(firm.merchant.id()));

        book(firm, SEVERAL_SEGMENTS);
        Platform.eventually().until(() -> hold.timesLeft() == 0);
        Platform.LAUNCHER.killAndAwait("pis-gateway");

        awaitPosted(firm, SEVERAL_SEGMENTS);
        assertThat(firm.get(firm.connection + "/exchanges?limit=200").findValuesAsText("path"))
                .anyMatch(path -> path.endsWith("segment 2"));
    }

    /** Each service has 256 MiB of heap under the launcher. */
    @Test
    void aStatementOf100MebibytesPasses() {
        int entries = 235_000;
        EbicsFirm firm = new EbicsFirm("{}", "");
        List<String> services = List.of("sandbox-bank", "pis-gateway", "ais-gateway", "collections");
        List<JsonNode> before = services.stream()
                .map(name -> Platform.LAUNCHER.process(name).get("pid"))
                .toList();
        firm.settled();
        Instant began = Instant.now();

        book(firm, entries);

        JsonNode file = Platform.eventually()
                .atMost(Duration.ofMinutes(20))
                .pollInterval(Duration.ofSeconds(1))
                .until(
                        () -> firm.get(firm.connection + "/files").at("/data/0"),
                        newest -> newest.get("size").asLong() > MIB
                                && newest.get("statement_id").isTextual());
        System.out.println(
                "Imported after " + Duration.between(began, Instant.now()).toSeconds() + " s");
        assertThat(Platform.count("SELECT count(*) FROM girolane_ais_gateway.entry WHERE feed_id = ?", firm.account))
                .isEqualTo(entries + 1);
        assertThat(unpackedSize(firm, file.get("id").asText())).isGreaterThanOrEqualTo(100L * MIB);
        awaitPosted(firm, entries);
        System.out.println(
                "Posted after " + Duration.between(began, Instant.now()).toSeconds() + " s");
        assertThat(services.stream().map(name -> Platform.LAUNCHER.process(name).get("pid")))
                .containsExactlyElementsOf(before);
    }

    /** The credits that pay nothing go to suspense, so it is the account's comparison with its bank that shows them all. */
    private static void awaitPosted(EbicsFirm firm, int credits) {
        String agrees =
                "SELECT count(*) FROM girolane_collections.collection_account WHERE id = ? AND difference = 0 AND proved_through = %d AND (bank_balance ->> 'amount')::bigint = %d"
                        .formatted(credits + 1, 4_500 + credits);
        Platform.eventually()
                .atMost(Duration.ofMinutes(20))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> Platform.count(agrees, firm.account) == 1);
    }

    private static long unpackedSize(EbicsFirm firm, String file) {
        try {
            java.net.URLConnection request = Platform.baseUrl()
                    .resolve(firm.connection + "/files/" + file)
                    .toURL()
                    .openConnection();
            request.setRequestProperty("Authorization", "Bearer " + firm.merchant.key());
            request.setRequestProperty("Accept", "*/*");
            try (java.util.zip.ZipInputStream zip = new java.util.zip.ZipInputStream(request.getInputStream())) {
                zip.getNextEntry();
                long size = zip.transferTo(java.io.OutputStream.nullOutputStream());
                System.out.println("The statement has " + size / MIB + " MiB");
                return size;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Credits of one cent each, written into the bank's own tables, since its API would take minutes. */
    private static void book(EbicsFirm firm, int count) {
        Platform.count("""
                WITH booked AS (
                    UPDATE girolane_sandbox_bank.account SET balance = balance + %1$d, last_entry = last_entry + %1$d WHERE iban = ? RETURNING iban, last_entry),
                added AS (
                    INSERT INTO girolane_sandbox_bank.entry (iban, number, currency, booking_date, amount, counterparty_name, remittance, undone)
                    SELECT iban, last_entry - %1$d + n, 'EUR', (now() AT TIME ZONE 'UTC')::date, 1, 'Payer ' || n, md5(n::text) || ' ' || md5((-n)::text) || ' ' || md5(n || iban), false
                    FROM booked, generate_series(1, %1$d) n RETURNING 1)
                SELECT count(*) FROM added""".formatted(count), firm.iban);
    }
}
