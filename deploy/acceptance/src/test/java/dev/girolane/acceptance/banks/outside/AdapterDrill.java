package dev.girolane.acceptance.banks.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.banks.BankAccount;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Programs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Has adorsys xs2a-adapter call our PSD2 APIs as it would call any bank: with one base URL, and no header of ours. */
@ExtendWith(OwnPlatform.class)
class AdapterDrill {
    private static String classPath;

    @BeforeAll
    static void build() throws IOException {
        classPath = MavenLibraries.build(
                "xs2a-adapter",
                "Xs2aClient",
                Path.of(System.getProperty("java.home")),
                Launcher.HOME.resolve("deploy/acceptance/target/xs2a-adapter"));
    }

    @ParameterizedTest
    @CsvSource({"SANDDEFF,none", "SANDSESS,PNG"})
    void itPaysAndReadsAnAccount(String bank, String image) throws IOException {
        Merchant merchant = Merchant.open();
        BankAccount account = BankAccount.open(merchant.api(), "EUR", 10_000);
        Process client = new ProcessBuilder(
                        Programs.java(),
                        "-cp",
                        classPath,
                        "client.Xs2aClient",
                        Platform.baseUrl() + "/psd2/banks/" + bank,
                        merchant.key(),
                        account.iban())
                .redirectErrorStream(true)
                .start();

        List<String> said = new ArrayList<>();
        try (BufferedReader lines = client.inputReader(UTF_8);
                Writer holder = client.outputWriter(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("approve=")) {
                    merchant.api()
                            .post(
                                    "/v1/sandbox/approvals",
                                    Json.write(
                                            Map.of("token", line.substring("approve=".length()), "outcome", "approve")))
                            .expect(200);
                    holder.append("done\n").flush();
                } else if (!line.startsWith("SLF4J")) {
                    said.add(line);
                }
            }
        }
        assertThat(said)
                .containsExactly(
                        "created=RCVD",
                        "image=" + image,
                        "authorisations=2",
                        "signature=finalised",
                        "paid=ACSC",
                        "day=15",
                        "refusal=FORMAT_ERROR",
                        "consent=valid",
                        "currency=EUR",
                        "balance=87.50",
                        "entry=true",
                        "cards=some",
                        "card=-12.50",
                        "ended=terminatedByTpp");
    }
}
